using System.Text.RegularExpressions;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Searching;

/// <summary>The matches in one text.</summary>
public sealed class FileMatches
{
    private readonly string text;
    private readonly string lineEnd;
    private readonly List<Match> matches;

    internal FileMatches(string original, TextQuery query, int limit, CancellationToken cancellation)
    {
        // Lines and columns are the same whichever way lines end.
        text = LineMap.WithPlainLineEnds(original);
        lineEnd = LineMap.FirstLineEnd(original) ?? "\n";
        matches = query.Matches(text, limit, cancellation);
    }

    /// <summary>Whether some bytes of the file could not be decoded, so that it must not be edited.</summary>
    public bool IsLossy { get; internal init; }

    public int Count => matches.Count;

    /// <summary>A final line end starts no further line.</summary>
    public int LineCount => Lines.Count - (text.EndsWith('\n') ? 1 : 0);

    private LineMap Lines => field ??= new(text);

    public TextRange RangeOf(int match, ColumnUnit unit = ColumnUnit.Utf16) =>
        Lines.RangeOf(new(matches[match].Index, matches[match].Index + matches[match].Length), unit);

    /// <summary>With <c>\n</c> for every line end.</summary>
    public string TextOf(int match) => matches[match].Value;

    /// <summary>A line without its end.</summary>
    public ReadOnlySpan<char> Line(int line) => Lines.SpanOf(line) is var span ? text.AsSpan(span.Start, span.Length) : default;

    /// <summary>What takes a match's place, with this text's own line ends.</summary>
    public string Replace(int match, Replacement replacement) => replacement.For(matches[match]).Replace("\n", lineEnd);
}
