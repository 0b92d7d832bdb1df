using Wsd.Configuration.Authoring;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Templates;
using Wsd.Configuration.Variables;
using Wsd.FileSystem.Text;
using Wsd.Server.CommandLine;

namespace Wsd.Server.Documents;

/// <summary>What a setting or a variable comes to: in a hover, and in a hint after a value that has no effect.</summary>
internal static class Hovers
{
    private const int ValueWidth = 200;
    private const int HintWidth = 40;

    public static JsonValue? At(Query query)
    {
        if (query.Place is not { } place)
        {
            return null;
        }

        Func<string, string> code = query.Client.HasMarkdownHover ? Markdown.Code : text => text;
        var (span, paragraphs) = VariableAt(query, place) is var (at, variable) ? (at, Describe(query.Draft!, variable, code))
            : SettingNotes.At(query.Draft!, place) is { } note ? (place.Span, Describe(query, note, code))
            : (place.Span, []);
        var contents = JsonObject.Of(
            ("kind", query.Client.HasMarkdownHover ? "markdown" : "plaintext"), ("value", string.Join("\n\n", paragraphs.OfType<string>())));
        return paragraphs.Length == 0 ? null : JsonObject.Of(("contents", contents), ("range", query.Range(span)));
    }

    public static JsonValue InlayHints(Query query) =>
        JsonArray.Of((query.Draft is null ? [] : SettingNotes.Ineffective(query.Draft, query.Span)).Select(note => JsonObject.Of(
            ("position", query.Range(note.Own!.Location!.Span)["end"]),
            ("label", note.OverriddenBy is { } winner
                ? $"overridden by {Name(query, winner)}: {Cells.Cut($"{winner.Value}", HintWidth)}"
                : $"ignored: {note.Own.Ignored!.Reason.Split(". ")[0]}"),
            ("paddingLeft", true))));

    /// <summary>The variable under the cursor, and where it stands in the file.</summary>
    public static (TextSpan Span, VariableReference Variable)? VariableAt(Query query, JsoncPlace place) =>
        query.Draft!.Kind == FileKind.Snippets || place.Text is null ? null : VariableReference.In(place.Text)
            .Select(variable => (Span: variable.SpanIn(query.Draft.Source.Text, new(place.Text) { Span = place.Span }), variable))
            .Where(found => found.Span.Start <= query.Offset && query.Offset < found.Span.End).Cast<(TextSpan, VariableReference)?>().FirstOrDefault();

    private static string?[] Describe(Draft draft, VariableReference variable, Func<string, string> code)
    {
        var resolver = new VariableResolver(draft.Stack());
        var value = resolver.Resolve($"{variable}");
        return
        [
            resolver.Unresolved is [var left, ..]
                ? $"{code($"{variable}")} has no value here: {code(left.Reason)}"
                : $"{code($"{variable}")} is {code(Cells.Cut($"{value}", ValueWidth))}",
        ];
    }

    private static string?[] Describe(Query query, SettingNote note, Func<string, string> code)
    {
        var setting = note.Setting;
        var sources = string.Join(
            ", ", note.Winners.Select(origin => origin.Location is null ? Name(query, origin) : $"{code(Name(query, origin))} ({LayerOf(origin)})").Distinct());
        return
        [
            code(note.Key) + (setting is null ? "" : $": {code(SettingNotes.TypeOf(setting.Schema))}"),
            setting is null ? null : SettingNotes.DescriptionOf(setting),
            setting?.IsDeprecated == true ? $"Deprecated. {setting.DeprecationMessage}".TrimEnd() : null,
            setting is null
                ? "It is not a registered setting."
                : $"Default: {Show(setting.Default)}. Scope: {setting.ScopeName}.{(setting.IsRestricted ? " It needs trust." : "")}",
            note.Effective is null
                ? "It has no effective value."
                : $"Effective value: {Show(note.Effective)}{(sources.Length == 0 ? "" : $", from {sources}")}.",
            note.OverriddenBy is { } winner ? $"This line is overridden by {code(Name(query, winner))}."
                : note.Own?.Ignored is { Cause: IgnoredBecause.Selector } ? $"This line applies for {code(note.Own.Selector ?? "")}."
                : note.Own?.Ignored is { } ignored ? $"This line is ignored: {code(ignored.Reason)}"
                : null,
        ];

        string Show(JsonValue value) => code(Cells.Cut($"{value}", ValueWidth));
    }

    private static string LayerOf(Origin origin) => origin.IsLocal ? "local" : origin.Layer.ToString().ToLowerInvariant();

    private static string Name(Query query, Origin origin) =>
        origin.Location is { } location ? query.Show(location) : origin.Layer == Layer.Memory ? "a value in memory" : "the default";
}
