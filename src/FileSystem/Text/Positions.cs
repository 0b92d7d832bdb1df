namespace Wsd.FileSystem.Text;

/// <summary>A stretch of text, by offsets in UTF-16 code units.</summary>
public readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>A place in a text as LSP counts it: from zero, in UTF-16 code units.</summary>
public sealed record Position(int Line, int Character);

public sealed record TextRange(Position Start, Position End);
