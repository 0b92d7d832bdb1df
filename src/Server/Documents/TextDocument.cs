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

    public TextDocument With(TextEdit edit) => new(Uri, ClientUri, EditorLanguageId, TextEdit.Apply(Text, edit)) { LastChange = edit.Span.Start + edit.NewText.Length };
}
