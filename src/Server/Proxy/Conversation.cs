using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Proxy.Relaying;
using Wsd.Server.Sessions;

namespace Wsd.Server.Proxy;

/// <summary>The few messages that the proxy has a part in. Under the gate it only queues, so it never waits for either side.</summary>
/// <param name="open">Opens the workspace that the params of <c>initialize</c> name.</param>
internal sealed class Conversation(Outlet toEditor, Outlet toServer, Func<JsonValue, SettingsFeed> open, Action<string> warn)
{
    private const string DidChangeConfiguration = "workspace/didChangeConfiguration";

    private readonly Lock gate = new();

    // What to do with the editor's response to a request, by its id.
    private readonly ConcurrentDictionary<string, Action<JsonValue?>> awaited = [];
    private readonly HashSet<ResourceUri> askedAbout = [];
    private SettingsFeed? feed;
    private WatchedFiles? watched;
    private bool editorAnswers;
    private bool takesRegistration;
    private bool isRunning;

    /// <summary>Whether a frame from the editor is dealt with, and not to be relayed.</summary>
    public bool FromEditor(RawFrame frame) => Envelope.Of(frame.Body, wantsResponses: !awaited.IsEmpty) switch
    {
        { Method: "initialize" } when feed is null => Handle(frame, Initialize),
        _ when feed is null => false,
        { ResponseTo: { } id } when awaited.TryRemove(id, out var hear) => Handle(frame, response => Done(() => hear(response.Root?["result"]))),
        { Method: DidChangeConfiguration } => Handle(frame, MergePush),
        { Method: "textDocument/didOpen" } => Handle(frame, message => Note(message, isOpen: true)) && PassThen(frame, _ => { }),
        { Method: "textDocument/didClose" } => Handle(frame, message => Note(message, isOpen: false)),
        { Method: "initialized" } => PassThen(frame, _ => isRunning = true),
        { Method: "shutdown" or "exit" } => PassThen(frame, _ => isRunning = false),
        { Method: "workspace/didChangeWorkspaceFolders" } => PassThen(frame, ChangeFolders),
        _ => false,
    };

    /// <summary>The same for a frame from the server.</summary>
    public bool FromServer(RawFrame frame) => Envelope.Of(frame.Body, wantsResponses: false).Method switch
    {
        "workspace/configuration" when feed is not null => Handle(frame, Configure),
        "client/registerCapability" when takesRegistration || watched is not null => Handle(frame, request => Register(request, "registrations")),

        // The protocol spells it so.
        "client/unregisterCapability" when takesRegistration || watched is not null => Handle(frame, request => Register(request, "unregisterations")),
        _ => false,
    };

    private static bool Done(Action action)
    {
        action();
        return true;
    }

    private bool Handle(RawFrame frame, Func<MessageText, bool> handle)
    {
        var message = new MessageText(frame);
        return Guarded(() => handle(message));
    }

    /// <summary>Whatever goes wrong here, the editor and the server can still talk: the message at hand passes as it is.</summary>
    private bool Guarded(Func<bool> handle)
    {
        lock (gate)
        {
            var isHandled = false;
            try
            {
                isHandled = handle();
                AskForTrust();
            }
            catch (Exception e)
            {
                warn(e is WsdException ? e.Message : $"This is a bug in wsd: {e}");
            }

            return isHandled;
        }
    }

    /// <summary>For a message after which a push may be due, which must not overtake it.</summary>
    private bool PassThen(RawFrame frame, Action<JsonValue?> act)
    {
        toServer.Post(frame.Bytes.ToArray());
        _ = Handle(frame, message =>
        {
            act(message.Params);
            return Done(Push);
        });
        return true;
    }

    /// <summary>Queued even if nothing is added, so that it cannot arrive after a newer push of the proxy's.</summary>
    private bool MergePush(MessageText push) =>
        push.Root is not null && Done(() => toServer.Post(push.With(["params", "settings"], feed!.Merge(push.Params?["settings"])).Text));

    private bool Initialize(MessageText request)
    {
        if (request.Params is not JsonObject greeting)
        {
            warn("The params of 'initialize' cannot be read, so the server gets no settings.");
            return false;
        }

        feed = open(greeting);
        var capabilities = greeting["capabilities"]?["workspace"];
        editorAnswers = capabilities?["configuration"]?.AsBoolean == true;
        takesRegistration = feed.Server.NeedsDynamicRegistration && capabilities?["didChangeConfiguration"]?["dynamicRegistration"]?.AsBoolean != true;

        if (feed.Server.WatchesFiles && capabilities?["didChangeWatchedFiles"]?["dynamicRegistration"]?.AsBoolean != true)
        {
            watched = new(feed.Session, changes => toServer.Post($$"""{"jsonrpc":"2.0","method":"{{WatchedFiles.Method}}","params":{{changes}}}"""), warn);
        }

        // The session announces under a lock of its own, which is taken under the gate too.
        feed.Session.Subscribe([Topic.Config, Topic.Workspace], []);
        feed.Session.Follow(_ => ThreadPool.QueueUserWorkItem(_ => Guarded(() => Done(Push))), bug => warn($"This is a bug in wsd: {bug}"));
        var changed = request
            .With(["params", "capabilities", "workspace", "configuration"], true)
            .With(["params", "capabilities", "workspace", "didChangeConfiguration", "dynamicRegistration"], takesRegistration ? new JsonBoolean(true) : null)
            .With(
                ["params", "capabilities", "workspace", "didChangeWatchedFiles"],
                watched is null ? null : JsonObject.Of(("dynamicRegistration", true), ("relativePatternSupport", true)))
            .With(["params", "initializationOptions"], feed.InitializationOptions(greeting["initializationOptions"]));
        return changed != request && Done(() => toServer.Post(changed.Text));
    }

    /// <summary>An editor that can answer gets the request as it is, under the server's own id, and its response is replaced.</summary>
    private bool Configure(MessageText request)
    {
        if (request.Id is not { } id)
        {
            return false;
        }

        var items = (request.Params?["items"] as JsonArray)?.Items ?? [];
        if (editorAnswers)
        {
            awaited[Envelope.KeyOf(request.Root!["id"]!)] = result => Answer((result as JsonArray)?.Items ?? []);
            return false;
        }

        return Done(() => Answer(editors: null));

        void Answer(IReadOnlyList<JsonValue>? editors) => Respond(id, feed!.Answer(items, editors));
    }

    /// <summary>The editor sees none of the registrations that only the proxy offered to take.</summary>
    private bool Register(MessageText request, string list)
    {
        var all = request.Params?[list]?.AsList ?? [];
        var watches = all.Where(registration => watched is not null && registration["method"]?.AsString == WatchedFiles.Method).ToList();
        var others = all.Except(watches).Where(registration => !takesRegistration || registration["method"]?.AsString != DidChangeConfiguration).ToList();
        if (others.Count == all.Count || request.Id is not { } id)
        {
            return false;
        }

        watches.ForEach(registration => watched!.Register(registration));
        return Done(others.Count > 0 ? () => toEditor.Post(request.With(["params", list], new JsonArray(others)).Text)
            : watches.Count > 0 ? () => watched!.WhenArmed(Accept)
            : Accept);

        void Accept() => Respond(id, new JsonNull());
    }

    private void Respond(string id, JsonValue result) => toServer.Post($$"""{"jsonrpc":"2.0","id":{{id}},"result":{{result}}}""");

    /// <returns>Whether a push may be due.</returns>
    private bool Note(MessageText message, bool isOpen)
    {
        var document = message.Params?["textDocument"];
        switch (EditorWorkspace.UriOf(document?["uri"]))
        {
            case { } uri when !isOpen:
                feed!.Closed(uri);
                break;
            case { } uri when document!["languageId"]?.AsString is { Length: > 0 } language:
                return feed!.Opened(uri, language);
        }

        return false;
    }

    /// <summary>With a workspace file, the file says which folders there are.</summary>
    private void ChangeFolders(JsonValue? parameters)
    {
        if (feed!.Session.View.Snapshot.Options is { File: null } options)
        {
            feed.Session.Reload(EditorWorkspace.Changed(options, parameters?["event"]));
        }
    }

    private void Push()
    {
        if (isRunning && feed!.News() is { } settings)
        {
            toServer.Post($$$"""{"jsonrpc":"2.0","method":"{{{DidChangeConfiguration}}}","params":{"settings":{{{settings}}}}}""");
        }
    }

    private void AskForTrust()
    {
        if (feed is not { HasWithheld: true } || feed.Session.View.Snapshot is not { IsTrusted: false } snapshot
            || askedAbout.IsSupersetOf(TrustQuestion.PartsOf(snapshot.Workspace)))
        {
            return;
        }

        warn(TrustQuestion.Notice);
        if (isRunning)
        {
            askedAbout.UnionWith(TrustQuestion.PartsOf(snapshot.Workspace));
            var question = new TrustQuestion(snapshot.Workspace);

            // The server never sees the response, even if the trust cannot be stored.
            awaited[question.Key] = result => Guarded(() => Done(() => question.Hear(result, feed.Session)));
            toEditor.Post(question.Request);
        }
    }
}
