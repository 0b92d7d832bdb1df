using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>Some text to find once, and what takes its place. Neither has its last line's end.</summary>
/// <param name="Number">Counted from one.</param>
/// <param name="Updated">Null if it has no lines, which is less than one empty line.</param>
public sealed record EditBlock(int Number, string Original, string? Updated)
{
    private const int ShortestMarker = 7;
    private const int PlacesNamed = 5;

    /// <summary>What stands between blocks, such as a code fence, is passed over.</summary>
    /// <exception cref="WsdException">There is no block, or one is not whole.</exception>
    public static List<EditBlock> Parse(ResourceUri file, string blocks)
    {
        var lines = LineMap.WithPlainLineEnds(blocks.TrimStart('\uFEFF')).Split('\n');
        var found = new List<EditBlock>();
        for (var start = 0; start < lines.Length; start++)
        {
            if (WidthOf(lines[start], '>', " UPDATED") >= ShortestMarker)
            {
                throw Mistake(start, "has an end but no '<<<<<<< ORIGINAL' line");
            }

            var width = WidthOf(lines[start], '<', " ORIGINAL");
            if (width < ShortestMarker)
            {
                continue;
            }

            var end = Array.FindIndex(lines, start + 1, line => WidthOf(line, '>', " UPDATED") == width || WidthOf(line, '<', " ORIGINAL") == width);
            if (end < 0 || lines[end][0] == '<')
            {
                throw Mistake(start, $"has no '{new string('>', width)} UPDATED' line");
            }

            var divider = Enumerable.Range(start, end - start).Where(line => WidthOf(lines[line], '=', "") == width).ToList() switch
            {
                [var only] => only,
                [] => throw Mistake(start, $"has no '{new string('=', width)}' line"),
                _ => throw Mistake(
                    start, $"has several '{new string('=', width)}' lines. If the text itself has one, make all three markers of the block longer"),
            };
            found.Add(new(
                found.Count + 1, string.Join('\n', lines[(start + 1)..divider]), end == divider + 1 ? null : string.Join('\n', lines[(divider + 1)..end])));
            start = end;
        }

        return found.Count > 0
            ? found
            : throw Refusals.Of(ErrorCode.SyntaxError, file, "'blocks' holds no block. One has the lines '<<<<<<< ORIGINAL', '=======' and '>>>>>>> UPDATED'");

        WsdException Mistake(int line, string cause) =>
            Refusals.Of(ErrorCode.SyntaxError, file, $"block {found.Count + 1}, at line {line + 1} of 'blocks', {cause}");
    }

    /// <summary>Every block is looked for in the text as it is, not as the blocks before it leave it.</summary>
    /// <param name="text">Has plain line ends.</param>
    /// <exception cref="WsdException">An original is not there exactly once, or overlaps another.</exception>
    public static List<TextEdit> EditsOf(ResourceUri file, string text, IEnumerable<EditBlock> blocks)
    {
        var placed = blocks.Select(block => (block.Number, Edit: block.EditOf(file, text))).OrderBy(each => each.Edit.Span.Start).ToList();
        foreach (var (first, second) in placed.Zip(placed.Skip(1)))
        {
            if (first.Edit.Span.End > second.Edit.Span.Start || first.Edit.Span == second.Edit.Span)
            {
                var (earlier, later) = (Math.Min(first.Number, second.Number), Math.Max(first.Number, second.Number));
                throw Refusals.Of(
                    ErrorCode.Conflict, file, $"block {later} overlaps block {earlier} at line {LineAt(text, second.Edit.Span.Start)}. Make them one block");
            }
        }

        return placed.ConvertAll(each => each.Edit);
    }

    private static int WidthOf(string line, char mark, string word) =>
        line.AsSpan().TrimEnd() is var marker && marker.EndsWith(word) && !marker[..^word.Length].ContainsAnyExcept(mark) ? marker.Length - word.Length : 0;

    private static int LineAt(string text, int offset) => text.AsSpan(0, offset).Count('\n') + 1;

    private TextEdit EditOf(ResourceUri file, string text)
    {
        if (Original.Length == 0)
        {
            return text.Length == 0 ? TextEdit.Insert(0, Updated is null ? "" : Updated + '\n')
                : throw Refusals.Of(
                    ErrorCode.Conflict, file, $"block {Number} has an empty original, which fits only an empty file. Quote a line beside the place");
        }

        var starts = new List<int>();
        for (var at = 0; starts.Count <= PlacesNamed && (at = text.IndexOf(Original, at, StringComparison.Ordinal)) >= 0; at++)
        {
            starts.Add(at);
        }

        if (starts is not [var start])
        {
            var lines = string.Join(", ", starts.Take(PlacesNamed).Select(at => LineAt(text, at))) + (starts.Count > PlacesNamed ? " and more" : "");
            throw starts.Count == 0
                ? new WsdException(ErrorCode.Conflict, $"{Refusals.Show(file)}: block {Number} matches nowhere. {NearestMatch.Describe(text, Original)}")
                : Refusals.Of(ErrorCode.Conflict, file, $"block {Number} matches more than once, at lines {lines}. Quote more of the lines around it");
        }

        // Whole lines that are replaced by none leave no empty line behind.
        var end = start + Original.Length;
        var takesLineEnd = Updated is null && (start == 0 || text[start - 1] == '\n') && end < text.Length && text[end] == '\n';
        return new(new(start, takesLineEnd ? end + 1 : end), Updated ?? "");
    }
}
