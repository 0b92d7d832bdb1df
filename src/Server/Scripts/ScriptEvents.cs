using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>Tells a script of what happens in its session, as far as it has asked.</summary>
internal sealed class ScriptEvents : IDisposable
{
    private const int MostLateSaves = 3;

    private readonly Script script;
    private volatile string[] wanted = [];
    private ResourceUri? active;
    private int lateSaves;

    private ScriptEvents(Script script)
    {
        this.script = script;
        Session.EnsureFollowing();
        Session.DocumentChanged += Hear;
        Session.Happened += Hear;
    }

    private Session Session => script.Session;

    public static ScriptEvents Of(Script script) => script.Caller.Parts.Get(() => new ScriptEvents(script));

    /// <summary>Starts some events, and gives the state that they go on from.</summary>
    public JsonValue? Listen(string kind)
    {
        wanted = [.. wanted, kind];
        var (view, documents) = (Session.View, Session.Documents);
        return kind switch
        {
            "documents" => JsonArray.Of(documents.All.Select(document => ScriptDocuments.StateOf(view, documents, document))),
            "editor" => new ActiveEditor(active = documents.Active).ToJson(),
            "workspace" => JsoncParser.Parse(ProtocolJson.Write(WorkspaceInfo.Of(view))).Root,
            _ => null,
        };
    }

    /// <summary>The edits of its will-save listeners. The script keeps each of those to the time; this is for one that does not answer at all.</summary>
    public async Task<IReadOnlyList<JsonValue>> WillSaveAsync(ResourceUri uri, JsonValue? reason, TimeSpan budget)
    {
        if (!wanted.Contains("willSave") || lateSaves >= MostLateSaves)
        {
            return [];
        }

        using var patience = new CancellationTokenSource(budget);
        try
        {
            return (await script.AskAsync(
                "script/willSave",
                JsonObject.Of(("uri", $"{uri}"), ("reason", reason), ("milliseconds", budget.TotalMilliseconds * 0.9)),
                patience.Token)).AsList;
        }
        catch (Exception e) when (e is OperationCanceledException or WsdException)
        {
            script.Window.Print(
                Loudness.Warning, $"{script.Name} did not answer before a save.{(++lateSaves == MostLateSaves ? " It is asked no more." : "")}");
            return [];
        }
    }

    public void Dispose()
    {
        Session.DocumentChanged -= Hear;
        Session.Happened -= Hear;
    }

    private void Hear(DocumentEvent change)
    {
        if (wanted.Contains("documents"))
        {
            script.Notify(
                "script/didChangeDocument",
                JsonObject.Of(("event", change.Kind), ("document", ScriptDocuments.StateOf(Session.View, change.All, change.Document))));
        }

        if (wanted.Contains("editor") && !Equals(active, change.All.Active))
        {
            script.Notify("script/didChangeEditor", new ActiveEditor(active = change.All.Active).ToJson());
        }
    }

    private void Hear(SessionEvent happened)
    {
        if (wanted.Contains(happened is SettingsChanged ? "configuration" : "workspace"))
        {
            script.Caller.Peer!.Notify(
                happened is SettingsChanged ? "script/didChangeConfiguration" : "script/didChangeWorkspace",
                ProtocolJson.Write(MethodTable.NotificationOf(happened).Params));
        }
    }
}
