using Wsd.Configuration.Authoring;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Snippets;
using Wsd.Extensions.Tasks;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>Completion: snippets in every file, and in configuration files what can stand at the cursor.</summary>
internal static class Completions
{
    private const int ByTriggerCharacter = 2;

    private enum ItemKind
    {
        Variable = 6,
        Property = 10,
        Value = 12,
        Snippet = 15,
    }

    public static JsonValue At(Query query)
    {
        // The trigger characters are for configuration files. Elsewhere a quote must not open a list of snippets.
        var isTriggered = query.Params["context"]?["triggerKind"] is JsonNumber { Value: ByTriggerCharacter };
        var suggestions = query.Place is { } place && (!isTriggered || place.Text is not null) ? SuggestionsAt(query, place) : [];
        return JsonObject.Of(
            ("isIncomplete", false),
            ("items", JsonArray.Of(suggestions.Select(suggestion => Item(query, suggestion)).Concat(isTriggered ? [] : Snippets(query)))));
    }

    /// <summary>The text of a snippet, for a client that knows none.</summary>
    public static string AsPlainText(Query query, string body) =>
        new Snippet("", JsonObject.Of(("body", body)), SourceFile.FromBytes("", null)).Expand(
            new(query.Stack, query.Document.Lines.PositionOf(query.Offset).Line, "", "", DateTimeOffset.Now), keepsTabStops: false) ?? body;

    private static IEnumerable<Suggestion> SuggestionsAt(Query query, JsoncPlace place)
    {
        var (suggestions, mentions) = (new Suggestions(query.Draft!, place), new Mentions(query.Draft!));
        return suggestions.Variables(query.Offset, () => mentions.InputsAt(place)) ?? suggestions.Scopes(query.Offset)
            ?? (Mentions.Expected(place) is { } kind ? mentions.Names(kind).Select(name => Suggestion.Value(place, name)) : suggestions.KeysAndValues());
    }

    // Editors match what is typed from the start of the range, which may be a quote.
    private static JsonObject Item(Query query, Suggestion suggestion) => JsonObject.Of(
        ("label", suggestion.Label),
        ("kind", (int)(suggestion.Kind switch { SuggestionKind.Key => ItemKind.Property, SuggestionKind.Value => ItemKind.Value, _ => ItemKind.Variable })),
        ("detail", JsonString.Of(suggestion.Detail)),
        ("documentation", JsonString.Of(suggestion.Description)),
        ("deprecated", suggestion.IsDeprecated ? new JsonBoolean(true) : null),
        ("filterText", suggestion.Edit.Span.Length > 0 && query.Document.Text[suggestion.Edit.Span.Start] == '"'
            ? JsonString.Of(JsonFormat.Quote(suggestion.Label))
            : null),
        ("textEdit", query.Edit(suggestion.Edit)));

    private static IEnumerable<JsonObject> Snippets(Query query)
    {
        var (text, offset, stack) = (query.Document.Text, query.Offset, query.Stack);
        var lineIndex = query.Document.Lines.PositionOf(offset).Line;
        var (start, end) = query.Document.Lines.SpanOf(lineIndex);
        var (before, after) = (text[start..offset], text[offset..end]);
        var typed = before.Reverse().TakeWhile(IsInWord).Count();
        var variables = new SnippetVariables(stack, lineIndex, before + after, before[^typed..] + string.Concat(after.TakeWhile(IsInWord)), DateTimeOffset.Now);
        var order = stack.Get("editor.snippetSuggestions")?.AsString;
        foreach (var snippet in order == "none" ? [] : SnippetLibrary.For(query.View.Snapshot, query.Document.Uri, stack.Resource.LanguageId!))
        {
            var (plain, body) = (
                snippet.Expand(variables, keepsTabStops: false), query.Client.HasSnippets ? snippet.Expand(variables, keepsTabStops: true) : null);

            // An editor indents a snippet's further lines by itself, but not those of plain text.
            var inserted = body ?? plain?.Replace("\n", "\n" + before[..^before.TrimStart(' ', '\t').Length]);
            foreach (var prefix in plain is null ? [] : snippet.Prefixes)
            {
                yield return JsonObject.Of(
                    ("label", prefix),
                    ("kind", (int)ItemKind.Snippet),
                    ("detail", snippet.Problem is { } problem ? $"{query.Show(problem.Location)}: {problem.Message}" : snippet.Description ?? snippet.Name),
                    ("documentation", plain!),
                    ("sortText", JsonString.Of(order switch { "top" => " " + prefix, "bottom" => "~" + prefix, _ => null })),
                    ("insertTextFormat", body is null ? 1 : 2),
                    ("textEdit", query.Edit(new TextEdit(new(offset - TypedOf(prefix, before, typed), offset), inserted!))));
            }
        }
    }

    /// <summary>How much before the cursor a snippet replaces: the word, or more for a prefix such as <c>#region</c>.</summary>
    private static int TypedOf(string prefix, string before, int word) =>
        Enumerable.Range(word, Math.Max(0, Math.Min(prefix.Length, before.Length) - word + 1))
            .LastOrDefault(length => prefix.StartsWith(before[^length..], StringComparison.OrdinalIgnoreCase), word);

    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';
}
