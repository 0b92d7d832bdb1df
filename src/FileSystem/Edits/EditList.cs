using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>Makes somebody's edits of one text fit to apply.</summary>
public static class EditList
{
    /// <summary>The edits in order, with the text's line ends. Insertions at one offset keep their order.</summary>
    /// <exception cref="WsdException">Two overlap.</exception>
    public static List<TextEdit> Prepare(ResourceUri uri, string text, IEnumerable<TextEdit> edits)
    {
        var lineEnd = LineEndOf(text);
        List<TextEdit> ordered =
            [.. edits.OrderBy(edit => (edit.Span.Start, edit.Span.End)).Select(edit => edit with { NewText = WithLineEnds(edit.NewText, lineEnd) })];
        if (ordered.Zip(ordered.Skip(1)).FirstOrDefault(pair => pair.First.Span.End > pair.Second.Span.Start).Second is { } overlapping)
        {
            var (line, column) = new LineMap(text).PositionOf(overlapping.Span.Start);
            throw Refusals.Of(ErrorCode.InvalidParams, uri, $"two edits overlap at line {line + 1}, column {column + 1}");
        }

        return ordered;
    }

    /// <summary>That of most lines, or null if there is only one line.</summary>
    private static string? LineEndOf(string text) =>
        text.AsSpan().Count('\n') is > 0 and var all ? text.AsSpan().Count("\r\n") > all / 2 ? "\r\n" : "\n" : null;

    // string.ReplaceLineEndings would take form feeds and Unicode's separators too.
    private static string WithLineEnds(string text, string? lineEnd) => lineEnd is null ? text : text.Replace("\r\n", "\n").Replace("\n", lineEnd);
}
