using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Reviewing;

/// <summary>What a file is to become: a whole new text, or what some blocks make of it.</summary>
public sealed class Rewrite
{
    private readonly ResourceUri uri;
    private readonly string? whole;
    private readonly List<EditBlock>? blocks;

    /// <exception cref="WsdException">Not exactly one of the two is given, or the blocks do not parse.</exception>
    public Rewrite(ResourceUri uri, string? text, string? blocks) => (this.uri, whole, this.blocks) = (text is null) == (blocks is null)
        ? throw new WsdException(ErrorCode.InvalidParams, "Give either 'text' or 'blocks'.")
        : (uri, text is ['\uFEFF', .. var rest] ? rest : text, blocks is null ? null : EditBlock.Parse(uri, blocks));

    /// <summary>Whether it rests on no old text, so that the file need not exist.</summary>
    public bool CanCreate => blocks?.TrueForAll(block => block.Original.Length == 0) != false;

    /// <summary>The edits, in order. Lines that stay keep their own line ends, and new ones get those of the text.</summary>
    public List<TextEdit> EditsOf(string text)
    {
        // A text of one line has no line ends to go by, so a new one keeps its own.
        var plain = new PlainText(text);
        var edits = blocks is not null
            ? EditBlock.EditsOf(uri, plain.Text, blocks)
            : [new(new(0, plain.Text.Length), plain.Text.Contains('\n') ? LineMap.WithPlainLineEnds(whole!) : whole!)];
        return EditList.Prepare(uri, text, edits.SelectMany(edit => Narrowed(plain.Text, edit)).Select(plain.AsWritten));
    }

    private static IEnumerable<TextEdit> Narrowed(string text, TextEdit edit) =>
        LineDiff.Edits(text[edit.Span.Start..edit.Span.End], edit.NewText)
            .Select(part => part with { Span = new(edit.Span.Start + part.Span.Start, edit.Span.Start + part.Span.End) });
}
