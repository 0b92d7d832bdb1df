using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Hosting;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;
using Wsd.Server.Tasks;
using static Wsd.Server.Documents.Query;

namespace Wsd.Server.Documents;

/// <summary>The ordinary language server: it keeps a client's documents, and says which request is answered by what.</summary>
internal sealed class DocumentService : IDisposable
{
    public const string ExecuteCommand = "workspace/executeCommand";

    private static readonly Dictionary<string, Func<Query, JsonValue?>> Requests = new()
    {
        ["textDocument/completion"] = Completions.At,
        ["textDocument/hover"] = Hovers.At,
        ["textDocument/inlayHint"] = Hovers.InlayHints,
        ["textDocument/definition"] = Navigation.Definition,
        ["textDocument/references"] = Navigation.References,
        ["textDocument/documentLink"] = Navigation.Links,
        ["textDocument/documentSymbol"] = Structure.Symbols,
        ["textDocument/foldingRange"] = Structure.Folds,
        ["textDocument/documentColor"] = Structure.Colours,
        ["textDocument/colorPresentation"] = Structure.SpellColour,
        ["textDocument/codeAction"] = Actions.At,
        ["textDocument/codeLens"] = query => JsonArray.Of([.. MacroCommands.LensesAt(query).AsList, .. TaskCommands.LensesAt(query)]),
        ["textDocument/formatting"] = Actions.Format,
        ["textDocument/willSaveWaitUntil"] = Actions.OnSave,
    };

    private static readonly string[] ConfigurationFiles =
        ["**/.vscode/{settings,settings.local,tasks,launch,extensions,workingSets}.json", "**/*.code-workspace", "**/*.code-snippets"];

    private readonly Func<Session> session;
    private readonly IPeer peer;
    private readonly Diagnostics diagnostics;
    private ClientFeatures client = new(JsonObject.Empty);

    /// <param name="failed">Is told of a bug in work that no request was waiting for.</param>
    public DocumentService(Func<Session> session, IPeer peer, Action<Exception> failed)
    {
        (this.session, this.peer) = (session, peer);
        diagnostics = new(
            session,
            () => session().Documents.All.Select(document => Ask(JsonObject.Of(("textDocument", JsonObject.Of(("uri", document.ClientUri)))))),
            found => peer.Notify("textDocument/publishDiagnostics", $"{found}"),
            failed);
    }

    public static IReadOnlyList<string> Methods { get; } =
        [.. Requests.Keys, "textDocument/didOpen", "textDocument/didChange", "textDocument/didSave", "textDocument/didClose", ExecuteCommand];

    /// <summary>Takes a client's <c>initialize</c>, and gives what the server can do for it.</summary>
    public JsonObject Greet(JsonValue initialize)
    {
        client = session().Features = new(initialize);
        session().Changed += diagnostics.Refresh;
        Markers.Of(session()).Changed += (_, _) => diagnostics.Refresh();
        return JsonObject.Of(
            ("positionEncoding", client.UnitName),
            (
                "textDocumentSync",
                JsonObject.Of(("openClose", true), ("change", 2), ("willSaveWaitUntil", true), ("save", JsonObject.Of(("includeText", false))))),
            ("completionProvider", JsonObject.Of(("triggerCharacters", JsonArray.Of("\"", "{", ".")))),
            ("hoverProvider", true),
            ("inlayHintProvider", true),
            ("definitionProvider", true),
            ("referencesProvider", true),
            ("documentLinkProvider", JsonObject.Of(("resolveProvider", false))),
            ("documentSymbolProvider", true),
            ("foldingRangeProvider", true),
            ("colorProvider", true),
            ("codeLensProvider", JsonObject.Of(("resolveProvider", false))),
            ("codeActionProvider", client.HasActionLiterals
                ? JsonObject.Of(("codeActionKinds", JsonArray.Of(Actions.QuickFix, Actions.Saving, Actions.Formatting, "refactor", "source")))
                : true),
            (
                "executeCommandProvider",
                JsonObject.Of((
                    "commands",
                    JsonArray.Of(
                        Actions.ApplyEdit,
                        MacroCommands.Run,
                        ScriptCommands.Resume,
                        TaskCommands.Run,
                        TaskCommands.Build,
                        TaskCommands.Test,
                        TaskCommands.Terminate)))));
    }

    /// <summary>Formatting is offered only where it can be limited to configuration files, so that no other server loses its turn.</summary>
    public void Start()
    {
        StartupMacros.Follow(session());
        ActivationEvents.Follow(session());
        if (client.RegistersFormatting)
        {
            var selector = JsonArray.Of(ConfigurationFiles.Select(pattern => JsonObject.Of(("scheme", "file"), ("pattern", pattern))));
            var registration = JsonObject.Of(
                ("id", "formatting"), ("method", "textDocument/formatting"), ("registerOptions", JsonObject.Of(("documentSelector", selector))));
            _ = peer.AskAsync("client/registerCapability", $"{JsonObject.Of(("registrations", JsonArray.Of(registration)))}", CancellationToken.None);
        }
    }

    /// <summary>Does what must be done in turn, and gives the rest of the work, which may run beside other requests.</summary>
    public Func<Task<JsonValue?>> Begin(string method, JsonValue parameters, CancellationToken cancellation)
    {
        if (Requests.TryGetValue(method, out var answer))
        {
            var query = Ask(parameters);
            return session().Parts.Find<RunningScripts>() is null
                ? () => Task.FromResult(answer(query))
                : () => new ScriptAnswers(session(), query, cancellation).JoinAsync(method, answer(query));
        }

        if (method == ExecuteCommand)
        {
            var (call, order) = (
                new Call(session(), cancellation),
                new Order(Required<JsonString>(parameters, "command").Value, (parameters["arguments"] as JsonArray)?.Items ?? []));
            return () => CommandRegistry.RunAsync(call, order, isByUser: true);
        }

        Synchronize(method, Required<JsonObject>(parameters, "textDocument"), parameters);
        return () => Task.FromResult<JsonValue?>(null);
    }

    public void Dispose() => diagnostics.Dispose();

    private Query Ask(JsonValue parameters) => new(session().View, session().Documents, client, parameters);

    private void Synchronize(string method, JsonObject named, JsonValue parameters)
    {
        var spelled = Required<JsonString>(named, "uri").Value;
        var (uri, documents) = (ResourceUri.Parse(spelled), session().Documents);
        var document = (method, documents[uri]) switch
        {
            ("textDocument/didOpen", _) => new(uri, spelled, named["languageId"]?.AsString ?? "", Required<JsonString>(named, "text").Value),
            ("textDocument/didChange", { } open) => Required<JsonArray>(parameters, "contentChanges").Items.Aggregate(open, Change),
            ("textDocument/didSave", var open) => open,
            _ => null,
        };
        document = document is null ? null : document with { Version = (named["version"] as JsonNumber)?.Value ?? document.Version };
        if ((document ?? documents[uri]) is { } affected)
        {
            session().Take(new(method["textDocument/did".Length..].ToLowerInvariant(), affected, documents.With(uri, document)));
        }

        if (uri.Extension is ".json" or ".jsonc" or ".code-workspace" or ".code-snippets"
            || (method == "textDocument/didOpen" && !Markers.Of(session()).IsEmpty))
        {
            diagnostics.Refresh();
        }
    }

    private TextDocument Change(TextDocument document, JsonValue change)
    {
        var text = Required<JsonString>(change, "text").Value;
        return change["range"] is JsonObject range ? document.With(new TextEdit(SpanOf(range, document, client.Unit), text)) : document.With(text);
    }
}
