using System.Diagnostics;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Harness;

/// <summary>A daemon that a test has started itself, with <c>wsd serve --socket</c> or <c>--web</c>, and that is listening.</summary>
internal sealed class Foreground : IDisposable
{
    private readonly Process process;
    private readonly JsonNode doors;

    public Foreground(Desk desk, params string[] arguments)
    {
        process = desk.Start("ws", Desk.Program, ["serve", "--json", .. arguments]);
        doors = JsonNode.Parse(process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(process.StandardError.ReadToEnd()))!;
    }

    public int ProcessId => process.Id;

    public string? Socket => (string?)doors["socket"];

    public Uri Url => new((string)doors["url"]!);

    public NetworkStream OpenSocket()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint(Socket!));
        return new(socket, ownsSocket: true);
    }

    /// <summary>Connects as the page does.</summary>
    public Client OpenWeb()
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.SetRequestHeader("Origin", $"http://{Url.Authority}");
        socket.ConnectAsync(new UriBuilder(Url) { Scheme = "ws" }.Uri, default).Wait();
        return new(socket);
    }

    /// <summary>Sends the lines of an HTTP request as they are, and gives all of the answer.</summary>
    public string Http(params string[] lines)
    {
        using var tcp = new TcpClient(Url.Host, Url.Port) { ReceiveTimeout = (int)Tree.Patience.TotalMilliseconds };
        tcp.GetStream().Write(Encoding.ASCII.GetBytes(string.Join("\r\n", lines) + "\r\n\r\n"));
        return new StreamReader(tcp.GetStream()).ReadToEnd();
    }

    public int WaitForExit() => process.WaitForExit(Tree.Patience) ? process.ExitCode : throw new TimeoutException("The daemon is still running.");

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
