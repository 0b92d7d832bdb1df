using System.IO.Pipes;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>A named pipe, for Windows.</summary>
internal sealed class PipeListener : IListener
{
    private readonly string name;
    private NamedPipeServerStream waiting;

    /// <param name="named">Without one the name is random, so that nobody can take it first.</param>
    public PipeListener(string? named)
    {
        name = named?.Replace(Line.PipePrefix, "") ?? $"{Product.Name}-{Guid.NewGuid():N}";
        waiting = Create(PipeOptions.FirstPipeInstance);
    }

    public string Address => Line.PipePrefix + name;

    public async Task<Stream> AcceptAsync(CancellationToken cancellation)
    {
        var pipe = waiting;
        try
        {
            await pipe.WaitForConnectionAsync(cancellation);
            waiting = Create(PipeOptions.None);
            return pipe;
        }
        catch (IOException)
        {
            // The client left before it was seen, and this instance is spent.
            waiting = Create(PipeOptions.None);
            await pipe.DisposeAsync();
            throw;
        }
    }

    public void Dispose() => waiting.Dispose();

    private NamedPipeServerStream Create(PipeOptions options) =>
        new(
            name,
            PipeDirection.InOut,
            NamedPipeServerStream.MaxAllowedServerInstances,
            PipeTransmissionMode.Byte,
            options | PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
}
