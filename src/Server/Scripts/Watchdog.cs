using Wsd.FileSystem;

namespace Wsd.Server.Scripts;

/// <summary>Finds from outside that a script has run away: it no longer answers, or it has grown past what its heap's limit explains.</summary>
internal sealed class Watchdog : IDisposable
{
    private const int EngineMebibytes = 256;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly ITimer timer;
    private Task ping = Task.CompletedTask;
    private TimeSpan silence;

    /// <param name="isWaiting">Whether the script may be waiting for <c>wsd</c>, in which case its silence is not its fault.</param>
    public Watchdog(ScriptRuntime limits, Func<Task> ask, Func<bool> isWaiting, Func<long> memory, Action<string> end) =>
        timer = TimeProvider.System.CreateTimer(
            _ =>
            {
                silence = ping.IsCompleted || isWaiting() ? TimeSpan.Zero : silence + Interval;
                ping = ping.IsCompleted ? ask() : ping;
                if (silence >= limits.BusyLimit)
                {
                    end($"was ended: it ran for {limits.BusyLimit.TotalSeconds} s without a pause, as an endless loop does. wsd.scripts.busyTimeout sets that limit");
                }
                else if (memory() / Limits.MiB > (limits.MemoryMebibytes * 3L / 2) + EngineMebibytes)
                {
                    end(OutOfMemory(limits));
                }
            },
            null,
            Interval,
            Interval);

    public static string OutOfMemory(ScriptRuntime limits) =>
        $"was ended: it needed more than {limits.MemoryMebibytes} MiB of memory. wsd.scripts.memoryLimit sets that limit";

    public void Dispose() => timer.Dispose();
}
