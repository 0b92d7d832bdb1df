using Wsd.Configuration.Settings;
using Wsd.FileSystem;
using Wsd.Server.CommandLine;
using Wsd.Server.Processes;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>Joins standard input and output to the daemon. It passes bytes on without reading them, and so loads no library.</summary>
internal static class Bridge
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>
    /// Runs <c>wsd connect</c> in the common case: plain flags, and a daemon that is there and takes them.
    /// Otherwise it gives null, having read no input, and the command proper starts over and explains.
    /// </summary>
    public static int? TryAtOnce(string[] arguments)
    {
        Line? line;
        try
        {
            line = Launch.Parse(arguments.AsSpan(1), ClientEnvironment.Own) is { } launch
                ? Line.TryOpen(new(launch.StateFolder), Handshake.ForEditor, launch)
                : null;
        }
        catch (Exception e) when (e is WsdException or IOException)
        {
            return null;
        }

        if (line is { IsAccepted: true })
        {
            return Run(line);
        }

        line?.Dispose();
        return null;
    }

    /// <summary>Gives the exit code that <c>serve --stdio</c> would. The line stays open for the input's thread, until the process ends.</summary>
    public static int Run(Line line)
    {
        Messages.NoteIfTyped("an editor");
        var parent = ProcessWatch.ParentId;
        new Thread(() => Send(line)) { IsBackground = true, Name = "input" }.Start();
        if (parent is not null)
        {
            ProcessWatch.OnExit(parent.Value, () => Environment.Exit(ExitCode.Failure));
        }

        return Receive(line.Stream) ?? Lost();
    }

    private static void Send(Line line)
    {
        try
        {
            var (input, buffer) = (Console.OpenStandardInput(), new byte[BufferBytes]);
            while (input.Read(buffer) is > 0 and var count)
            {
                line.Stream.Write(buffer, 0, count);
            }
        }
        catch (IOException)
        {
            // If it is the daemon that has gone, the other direction says so.
        }

        line.EndOutput();
    }

    private static int? Receive(Stream daemon)
    {
        var (output, buffer) = (new StandardStream(isError: false), new byte[BufferBytes]);
        try
        {
            while (daemon.Read(buffer) is > 0 and var count)
            {
                var end = buffer.AsSpan(0, count).IndexOf(Handshake.Mark);
                output.Write(buffer.AsSpan(0, end < 0 ? count : end));
                if (end >= 0)
                {
                    return end + 1 < count ? buffer[end + 1] : daemon.ReadByte();
                }
            }

            return null;
        }
        catch (Exception e) when (e is ObjectDisposedException or OperationCanceledException)
        {
            // The input has ended, and a pipe with it.
            return ExitCode.Success;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static int Lost()
    {
        Terminal.Error.Line(new("error: ", Style.Red), "The daemon has ended the connection. Its log says why.");
        return ExitCode.Failure;
    }
}
