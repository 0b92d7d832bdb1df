using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;
using Wsd.Server.Documents;
using Wsd.Server.Hosting;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>Joins what a session's scripts provide to the server's own answer to an LSP request.</summary>
internal sealed class ScriptAnswers(Session session, Query query, CancellationToken cancellation)
{
    private const int Snippet = 2;

    private static readonly TimeSpan SaveBudget = TimeSpan.FromSeconds(1.5);

    public async Task<JsonValue?> JoinAsync(string method, JsonValue? own) => method switch
    {
        "textDocument/hover" => Hover(own, await AskAsync("hover")),
        "textDocument/completion" => Completions(own!, await AskAsync("completion")),
        "textDocument/codeAction" =>
            JsonArray.Of([.. own!.AsList, .. (await AskAsync("codeAction")).Concat(await FormatActionsAsync()).Select(Action).OfType<JsonValue>()]),
        "textDocument/codeLens" => JsonArray.Of([.. own!.AsList, .. await AskAsync("codeLens")]),
        "textDocument/formatting" => (await AskAsync(ScriptProviders.Formatting)).FirstOrDefault() ?? own,
        "textDocument/willSaveWaitUntil" => await WillSaveAsync() ?? own,
        _ => own,
    };

    private async Task<List<JsonValue>> AskAsync(string kind)
    {
        await ActivationEvents.SettledAsync(session, cancellation);
        return
        [
            .. (await Task.WhenAll(RunningScripts.PartsOf<ScriptProviders>(session)
                .Select(providers => providers.AskAsync(kind, query, cancellation)))).SelectMany(answers => answers),
        ];
    }

    private JsonValue? Hover(JsonValue? own, List<JsonValue> others) => others.Count == 0 ? own : JsonObject.Of(
        ("contents", JsonObject.Of(
            ("kind", query.Client.HasMarkdownHover ? "markdown" : "plaintext"),
            ("value", string.Join(
                "\n\n---\n\n", others.Select(other => other["text"]).Prepend(own?["contents"]?["value"]).Select(text => text?.AsString).OfType<string>())))),
        ("range", own?["range"] ?? others[0]["range"]));

    private JsonObject Completions(JsonValue own, List<JsonValue> lists) => JsonObject.Of(
        ("isIncomplete", lists.Exists(list => list["isIncomplete"]!.IsTruthy)),
        ("items", JsonArray.Of([.. own["items"]!.AsList, .. lists.SelectMany(list => list["items"]!.AsList).Cast<JsonObject>().Select(Item)])));

    private JsonObject Item(JsonObject item) => query.Client.HasSnippets || item["insertTextFormat"] is not JsonNumber { Value: Snippet } ? item
        : item.With("insertTextFormat", null)
            .With(
                "textEdit",
                ((JsonObject)item["textEdit"]!).With("newText", Documents.Completions.AsPlainText(query, item["textEdit"]!["newText"]!.AsString ?? "")));

    /// <summary>A client that cannot be told of a formatter later gets it as an action.</summary>
    private async Task<IEnumerable<JsonValue>> FormatActionsAsync() =>
        query.Client.RegistersFormatting || Actions.IsAutomatic(query) || !Actions.IsWanted(query, Actions.Formatting) ? []
        : (await AskAsync(ScriptProviders.Formatting))
            .Take(1)
            .Where(edits => edits.AsList.Count > 0)
            .Select(edits => JsonObject.Of(("title", "Format the file with a macro"), ("kind", Actions.Formatting), ("edits", edits)));

    private JsonValue? Action(JsonValue action)
    {
        var edit = action["edits"] is { } edits ? JsonObject.Of(("changes", JsonObject.Of((query.Document.ClientUri, edits)))) : null;
        return !Actions.IsWanted(query, action["kind"]?.AsString ?? "") ? null
            : query.Client.HasActionLiterals
                ? ((JsonObject)action).With("edits", null).With("edit", edit).With("command", edit is null ? action["command"] : null)
            : action["disabled"] is not null ? null
            : action["command"] ?? JsonObject.Of(("title", action["title"]), ("command", Actions.ApplyEdit), ("arguments", JsonArray.Of(edit!)));
    }

    /// <summary>Listeners come first, as in VS Code, and then the rules for saving. Of two edits that overlap, the later is dropped.</summary>
    private async Task<JsonValue?> WillSaveAsync()
    {
        var answers = await Task.WhenAll(
            RunningScripts.PartsOf<ScriptEvents>(session).Reverse()
                .Select(events => events.WillSaveAsync(query.Document.Uri, query.Params["reason"], SaveBudget)));

        // A listener can also edit the document by itself.
        var document = session.Documents[query.Document.Uri] ?? query.Document;
        var edits = new List<TextEdit>();
        foreach (var written in answers.SelectMany(answer => answer))
        {
            var span = Query.SpanOf(written["range"]!, document, ColumnUnit.Utf16);
            if (!edits.Exists(other => other.Span.Start < span.End && span.Start < other.Span.End))
            {
                edits.Add(new(span, written["newText"]?.AsString ?? ""));
            }
        }

        if (edits.Count == 0 && document == query.Document)
        {
            return null;
        }

        var edited = TextEdit.Apply(document.Text, edits.OrderBy(edit => edit.Span.End));
        var saved = TextEdit.Apply(edited, Actions.SaveEdits(query, edited, cursor: null));
        return JsonArray.Of(
            LineDiff.Edits(document.Text, saved).Select(edit => LspJson.Edit(document.Lines.RangeOf(edit.Span, query.Client.Unit), edit.NewText)));
    }
}
