using System.Text;

namespace Wsd.FileSystem.Text;

/// <summary>What the characters of a line are counted in.</summary>
public enum ColumnUnit
{
    Utf16,
    Utf8,
    Utf32,
}

/// <summary>Turns offsets into lines and columns, and back. A line ends at LF, CRLF or CR.</summary>
public sealed class LineMap
{
    private readonly string text;
    private readonly List<int> starts = [];
    private bool? isAscii;

    // Places mostly come in order, and counting a long line from its start for each would take quadratic time.
    private Counted? last;

    public LineMap(string text)
    {
        this.text = text;
        for (var start = 0; start >= 0; start = NextStart(start))
        {
            starts.Add(start);
        }

        int NextStart(int start) => text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var length
            ? start + length + (text.AsSpan(start + length) is ['\r', '\n', ..] ? 2 : 1)
            : -1;
    }

    public int Count => starts.Count;

    /// <summary>The same lines, each ending in <c>\n</c>.</summary>
    public static string WithPlainLineEnds(string text) => text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;

    /// <summary>What ends the first line, if anything does.</summary>
    public static string? FirstLineEnd(string text) => text.AsSpan().IndexOfAny('\r', '\n') switch
    {
        < 0 => null,
        var at => text.AsSpan(at) is ['\r', '\n', ..] ? "\r\n" : text[at..(at + 1)],
    };

    public Position PositionOf(int offset, ColumnUnit unit = ColumnUnit.Utf16)
    {
        var found = starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        if (CountsAsOffsets(unit))
        {
            return new(line, offset - starts[line]);
        }

        var near = last is { } known && known.Line == line && known.Unit == unit && known.Offset <= offset ? known : new(line, unit, starts[line], 0);
        var column = near.Column + Measure(text.AsSpan(near.Offset..offset), unit);
        last = offset < text.Length && char.IsLowSurrogate(text[offset]) ? near : near with { Offset = offset, Column = column };
        return new(line, column);
    }

    public TextRange RangeOf(TextSpan span, ColumnUnit unit = ColumnUnit.Utf16) => new(PositionOf(span.Start, unit), PositionOf(span.End, unit));

    /// <summary>As LSP has it, a position past the end of its line or of the text means that end.</summary>
    public int OffsetOf(Position position, ColumnUnit unit = ColumnUnit.Utf16)
    {
        if (position.Line >= Count)
        {
            return text.Length;
        }

        var (offset, end) = SpanOf(position.Line);
        if (CountsAsOffsets(unit))
        {
            return offset + Math.Min(position.Character, end - offset);
        }

        var column = 0;
        if (last is { } known && known.Line == position.Line && known.Unit == unit && known.Column <= position.Character && known.Offset <= end)
        {
            (offset, column) = (known.Offset, known.Column);
        }

        while (offset < end)
        {
            Rune.DecodeFromUtf16(text.AsSpan(offset..end), out var rune, out var length);
            var next = column + (unit == ColumnUnit.Utf8 ? rune.Utf8SequenceLength : 1);
            if (next > position.Character)
            {
                break;
            }

            (offset, column) = (offset + length, next);
        }

        last = new(position.Line, unit, offset, column);
        return offset;
    }

    /// <summary>A line without its line end.</summary>
    public TextSpan SpanOf(int line) => new(starts[line], starts[line] + text.AsSpan(starts[line]..EndOf(line)).TrimEnd("\r\n").Length);

    /// <summary>The offset after a line's line end.</summary>
    public int EndOf(int line) => line + 1 < starts.Count ? starts[line + 1] : text.Length;

    private static int Measure(ReadOnlySpan<char> text, ColumnUnit unit) =>
        unit == ColumnUnit.Utf8 ? Encoding.UTF8.GetByteCount(text) : Encoding.UTF32.GetByteCount(text) / 4;

    private bool CountsAsOffsets(ColumnUnit unit) => unit == ColumnUnit.Utf16 || (isAscii ??= Ascii.IsValid(text));

    private sealed record Counted(int Line, ColumnUnit Unit, int Offset, int Column);
}
