using System.Diagnostics;
using Wsd.FileSystem;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>Gets a line to the daemon, and starts one if there is none. Of many that try at once, one starts it and the others wait.</summary>
internal static class Starter
{
    public const string DetachedFlag = "--detached";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    public static Line Open(DaemonFolder folder, Launch launch, TimeProvider time)
    {
        IDisposable? turn = null;
        Process? started = null;
        try
        {
            for (var start = time.GetTimestamp(); time.GetElapsedTime(start) < Line.Patience; Thread.Sleep(Interval))
            {
                // Both are taken before the attempt, so that one that fails is the last word on what they tell.
                turn ??= folder.TryStart();
                var hasFailed = started is { HasExited: true };
                if (Line.TryOpen(folder, Handshake.ForEditor, launch) is { } line)
                {
                    return line;
                }

                if (hasFailed)
                {
                    throw new WsdException(ErrorCode.IoError, $"The daemon did not start: {started!.StandardError.ReadToEnd().Replace("error: ", "").Trim()}");
                }

                started ??= turn is null ? null : Start(folder);
            }

            throw new WsdException(ErrorCode.IoError, $"The daemon has not come up in {Line.Patience.TotalSeconds} seconds. Run 'wsd doctor'.");
        }
        finally
        {
            started?.Dispose();
            turn?.Dispose();
        }
    }

    /// <summary>It gets streams and a folder of its own, or it would keep an SSH session open and a disk mounted.</summary>
    private static Process Start(DaemonFolder folder)
    {
        return Process.Start(new ProcessStartInfo(
            Product.Command[0], [.. Product.Command[1..], "serve", "--socket", DetachedFlag, "--state-dir", folder.StateFolder])
        {
            WorkingDirectory = Path.GetPathRoot(folder.StateFolder),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        })!;
    }
}
