using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Hosting;

namespace Wsd.Server.Hosting;

/// <summary>An extension that a session has started, or has tried to.</summary>
internal sealed class HostedExtension(ExtensionCode code, string activationEvent, Installation installation)
{
    private const int MostUnsupported = 200;

    private readonly Lock gate = new();
    private readonly TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ExtensionCode Code => code;

    /// <summary>Null if it has not come so far.</summary>
    public ExtensionProcess? Process { get; set; }

    public Activation Activation { get; private set; } = new(code.Version, activationEvent, []);

    /// <summary>Ends when it is active or has failed.</summary>
    public Task Settled => settled.Task;

    public bool IsActive => Settled.IsCompleted && Activation.Error is null;

    public void Settle(double? milliseconds, string? error)
    {
        lock (gate)
        {
            Activation = Activation with { Runtime = Process?.Script.Engine, Milliseconds = milliseconds ?? Activation.Milliseconds, Error = error };
            Activation.Keep(installation, code);
            settled.TrySetResult();
        }
    }

    public void NoteUnsupported(string api)
    {
        lock (gate)
        {
            if (Activation.Unsupported.Count < MostUnsupported && !Activation.Unsupported.Contains(api))
            {
                Activation = Activation with { Unsupported = [.. Activation.Unsupported, api] };
                if (Settled.IsCompleted)
                {
                    Activation.Keep(installation, code);
                }
            }
        }
    }
}
