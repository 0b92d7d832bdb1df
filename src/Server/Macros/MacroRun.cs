using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Scripts;

namespace Wsd.Server.Macros;

/// <summary>One run of a macro, from its start until it has ended or, if it is retained, is stopped.</summary>
/// <param name="keepsScript">Whether its process is to live on for the next run.</param>
internal sealed class MacroRun(RunInfo info, Script script, bool keepsScript)
{
    // The host itself waits a second for the macro to heed its token. The rest is for its disposables.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private List<IDisposable?>? held = [];
    private Task? stopping;

    public RunInfo Info => info;

    public Script Script => script;

    public Task Ended => ended.Task;

    /// <summary>Set once it is being stopped.</summary>
    public WsdException? Interruption { get; private set; }

    /// <summary>Keeps things until it ends. It can be stopped from the moment that it is known, so that may be at once.</summary>
    public void Hold(params IDisposable?[] things)
    {
        lock (gate)
        {
            if (held is null)
            {
                Array.ForEach(things, thing => thing?.Dispose());
            }

            held?.AddRange(things);
        }
    }

    /// <summary>Its token first, then its process.</summary>
    public Task StopAsync(ErrorCode code = ErrorCode.Stopped, string reason = "was stopped")
    {
        lock (gate)
        {
            Interruption ??= new(code, $"{script.Name} {reason}.");
            return stopping ??= Task.Run(() => InterruptAsync(reason));
        }
    }

    /// <summary>Ends it, unless it is being stopped, which does that in its own time.</summary>
    public Task FinishAsync()
    {
        lock (gate)
        {
            return stopping ??= Task.Run(() => EndAsync(isClean: true, "has finished"));
        }
    }

    private async Task InterruptAsync(string reason)
    {
        using var patience = new CancellationTokenSource(Grace);
        var asking = script.AskAsync("script/stop", JsonObject.Of(("runId", info.Id)), patience.Token);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await EndAsync(asking is { IsCompletedSuccessfully: true, Result.IsTruthy: true }, reason);
    }

    private async Task EndAsync(bool isClean, string reason)
    {
        if (!(keepsScript && isClean))
        {
            script.End(reason, isClean);
            await script.Ended;
        }

        List<IDisposable?> things;
        lock (gate)
        {
            (things, held) = (held!, null);
        }

        things.ForEach(thing => thing?.Dispose());
        ended.SetResult();
    }
}
