using System.Diagnostics;
using System.Net.Sockets;
using System.Text.Json;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>A watchman server of the benchmark's own, asked over its socket so that no client's start is counted against it.</summary>
internal sealed class Watchman : IDisposable
{
    private readonly Socket socket = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly StreamReader answers;

    public Watchman(Tree home)
    {
        string[] files = ["sockname", "statefile", "logfile", "pidfile"];
        Process = Race.Start(
            new("watchman", home.Root, "watchman", ["--foreground", "--no-save-state", .. files.Select(name => $"--{name}={home[$"watchman.{name}"]}")]),
            home.Root);
        SpinWait.SpinUntil(() => TryConnect(home["watchman.sockname"]), Tree.Patience);
        answers = new(new NetworkStream(socket));
    }

    public Process Process { get; }

    public string Ask(params object[] command)
    {
        socket.Send([.. JsonSerializer.SerializeToUtf8Bytes(command), (byte)'\n']);
        return answers.ReadLine() is { } answer && !answer.Contains("\"error\"")
            ? answer
            : throw new InvalidOperationException($"watchman refused {command[0]}.");
    }

    public void Dispose()
    {
        answers.Dispose();
        socket.Dispose();
        Process.Kill();
        Process.Dispose();
    }

    private bool TryConnect(string path)
    {
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
