using Serilog;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Lsp;

/// <summary>One client, from its first byte to the end of its session.</summary>
internal sealed class Connection : IDisposable
{
    private static readonly TimeSpan LastAnswers = TimeSpan.FromSeconds(3);

    private readonly TaskCompletionSource<int> ended = new();
    private readonly ILogger log;
    private readonly FrameWriter output;
    private readonly RpcPeer peer;
    private readonly WorkspaceHandlers workspace;
    private readonly DocumentService documents;
    private readonly LanguageServerHost host;
    private readonly Dispatcher dispatcher;

    /// <param name="open">Opens the session that the client asks for.</param>
    public Connection(Stream output, ILogger log, Func<Greeting, Session> open)
    {
        this.log = log;
        this.output = new(output, reason => End(1, reason));
        peer = new(this.output);
        workspace = new(greeting => Follow(open(greeting), greeting));
        documents = new(() => workspace.Session, peer, bug => log.Bug("Checking documents", bug));
        host = new(() => workspace.Session, documents, workspace.AddTo);
        dispatcher = new(host, this.output, peer, log, code => End(code, "the client said exit"));
    }

    /// <summary>Serves the client until the connection ends, and gives the exit code.</summary>
    public int Serve(Stream input)
    {
        new Thread(() => Read(input)) { IsBackground = true, Name = "input" }.Start();
        var code = ended.Task.GetAwaiter().GetResult();
        peer.Dispose();
        dispatcher.Drain(LastAnswers);
        return code;
    }

    public void EndWith(int processId) => ProcessWatch.OnExit(processId, () => End(1, $"process {processId} has ended"));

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
        documents.Dispose();
        workspace.Dispose();
        host.Dispose();
        output.Dispose();
    }

    private Session Follow(Session session, Greeting greeting)
    {
        session.Peer = peer;
        session.Follow(Notify, bug => log.Bug("Reloading", bug));
        log.Information("Opened {Folders} folder(s) for {Client}", session.View.Snapshot.Workspace.Folders.Count, greeting.ClientName ?? "a client");
        if (greeting.ProcessId is > 0 and var client && client != ProcessWatch.ParentId)
        {
            EndWith(client);
        }

        return session;
    }

    private void Notify(SessionEvent happened)
    {
        var (name, parameters) = MethodTable.NotificationOf(happened);
        peer.Notify(name, ProtocolJson.Write(parameters));
    }

    private void Read(Stream input)
    {
        var isWhole = true;
        foreach (var frame in new FrameReader(input).ReadAll())
        {
            switch (frame.Kind)
            {
                case FrameKind.Message:
                    dispatcher.Accept(Message.Parse(frame.Body));
                    break;
                case FrameKind.TooLarge:
                    dispatcher.Refuse(Message.Parse(frame.Body).Id, RpcError.TooLarge);
                    break;
                case FrameKind.Malformed:
                    dispatcher.Refuse(null, RpcError.ParseError("The headers give no valid Content-Length."));
                    break;
                default:
                    isWhole = false;
                    break;
            }
        }

        // No answer can come any more, and a message may be waiting for one.
        peer.Dispose();
        dispatcher.AfterAll(() => End(isWhole ? 0 : 1, isWhole ? "the input has ended" : "the input has ended inside a message"));
    }
}
