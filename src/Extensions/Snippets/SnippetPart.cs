namespace Wsd.Extensions.Snippets;

/// <summary>A piece of a snippet's body.</summary>
internal abstract record SnippetPart
{
    public sealed record Text(string Value) : SnippetPart;

    /// <summary>A tab stop if its name is a number, and otherwise a variable.</summary>
    public sealed record Field(string Name, IReadOnlyList<SnippetPart> Default) : SnippetPart
    {
        public IReadOnlyList<string> Choices { get; init; } = [];

        public Transform? Transform { get; init; }

        public int? Number => char.IsAsciiDigit(Name[0]) ? int.TryParse(Name, out var number) ? number : int.MaxValue : null;
    }
}
