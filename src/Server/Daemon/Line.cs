using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>A client's end of a connection to the daemon, after the handshake.</summary>
internal sealed class Line : IDisposable
{
    public const string PipePrefix = @"\\.\pipe\";

    private readonly SafeFileHandle? socket;
    private string[] answer = [];

    private Line(Stream stream, SafeFileHandle? socket) => (Stream, this.socket) = (stream, socket);

    /// <summary>How long a daemon is given to start, to answer a handshake, or to stop.</summary>
    public static TimeSpan Patience => TimeSpan.FromSeconds(30);

    public Stream Stream { get; }

    public string Build => answer[0];

    public bool IsSameBuild => Build == Product.Build;

    public bool IsAccepted => IsSameBuild && answer[1].Length == 0;

    /// <summary>What the daemon answered.</summary>
    public string Text => answer[2];

    /// <summary>The same as an error, for a line that is not accepted.</summary>
    public WsdException Refused => Refusal(answer[1], Text);

    public static WsdException Refusal(string? code, string message) => new(Enum.TryParse<ErrorCode>(code, out var known) ? known : ErrorCode.IoError, message);

    /// <summary>Null if no daemon is there, or if it is just stopping.</summary>
    /// <exception cref="WsdException">What listens there is another user's, or does not answer.</exception>
    public static Line? TryOpen(DaemonFolder folder, string purpose, Launch? launch = null)
    {
        if (folder.Address is not { } address || (OperatingSystem.IsWindows() ? OpenPipe(address) : OpenSocket(address)) is not { } line)
        {
            return null;
        }

        try
        {
            Handshake.Write(line.Stream, [Product.Build, purpose, .. launch is null ? [] : Handshake.WordsOf(launch)]);
            line.answer = line.ReadByte() == Handshake.Mark ? Handshake.Read(line.Stream) : [];
        }
        catch (IOException e) when (e is not FileNotFoundException)
        {
            // It hung up, and is as good as not there.
        }
        finally
        {
            if (line.answer.Length < 3)
            {
                line.Dispose();
            }
        }

        return line.answer.Length < 3 ? null : line;
    }

    /// <summary>The next byte, or -1 at the end.</summary>
    /// <exception cref="WsdException">Neither has come in time.</exception>
    public int ReadByte() => socket is null || Unix.WaitForInput(socket, Patience)
        ? Stream.ReadByte()
        : throw new WsdException(ErrorCode.IoError, $"The daemon has not answered for {Patience.TotalSeconds} seconds. End its process, which its log names.");

    /// <summary>Says that nothing more will be sent. A socket still brings the last answers; a pipe cannot be closed by half.</summary>
    public void EndOutput()
    {
        if (socket is null)
        {
            Stream.Dispose();
        }
        else
        {
            Unix.ShutDown(socket, inputToo: false);
        }
    }

    public void Dispose()
    {
        // Closing alone would not wake a thread that is reading.
        if (socket is { IsClosed: false })
        {
            Unix.ShutDown(socket, inputToo: true);
        }

        Stream.Dispose();
    }

    private static Line? OpenSocket(string path)
    {
        if (Unix.Connect(path) is not { } socket)
        {
            return null;
        }

        if (!Unix.IsOwnPeer(socket))
        {
            socket.Dispose();
            throw new WsdException(ErrorCode.NoPermission, $"{path}: another user's process listens here. Use a state folder of your own.");
        }

        return new(new FileStream(socket, FileAccess.ReadWrite, bufferSize: 0), socket);
    }

    private static Line? OpenPipe(string address)
    {
        var pipe = new NamedPipeClientStream(".", address.Replace(PipePrefix, ""), PipeDirection.InOut, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
        try
        {
            pipe.Connect(TimeSpan.FromMilliseconds(500));
            return new(pipe, socket: null);
        }
        catch (Exception e) when (e is TimeoutException or IOException or UnauthorizedAccessException)
        {
            pipe.Dispose();
            return null;
        }
    }
}
