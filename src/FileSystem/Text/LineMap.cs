namespace Wsd.FileSystem.Text;

/// <summary>Turns offsets into lines and columns. A line ends at LF, CRLF or CR.</summary>
public sealed class LineMap
{
    private readonly string text;
    private readonly List<int> starts = [0];

    public LineMap(string text)
    {
        this.text = text;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }
    }

    public int Count => starts.Count;

    public Position PositionOf(int offset)
    {
        var found = starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new(line, offset - starts[line]);
    }

    public TextRange RangeOf(TextSpan span) => new(PositionOf(span.Start), PositionOf(span.End));

    /// <summary>A line without its line end.</summary>
    public TextSpan SpanOf(int line)
    {
        var whole = text.AsSpan(starts[line]..(line + 1 < starts.Count ? starts[line + 1] : text.Length));
        return new(starts[line], starts[line] + whole.TrimEnd("\r\n").Length);
    }
}
