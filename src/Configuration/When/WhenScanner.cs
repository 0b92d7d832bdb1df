namespace Wsd.Configuration.When;

internal enum WhenTokenKind
{
    /// <summary>An operator, a parenthesis or a keyword.</summary>
    Symbol,
    Word,
    Quoted,
    Regex,
    Error,
    End,
}

internal sealed record WhenToken(WhenTokenKind Kind, string Text, int Offset)
{
    public bool Is(string symbol) => Kind == WhenTokenKind.Symbol && Text == symbol;
}

/// <summary>Splits a when-clause into tokens.</summary>
internal static class WhenScanner
{
    private static readonly string[] Symbols = ["!==", "===", "!=", "==", "=~", "<=", ">=", "&&", "||", "(", ")", "!", "<", ">"];

    public static List<WhenToken> Scan(string text)
    {
        var tokens = new List<WhenToken>();
        for (var start = 0; start < text.Length;)
        {
            var (kind, end) = Measure(text, start);
            var lexeme = text[start..end];
            if (kind is { } found)
            {
                var isKeyword = found == WhenTokenKind.Word && lexeme is "true" or "false" or "in" or "not";
                tokens.Add(new(isKeyword ? WhenTokenKind.Symbol : found, found == WhenTokenKind.Quoted ? lexeme[1..^1] : lexeme, start));
            }

            start = end;
        }

        tokens.Add(new(WhenTokenKind.End, "", text.Length));
        return tokens;
    }

    /// <summary>VS Code passes over any character that starts no token, as it does over spaces.</summary>
    private static (WhenTokenKind? Kind, int End) Measure(string text, int start)
    {
        if (Array.Find(Symbols, symbol => text.AsSpan(start).StartsWith(symbol)) is { } symbol)
        {
            return (WhenTokenKind.Symbol, start + symbol.Length);
        }

        switch (text[start])
        {
            case '=' or '&' or '|':
                return (WhenTokenKind.Error, start + 1);
            case '\'':
                return text.IndexOf('\'', start + 1) is >= 0 and var quote ? (WhenTokenKind.Quoted, quote + 1) : (WhenTokenKind.Error, text.Length);
            case '/':
                return MeasureRegex(text, start);
            default:
                var end = start;
                while (end < text.Length && (char.IsLetter(text, end) || char.IsAsciiDigit(text[end]) || "_<>-./\\:*?+[]^,#@;\"%$".Contains(text[end])))
                {
                    end += char.IsSurrogatePair(text, end) ? 2 : 1;
                }

                return end > start ? (WhenTokenKind.Word, end) : (null, start + 1);
        }
    }

    private static (WhenTokenKind Kind, int End) MeasureRegex(string text, int start)
    {
        var inClass = false;
        for (var i = start + 1; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == '/' && !inClass)
            {
                return (WhenTokenKind.Regex, text.Length - text.AsSpan(i + 1).TrimStart("igsmyu").Length);
            }

            inClass = text[i] == '[' || (inClass && text[i] != ']');
        }

        return (WhenTokenKind.Error, text.Length);
    }
}
