using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Authoring;

/// <summary>Where a cursor stands in JSON that is half typed. It is worked out from the tokens, since the parser drops what is incomplete.</summary>
/// <param name="Path">The names of the properties above the place, with null for an array's item. For a key, it leaves out the key itself.</param>
/// <param name="Span">The word or string at the cursor, which may be empty.</param>
/// <param name="Text">The value of that string, if it is one.</param>
/// <param name="Siblings">The other keys of the same object.</param>
/// <param name="Next">The first character of the next token.</param>
public sealed record JsoncPlace(string?[] Path, bool IsKey, TextSpan Span, string? Text, IReadOnlySet<string> Siblings, char Next)
{
    /// <summary>Null in a comment, and where neither a key nor a value can stand.</summary>
    public static JsoncPlace? At(string text, int offset)
    {
        var open = new List<Level>();
        var scanner = new JsoncScanner(text);
        var valueEnd = -1;
        while (scanner.Next() != Token.End && (scanner.Span.End < offset || (scanner.Span.End == offset && !IsUnfinished(scanner, text))))
        {
            Step(open, scanner);
            valueEnd = scanner.Token switch
            {
                Token.Comment => valueEnd,
                Token.OpenBrace or Token.OpenBracket or Token.Comma or Token.Colon => -1,
                _ => scanner.Span.End,
            };
        }

        // A missing comma is forgiven at the start of a line.
        var touches = scanner.Token != Token.End && scanner.Span.Start <= offset;
        var isWord = touches && scanner.Token is Token.Literal or Token.Unknown;
        if (open is not [.., var level] || (touches && scanner.Token == Token.Comment && scanner.Span.Start < offset)
            || (!isWord && valueEnd >= 0 && !text.AsSpan(valueEnd..offset).ContainsAny('\r', '\n')))
        {
            return null;
        }

        // A string without its closing quote runs on to the end of the line, or to the quote that opens the next string.
        var runsOn = scanner.Literal is JsonString
            && (scanner.Mistake is not null || text.AsSpan(scanner.Span.End) is [not (',' or ':' or '}' or ']' or '/' or ' ' or '\t' or '\r' or '\n'), ..]);
        var span = !isWord ? new(offset, offset) : runsOn ? scanner.Span with { End = offset } : scanner.Span;
        var isKey = level.IsObject && !level.AwaitsValue;
        var (path, value) = (open.SkipLast(isKey ? 1 : 0).Select(each => each.Key).ToArray(), isWord ? scanner.Literal?.AsString : null);

        var rest = new JsoncScanner(text, span.End);
        while (rest.Next() == Token.Comment)
        {
        }

        var next = rest.Token == Token.End ? ' ' : text[rest.Span.Start];
        for (var depth = open.Count; isKey && rest.Token != Token.End && open.Count >= depth; rest.Next())
        {
            Step(open, rest);
        }

        return new(path, isKey, span, value, level.Keys, next);
    }

    private static bool IsUnfinished(JsoncScanner scanner, string text) =>
        scanner.Token == Token.Comment ? text[scanner.Span.Start + 1] == '/' || scanner.Mistake is not null
        : scanner.Token is Token.Literal or Token.Unknown && (scanner.Literal is not JsonString || scanner.Mistake is not null);

    private static void Step(List<Level> open, JsoncScanner scanner)
    {
        var level = open.LastOrDefault() ?? new(isObject: false);
        if (scanner.Literal?.AsString is { } key && level is { IsObject: true, AwaitsValue: false })
        {
            level.Keys.Add(level.Key = key);
        }
        else if (scanner.Token is Token.OpenBrace or Token.OpenBracket)
        {
            open.Add(new(scanner.Token == Token.OpenBrace));
        }
        else if (scanner.Token is Token.CloseBrace or Token.CloseBracket && open.Count > 0)
        {
            open.RemoveAt(open.Count - 1);
        }

        level.AwaitsValue = scanner.Token == Token.Colon || (scanner.Token == Token.Comment && level.AwaitsValue);
    }

    private sealed class Level(bool isObject)
    {
        public bool IsObject => isObject;

        public HashSet<string> Keys { get; } = [];

        public string? Key { get; set; }

        public bool AwaitsValue { get; set; }
    }
}
