using Wsd.Configuration.Documents;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Checks;
using Wsd.FileSystem.Text;
using Wsd.Server.Macros;

namespace Wsd.Server.Documents;

/// <summary>The edits that the server offers: quick fixes, the rules for saving, and the layout of configuration files.</summary>
internal static class Actions
{
    public const string QuickFix = "quickfix";
    public const string Saving = "source.fixAll.wsd";
    public const string Formatting = "source.format.wsd";

    /// <summary>Applies a code action for a client that knows only commands.</summary>
    public const string ApplyEdit = "wsd.applyEdit";

    private const int SavedAfterDelay = 2;
    private const int Automatic = 2;
    private const int WidestIndent = 100;

    public static JsonValue OnSave(Query query) =>
        query.Edits(SaveEdits(query, query.Document.Text, query.Params["reason"] is JsonNumber { Value: SavedAfterDelay } ? query.Document.LastChange : null));

    public static JsonValue? Format(Query query) => query.Draft is null ? null : query.Edits(FormatEdits(query, query.Params["options"]));

    public static JsonValue At(Query query)
    {
        var (start, end) = query.Span;
        var problems = query.Draft is not null && IsWanted(query, QuickFix) ? WorkspaceCheck.Run(query.Draft) : [];
        JsonObject?[] actions =
        [
            .. problems.Where(problem => problem.Fix is not null && problem.Location.Span.Start <= end && start <= problem.Location.Span.End)
                .Select(problem => Action(query, problem.Fix!.Title, QuickFix, problem.Fix.Edits, problem)),
            IsWanted(query, Saving)
                ? Action(query, "Apply the workspace's rules for saving", Saving, SaveEdits(query, query.Document.Text, cursor: null))
                : null,
            IsWanted(query, Formatting) && query.Draft is not null ? Action(query, "Format the file", Formatting, FormatEdits(query, options: null)) : null,
        ];
        return JsonArray.Of([.. actions.OfType<JsonObject>(), .. MacroCommands.ActionsAt(query)]);
    }

    public static bool IsWanted(Query query, string kind) =>
        query.Params["context"]?["only"] is not JsonArray { Items.Count: > 0 } only || only.Strings.Any(wanted => SettingKey.IsWithin(kind, wanted));

    /// <summary>Whether the editor asks by itself, as the cursor moves.</summary>
    public static bool IsAutomatic(Query query) => query.Params["context"]?["triggerKind"] is JsonNumber { Value: Automatic };

    private static JsonObject? Action(Query query, string title, string kind, IReadOnlyList<TextEdit> edits, Problem? problem = null)
    {
        var edit = JsonObject.Of(("changes", JsonObject.Of((query.Document.ClientUri, query.Edits(edits)))));
        var action = JsonObject.Of(
            ("title", title),
            ("kind", kind),
            ("diagnostics", problem is null ? null : JsonArray.Of(Diagnostics.Of(query, problem))),
            ("isPreferred", problem?.Fix!.IsSafe == true),
            ("edit", edit));
        return edits.Count == 0 ? null : query.Client.HasActionLiterals ? action : action.With("command", ApplyEdit).With("arguments", JsonArray.Of(edit));
    }

    public static List<TextEdit> SaveEdits(Query query, string text, int? cursor)
    {
        var rules = SaveRules.Of(query.Stack);

        // After a lone CR, such a client counts lines otherwise than LSP does, and would make the edits in the wrong ones.
        return query.Client.TakesLineEnds ? rules.EditsFor(text, cursor)
            : text.Replace("\r\n", "").Contains('\r') ? []
            : (rules with { LineEnd = null }).EditsFor(text, cursor);
    }

    /// <summary>The editor's options count unless the settings choose.</summary>
    private static List<TextEdit> FormatEdits(Query query, JsonValue? options)
    {
        var settings = new DocumentOptions(query.Stack);
        var spaces = (settings.IsChosen("editor.insertSpaces") ? null : options?["insertSpaces"]?.AsBoolean) ?? settings.InsertSpaces;
        var width = (settings.IsChosen("editor.tabSize") || settings.IsChosen("editor.indentSize") ? null : (options?["tabSize"] as JsonNumber)?.Value)
            ?? settings.IndentSize;
        return JsoncFormatter.Format(
            query.Draft!.Source.Text,
            spaces ? new(' ', (int)Math.Clamp(width, 1, WidestIndent)) : "\t",
            query.Stack.Get("json.format.keepLines")?.IsTruthy == true);
    }
}
