using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Wsd.Configuration.Settings;
using Wsd.FileSystem;

namespace Wsd.Server.Processes;

/// <summary>
/// A program and all that it starts. Where there is <c>setsid</c> they form a process group, which outlives their parents,
/// and a guard ends that group even if this process is killed. Elsewhere only the living program's descendants can be found.
/// </summary>
internal sealed partial class ChildProcess : IDisposable
{
    private const int HangUpSignal = 1;
    private const int KillSignal = 9;
    private const int TerminateSignal = 15;

    // The second read returns when this process has ended, in whatever way.
    private const string GuardScript = """read -r group || exit; read -r _; kill -s KILL -- "-$group" """;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan TimeToDetach = TimeSpan.FromMilliseconds(200);

    private readonly Process child;
    private readonly Process? guard;
    private readonly Lock killing = new();
    private bool isKilled;

    /// <exception cref="WsdException">The program cannot be started.</exception>
    public ChildProcess(string[] command, ChildOptions options)
    {
        var program = ProgramSearch.Find(command[0], options.Environment) ?? throw CannotStart(command[0],
            !ProgramSearch.IsPath(command[0]) ? "there is no such program on PATH"
            : Path.Exists(options.Environment.FullPath(command[0])) ? "it is not an executable file"
            : "there is no such file");
        var setsid = OperatingSystem.IsWindows() ? null : ProgramSearch.Find("setsid", ClientEnvironment.Own);
        BrokenPipes.RestoreForChildren();
        try
        {
            guard = setsid is null ? null : Start([setsid, "/bin/sh", "-c", GuardScript], new(ClientEnvironment.Own) { ReadsError = true });
            child = Start(setsid is null ? [program, .. command[1..]] : [setsid, program, .. command[1..]], options);
        }
        catch (Win32Exception e)
        {
            guard?.Kill();
            guard?.Dispose();
            throw CannotStart(command[0], Marshal.GetPInvokeErrorMessage(e.NativeErrorCode));
        }

        guard?.StandardInput.WriteLine(child.Id);
        (Input, Output) = (options.Input == ChildInput.Shared ? Stream.Null : child.StandardInput.BaseStream, child.StandardOutput.BaseStream);
        if (options.Input == ChildInput.Empty)
        {
            Input.Dispose();
        }

        Exited = child.WaitForExitAsync();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    public StreamReader Error => child.StandardError;

    public Task Exited { get; }

    /// <summary>Resident bytes, without those of its own children.</summary>
    public long Memory
    {
        get
        {
            try
            {
                child.Refresh();
                return child.WorkingSet64;
            }
            catch (Exception e) when (e is InvalidOperationException or Win32Exception)
            {
                // It has just ended.
                return 0;
            }
        }
    }

    /// <summary>After a signal, 128 and its number.</summary>
    public int ExitCode => child.ExitCode;

    /// <summary>Asks it to end, where the system has a way to ask.</summary>
    public void Terminate()
    {
        if (!OperatingSystem.IsWindows() && !Exited.IsCompleted)
        {
            _ = Signal(guard is null ? child.Id : -child.Id, TerminateSignal);
        }
    }

    /// <summary>Asks it and all below it to end, and after a while ends those that have not.</summary>
    public async Task StopAsync(TimeSpan grace)
    {
        // Those that have left its group can be found only while their parents live.
        var below = Exited.IsCompleted ? [] : Descendants.Of(child.Id);
        var strays = below.FindAll(id => guard is null || GroupOf(id) != child.Id);
        Terminate();
        strays.ForEach(id => _ = Signal(id, TerminateSignal));
        for (var waited = Stopwatch.StartNew(); !OperatingSystem.IsWindows()
            && waited.Elapsed < grace && (!Exited.IsCompleted || below.Exists(Descendants.IsAlive));)
        {
            await Task.Delay(Pause);
        }

        strays.Where(Descendants.IsAlive).SelectMany(id => Descendants.Of(id).Prepend(id)).ToList().ForEach(id => _ = Signal(id, KillSignal));
        Kill();
    }

    /// <summary>Once it has exited, does to what it left behind as a terminal that closes would, so that only what means to outlive it does.</summary>
    public async Task HangUpAsync()
    {
        if (guard is not null && Signal(-child.Id, 0) == 0)
        {
            // A "nohup" on a script's last line has not yet got as far as ignoring the signal.
            await Task.Delay(TimeToDetach);
            _ = Signal(-child.Id, HangUpSignal);
        }

        lock (killing)
        {
            isKilled = true;
            guard?.Kill();
        }
    }

    /// <summary>Ends whatever is left of it.</summary>
    /// <param name="withStrays">Whether to look for descendants that have left its group, which takes a tenth of a second.</param>
    public void Kill(bool withStrays = true)
    {
        // Once only, since the group's id can be another's afterwards.
        lock (killing)
        {
            if (!isKilled)
            {
                isKilled = true;
                KillAll(withStrays || guard is null);
            }
        }
    }

    public void Dispose()
    {
        guard?.Dispose();
        child.Dispose();
    }

    private void KillAll(bool withStrays)
    {
        try
        {
            if (!Exited.IsCompleted)
            {
                child.Kill(withStrays);
            }
        }
        catch (AggregateException)
        {
            // A descendant runs as another user.
        }

        if (guard is not null)
        {
            _ = Signal(-child.Id, KillSignal);
            guard.Kill();
            guard.WaitForExit();
        }

        Exited.Wait();
    }

    private static Process Start(string[] command, ChildOptions options)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = options.Input != ChildInput.Shared,
            RedirectStandardOutput = true,
            RedirectStandardError = options.ReadsError,
            WorkingDirectory = Directory.Exists(options.Folder) ? options.Folder : "",
        };
        if (options.EndsVerbatim && OperatingSystem.IsWindows())
        {
            start.ArgumentList.Clear();
            start.Arguments = string.Join(' ', command[1..]);
        }

        if (options.Environment.Variables is not null)
        {
            start.Environment.Clear();
        }

        foreach (var (name, value) in (options.Environment.Variables?.Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value))
            ?? []).Concat(options.Variables))
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    private static WsdException CannotStart(string program, string reason) => new(ErrorCode.FileNotFound, $"Cannot start '{program}': {reason}.");

    [LibraryImport("libc", EntryPoint = "getpgid")]
    private static partial int GroupOf(int processId);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Signal(int processId, int signal);
}
