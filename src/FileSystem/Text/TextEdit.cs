namespace Wsd.FileSystem.Text;

/// <summary>Replaces a stretch of text.</summary>
public sealed record TextEdit(TextSpan Span, string NewText)
{
    public static TextEdit Insert(int offset, string text) => new(new(offset, offset), text);

    public static TextEdit Delete(int start, int end) => new(new(start, end), "");

    /// <summary>Applies edits that do not overlap. Insertions at one offset keep their order.</summary>
    public static string Apply(string text, params IEnumerable<TextEdit> edits)
    {
        // Written in place, since a builder would hold all of a large text a second time.
        var ordered = edits.OrderBy(edit => edit.Span.Start).ToList();
        return string.Create(checked(text.Length + ordered.Sum(edit => edit.NewText.Length - edit.Span.Length)), ordered, (rest, all) =>
        {
            var copied = 0;
            foreach (var (span, newText) in all)
            {
                var kept = text.AsSpan(copied..span.Start);
                kept.CopyTo(rest);
                newText.CopyTo(rest[kept.Length..]);
                rest = rest[(kept.Length + newText.Length)..];
                copied = span.End;
            }

            text.AsSpan(copied).CopyTo(rest);
        });
    }
}
