using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Snippets;

namespace Wsd.Extensions.Checks;

/// <summary><c>*.code-snippets</c>.</summary>
internal static class SnippetChecks
{
    public static void Run(CheckedFile file)
    {
        foreach (var snippet in file.Kind == FileKind.Snippets ? Snippet.EntriesOf(file.Source.Root).Where(entry => !IsRemark(entry)) : [])
        {
            Check(file, snippet);
        }
    }

    private static bool IsRemark(JsonProperty entry) =>
        entry.Value is not JsonObject
        && (entry.Name is [] or ['$' or '/' or '_' or '#', ..] || entry.Name.Contains("comment", StringComparison.OrdinalIgnoreCase));

    private static void Check(CheckedFile file, JsonProperty snippet)
    {
        if (snippet.Value["body"] is not { } body)
        {
            file.Report(Rule.InvalidSnippet, snippet.NameSpan, $"The snippet '{snippet.Name}' has no 'body'.");
            return;
        }

        foreach (var name in new[] { "body", "prefix" })
        {
            if (snippet.Value[name]?.AsList.FirstOrDefault(item => item is not JsonString && (name == "body" || item is not JsonNull)) is { } wrong)
            {
                file.Report(Rule.InvalidSnippet, wrong.Span, $"'{name}' must be a string or a list of strings.");
                return;
            }
        }

        var text = string.Join('\n', body.Strings);
        if (new SnippetParser(text).Mistake is { } mistake)
        {
            var lineEnd = 0;
            var line = body.AsList.First(item => (lineEnd += item.AsString!.Length + 1) > mistake.Offset);
            file.Report(Rule.InvalidSnippet, line.Span, $"In the snippet '{snippet.Name}', {mistake.Message}.");
        }
    }
}
