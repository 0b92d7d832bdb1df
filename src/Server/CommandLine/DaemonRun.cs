using System.Runtime.InteropServices;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Daemon;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;
using Wsd.Server.Web;

namespace Wsd.Server.CommandLine;

/// <param name="NeedsSocket">If not, the web is served even where another process is the state folder's daemon.</param>
internal sealed record Doors(bool NeedsSocket, string? SocketPath, int? WebPort, bool IsDetached);

/// <summary><c>wsd serve --socket</c> and <c>--web</c>, from taking the state folder to giving it up.</summary>
internal static class DaemonRun
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    public static int Run(Invocation run, Doors doors)
    {
        if (doors.IsDetached && !OperatingSystem.IsWindows())
        {
            _ = Unix.StartSession();
        }

        // A mistake here would otherwise be each client's to find.
        _ = run.Launch.Platform;

        var time = TimeProvider.System;
        var launch = doors.WebPort is null && run.NamedWorkspace is null ? run.Launch : run.LaunchInWorkspace;
        var enclosure = doors.WebPort is null ? null : new Enclosure(run.Snapshot, run.Options);
        var folder = new DaemonFolder(run.Options.StateFolder);
        using var ownership = Own(folder, time);
        if (ownership is null && doors.NeedsSocket)
        {
            throw new WsdException(
                ErrorCode.Conflict, $"{folder.StateFolder}: a daemon is running for this state folder already. Use 'wsd connect', or end it with 'wsd stop'.");
        }

        using var log = FileLog.Open(run.Options);
        using var daemon = new DaemonHost(run.Options, log, time, exitsWhenIdle: doors.IsDetached);
        using PosixSignalRegistration terminate = StopAt(PosixSignal.SIGTERM), interrupt = StopAt(PosixSignal.SIGINT), hangUp = StopAt(PosixSignal.SIGHUP);
        using var web = enclosure is null ? null : new WebDoor(daemon, launch, enclosure, doors.WebPort!.Value, time);
        using var socket = ownership is null ? null : new SocketDoor(daemon, folder, launch, doors.SocketPath);
        log.Information("wsd {Version} is a daemon on {Socket}", Product.Build, daemon.Socket ?? "no socket");
        if (!doors.IsDetached)
        {
            Introduce(run, daemon.Socket, web?.Url);
        }

        daemon.WaitForStop();
        return ExitCode.Success;

        PosixSignalRegistration StopAt(PosixSignal signal) => Signals.On(signal, () => daemon.Stop($"it got {signal}"));
    }

    /// <summary>Null if another daemon runs. One that is just starting or stopping is waited for.</summary>
    private static IDisposable? Own(DaemonFolder folder, TimeProvider time)
    {
        for (var start = time.GetTimestamp(); time.GetElapsedTime(start) < Line.Patience / 2; Thread.Sleep(Interval))
        {
            if (folder.TryOwn() is { } ownership)
            {
                return ownership;
            }

            using var line = Line.TryOpen(folder, Handshake.ForStatus);
            if (line is not null)
            {
                return null;
            }
        }

        throw new WsdException(
            ErrorCode.Conflict, $"{folder.Location}: a daemon holds this folder but cannot be reached. End its process, which its log names.");
    }

    private static void Introduce(Invocation run, string? socket, string? url)
    {
        Messages.Note(
            socket is null ? "Another daemon has the socket, so this one serves only the web, and 'wsd stop' does not end it." : $"Listening on {socket}");
        if (run.WantsJson)
        {
            Terminal.Out.Raw($"{JsonObject.Of(("socket", JsonString.Of(socket)), ("url", JsonString.Of(url)))}\n");
        }
        else if (url is not null)
        {
            Terminal.Out.Line(url);
        }
    }
}
