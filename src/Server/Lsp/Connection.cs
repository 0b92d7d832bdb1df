using Serilog;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Lsp;

/// <summary>One client, from its first byte to the end of its session.</summary>
internal sealed class Connection : IDisposable
{
    private static readonly TimeSpan LastAnswers = TimeSpan.FromSeconds(3);

    private readonly TaskCompletionSource<int> ended = new();
    private readonly ITransport transport;
    private readonly UriMap map;
    private readonly ILogger log;
    private readonly FrameWriter output;
    private readonly RpcPeer peer;
    private readonly Handlers handlers;
    private readonly Dispatcher dispatcher;

    /// <param name="open">Opens the session that the client asks for.</param>
    public Connection(ITransport transport, UriMap map, LanguageServerHost host, ILogger log, Func<Greeting, Session> open)
    {
        (this.transport, this.map, this.log) = (transport, map, log);
        output = new(transport, reason => End(1, reason)) { Map = map };
        peer = new(output);
        handlers = new(host, peer, greeting => Follow(open(greeting), greeting), bug => log.Bug("Checking documents", bug));
        dispatcher = new(handlers, output, peer, log, code => End(code, "the client said exit"));
    }

    public bool WasCutShort { get; private set; }

    /// <summary>Serves the client until the connection ends, and gives the exit code. Closing the transport then ends the threads that wait on it.</summary>
    public int Serve()
    {
        new Thread(Read) { IsBackground = true, Name = "input" }.Start();
        var code = output.ExitCode = ended.Task.GetAwaiter().GetResult();
        peer.Dispose();
        dispatcher.Drain(LastAnswers);
        return code;
    }

    public void End(int code, string reason)
    {
        if (!ended.Task.IsCompleted)
        {
            log.Information("Ending: {Reason}", reason);
            ended.TrySetResult(code);
        }
    }

    public void Dispose()
    {
        dispatcher.Dispose();
        handlers.Dispose();
        output.Dispose();
    }

    private Session Follow(Session session, Greeting greeting)
    {
        session.AnnounceTo(peer, bug => log.Bug("Reloading", bug));
        log.Information("Opened {Folders} folder(s) for {Client}", session.View.Snapshot.Workspace.Folders.Count, greeting.ClientName ?? "a client");
        return session;
    }

    private void Read()
    {
        var isWhole = true;
        try
        {
            foreach (var frame in transport.ReadAll().TakeWhile(_ => !ended.Task.IsCompleted))
            {
                isWhole &= frame.Kind != FrameKind.Truncated;
                Take(frame);
            }
        }
        catch (Exception e)
        {
            // On this thread it would end the process, and every other client with it.
            log.Bug("Reading", e);
            isWhole = false;
        }

        WasCutShort = !isWhole;

        // No answer can come any more, and a message may be waiting for one.
        peer.Dispose();
        dispatcher.AfterAll(() => End(isWhole ? 0 : 1, isWhole ? "the input has ended" : "the input has ended inside a message"));
    }

    private void Take(Frame frame)
    {
        switch (frame.Kind)
        {
            case FrameKind.Message:
                dispatcher.Accept(map.FromClient(Message.Parse(frame.Body)));
                break;
            case FrameKind.TooLarge:
                dispatcher.Refuse(Message.Parse(frame.Body).Id, RpcError.TooLarge);
                break;
            case FrameKind.Malformed:
                dispatcher.Refuse(null, RpcError.ParseError("The headers give no valid Content-Length."));
                break;
        }
    }
}
