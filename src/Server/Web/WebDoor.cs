using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Wsd.FileSystem;
using Wsd.Server.Daemon;
using Wsd.Server.Lsp;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Web;

/// <summary>
/// The way in for a browser. Every user of the machine and every site that the browser shows can reach a loopback port.
/// The token keeps out the first; the Origin and Host checks keep out the second, even one that has its name point here.
/// </summary>
internal sealed class WebDoor : IDisposable
{
    private const string Page = "index.html";
    private const string Forbidden = "403 Forbidden";

    // Anybody can connect and say nothing, and each such caller holds a thread.
    private const int MaxStrangers = 64;

    private static readonly TimeSpan HeadPatience = TimeSpan.FromSeconds(10);

    private readonly string token = RandomNumberGenerator.GetHexString(64, lowercase: true);
    private readonly DaemonHost daemon;
    private readonly Launch launch;
    private readonly Enclosure enclosure;
    private readonly TimeProvider time;
    private readonly TcpListener listener;
    private readonly Accepting accepting;
    private int strangers;

    /// <param name="port">Zero for any that is free.</param>
    public WebDoor(DaemonHost daemon, Launch launch, Enclosure enclosure, int port, TimeProvider time)
    {
        (this.daemon, this.launch, this.enclosure, this.time) = (daemon, launch, enclosure, time);
        listener = new(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException e)
        {
            throw new WsdException(ErrorCode.IoError, $"Cannot listen on port {port}: {e.Message}. Name another, or none to get one that is free.", e);
        }

        accepting = new(AcceptAsync, Serve, daemon.Log);
    }

    public string Url => $"http://{listener.LocalEndpoint}/?token={token}";

    public void Dispose()
    {
        accepting.Dispose();
        listener.Dispose();
    }

    // Any port will do, since a tunnel may have given the browser another.
    private static bool IsLoopback(string? host) =>
        host?.ToLowerInvariant().Split(':') is ["127.0.0.1" or "localhost", .. var port]
        && (port is [] || (port is [var digits] && digits.All(char.IsAsciiDigit)));

    private static bool IsUpgrade(HttpRequest request) => string.Equals(request["Upgrade"], "websocket", StringComparison.OrdinalIgnoreCase);

    private async Task<Stream> AcceptAsync(CancellationToken cancellation)
    {
        var socket = await listener.AcceptSocketAsync(cancellation);
        socket.NoDelay = true;
        return new NetworkStream(socket, ownsSocket: true);
    }

    private void Serve(Stream client)
    {
        var request = ReadHead(client);
        if (AnswerTo(request) is { } response)
        {
            response.Write(client);
            return;
        }

        using var transport = new WebSocketTransport(client, request!["Sec-WebSocket-Key"]!);
        daemon.Serve(
            transport,
            UriMap.None,
            greeting => daemon.Open(daemon.Options, enclosure.Workspace, launch.Client(greeting.RemoteName ?? launch.RemoteName), enclosure.Reach));
    }

    private HttpRequest? ReadHead(Stream client)
    {
        try
        {
            using var deadline = time.CreateTimer(_ => client.Dispose(), null, HeadPatience, Timeout.InfiniteTimeSpan);
            return Interlocked.Increment(ref strangers) <= MaxStrangers ? HttpRequest.Read(client) : throw new IOException("Too many callers are silent.");
        }
        finally
        {
            Interlocked.Decrement(ref strangers);
        }
    }

    /// <summary>Null for a WebSocket that may come in. The page's scripts and styles are the same for all, and need no token.</summary>
    private HttpResponse? AnswerTo(HttpRequest? request) => request switch
    {
        null => HttpResponse.Refusal("400 Bad Request", "This is not an HTTP/1.1 request."),
        _ when !IsLoopback(request["Host"]) => HttpResponse.Refusal(Forbidden, "The Host must be 127.0.0.1 or localhost."),
        _ when request["Origin"] is { } origin && !origin.Equals($"http://{request["Host"]}", StringComparison.OrdinalIgnoreCase) =>
            HttpResponse.Refusal(Forbidden, "The Origin is not this server's own page."),
        { Method: not "GET" } => HttpResponse.Refusal("501 Not Implemented", "Only GET is served."),
        { Path: not ("/" or $"/{Page}") } when !IsUpgrade(request) => HttpResponse.File(request.Path[1..]),
        _ when !HasToken(request) => HttpResponse.Refusal(Forbidden, "The token is wrong or missing. Open the address that 'wsd serve --web' printed."),
        _ when !IsUpgrade(request) => HttpResponse.File(Page),
        _ when request["Sec-WebSocket-Version"] != "13" || request["Sec-WebSocket-Key"] is null =>
            HttpResponse.Refusal("400 Bad Request", "A WebSocket needs version 13 and a key."),
        _ => null,
    };

    private bool HasToken(HttpRequest request) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(request.Parameter("token") ?? ""), Encoding.UTF8.GetBytes(token));
}
