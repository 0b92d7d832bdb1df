using System.Text;

namespace Wsd.FileSystem.Text;

/// <summary>Replaces a stretch of text.</summary>
public sealed record TextEdit(TextSpan Span, string NewText)
{
    public static TextEdit Insert(int offset, string text) => new(new(offset, offset), text);

    public static TextEdit Delete(int start, int end) => new(new(start, end), "");

    /// <summary>Applies edits that do not overlap. Insertions at one offset keep their order.</summary>
    public static string Apply(string text, params IEnumerable<TextEdit> edits)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            result.Append(text, copied, edit.Span.Start - copied).Append(edit.NewText);
            copied = edit.Span.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }
}
