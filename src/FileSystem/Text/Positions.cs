namespace Wsd.FileSystem.Text;

/// <summary>A stretch of text, by offsets in UTF-16 code units.</summary>
public readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>A place in a text as LSP counts it: from zero, in UTF-16 code units.</summary>
public sealed record Position(int Line, int Character);

public sealed record TextRange(Position Start, Position End);

/// <summary>Replaces a stretch of text.</summary>
public sealed record TextEdit(TextSpan Span, string NewText)
{
    public static TextEdit Insert(int offset, string text) => new(new(offset, offset), text);

    public static TextEdit Delete(int start, int end) => new(new(start, end), "");

    /// <summary>Applies edits that do not overlap. Insertions at one offset keep their order.</summary>
    public static string Apply(string text, params IEnumerable<TextEdit> edits)
    {
        var result = new System.Text.StringBuilder();
        var copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            result.Append(text, copied, edit.Span.Start - copied).Append(edit.NewText);
            copied = edit.Span.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }
}
