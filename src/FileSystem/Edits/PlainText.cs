using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>A text with every line ending in a line feed, and the way back to the text as it is written.</summary>
public sealed class PlainText
{
    // The offsets, in the plain text, of the line feeds that have lost a carriage return.
    private readonly List<int> shortened = [];
    private readonly bool hasOnlyReturns;

    public PlainText(string written)
    {
        Text = LineMap.WithPlainLineEnds(written);
        hasOnlyReturns = written.Contains('\r') && !written.Contains('\n');
        for (var at = 0; (at = written.IndexOf("\r\n", at, StringComparison.Ordinal)) >= 0; at += 2)
        {
            shortened.Add(at - shortened.Count);
        }
    }

    public string Text { get; }

    /// <summary>An edit of the plain text as one of the written text.</summary>
    public TextEdit AsWritten(TextEdit edit) =>
        new(new(OffsetOf(edit.Span.Start), OffsetOf(edit.Span.End)), hasOnlyReturns ? edit.NewText.Replace('\n', '\r') : edit.NewText);

    private int OffsetOf(int plain) => plain + (shortened.BinarySearch(plain) is var found && found < 0 ? ~found : found);
}
