using Wsd.Configuration.Jsonc;

namespace Wsd.Server.Lsp;

/// <summary>What a <see cref="Dispatcher"/> hands messages to.</summary>
internal interface IHandlers
{
    /// <summary>Whether a message must finish before the next one starts.</summary>
    bool Mutates(Message message);

    /// <summary>Runs a request or a notification. By the time that this returns its task, a method has taken its snapshot.</summary>
    /// <returns>The result as JSON, or null if nothing handles the method.</returns>
    Task<string?> RunAsync(Message message, JsonValue? progressToken, Task answered, CancellationToken cancellation);
}
