using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>One version of a document that a client has open.</summary>
/// <param name="ClientUri">Its URI as the client spells it.</param>
/// <param name="EditorLanguageId">What the client calls its language.</param>
internal sealed record TextDocument(ResourceUri Uri, string ClientUri, string EditorLanguageId, string Text)
{
    private readonly Lazy<LineMap> lines = new(() => new(Text));

    public double? Version { get; init; }

    /// <summary>Where the last change ended, which is the best guess at the cursor.</summary>
    public int? LastChange { get; init; }

    public LineMap Lines => lines.Value;

    public TextDocument With(TextEdit edit) =>
        new(Uri, ClientUri, EditorLanguageId, TextEdit.Apply(Text, edit)) { LastChange = edit.Span.Start + edit.NewText.Length };

    /// <summary>A whole new text, whose change is what lies between the start and the end that it shares with this one.</summary>
    public TextDocument With(string text)
    {
        var (start, end) = (text.AsSpan().CommonPrefixLength(Text), 0);
        while (start + end < Math.Min(text.Length, Text.Length) && text[^(end + 1)] == Text[^(end + 1)])
        {
            end++;
        }

        return With(new TextEdit(new(start, Text.Length - end), text[start..^end]));
    }
}
