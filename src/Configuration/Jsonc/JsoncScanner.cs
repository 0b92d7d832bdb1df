using System.Globalization;
using System.Text;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

internal enum Token
{
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Colon,
    Comma,

    /// <summary>A string, a number, <c>true</c>, <c>false</c> or <c>null</c>.</summary>
    Literal,
    Comment,
    Unknown,
    End,
}

/// <summary>Splits JSON with comments into tokens, cutting broken text at the places where VS Code does.</summary>
internal sealed class JsoncScanner(string text, int offset = 0)
{
    private int start = offset;
    private int position = offset;

    public Token Token { get; private set; }

    public TextSpan Span => new(start, position);

    /// <summary>The value of a <see cref="Token.Literal"/>.</summary>
    public JsonValue? Literal { get; private set; }

    /// <summary>What is wrong with the token. It never quotes a value, which might be a secret.</summary>
    public string? Mistake { get; private set; }

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u2028' or '\u2029';

    public static bool IsSpace(char c) =>
        c is ' ' or '\t' or '\v' or '\f' or '\u00A0' or '\u1680' or (>= '\u2000' and <= '\u200B') or '\u202F' or '\u205F' or '\u3000' or '\uFEFF';

    public static IEnumerable<TextSpan> Comments(string text)
    {
        for (var scanner = new JsoncScanner(text); scanner.Next() != Token.End;)
        {
            if (scanner.Token == Token.Comment)
            {
                yield return scanner.Span;
            }
        }
    }

    public Token Next()
    {
        while (position < text.Length && (IsSpace(text[position]) || IsLineBreak(text[position])))
        {
            position++;
        }

        start = position;
        Literal = null;
        Mistake = null;
        return Token = position == text.Length ? Token.End : text[position++] switch
        {
            '{' => Token.OpenBrace,
            '}' => Token.CloseBrace,
            '[' => Token.OpenBracket,
            ']' => Token.CloseBracket,
            ':' => Token.Colon,
            ',' => Token.Comma,
            '"' => ScanString(),
            '/' => ScanComment(),
            '-' when !char.IsAsciiDigit(Peek()) => Unknown("A digit must follow '-'."),
            '-' or (>= '0' and <= '9') => ScanNumber(),
            _ => ScanWord(),
        };
    }

    private char Peek() => position < text.Length ? text[position] : '\0';

    private bool Skip(char c)
    {
        var found = position < text.Length && text[position] == c;
        position += found ? 1 : 0;
        return found;
    }

    private bool SkipDigits()
    {
        var from = position;
        while (char.IsAsciiDigit(Peek()))
        {
            position++;
        }

        return position > from;
    }

    private Token Unknown(string mistake)
    {
        Mistake = mistake;
        return Token.Unknown;
    }

    private Token Found(JsonValue value)
    {
        Literal = value;
        return Token.Literal;
    }

    private Token ScanComment()
    {
        if (Skip('/'))
        {
            while (position < text.Length && !IsLineBreak(text[position]))
            {
                position++;
            }
        }
        else if (Skip('*'))
        {
            var end = text.IndexOf("*/", position, StringComparison.Ordinal);
            position = end < 0 ? text.Length : end + 2;
            Mistake = end < 0 ? "The comment is not closed with '*/'." : null;
        }
        else
        {
            return Unknown("A comment starts with '//' or '/*'.");
        }

        return Token.Comment;
    }

    private Token ScanWord()
    {
        while (position < text.Length && text[position] is var c && !IsSpace(c)
            && !IsLineBreak(c) && c is not ('{' or '}' or '[' or ']' or '"' or ':' or ',' or '/'))
        {
            position++;
        }

        var word = text[start..position];
        return word switch
        {
            "true" or "false" => Found(new JsonBoolean(word == "true") { Span = Span }),
            "null" => Found(new JsonNull { Span = Span }),
            _ when word.ToLowerInvariant() is "true" or "false" or "null" => Unknown($"Write '{word}' in lower case."),
            ['\'' or '\u2018' or '\u2019' or '\u201C' or '\u201D' or '\u201E', ..] => Unknown("Strings take straight double quotes."),
            ['#', ..] => Unknown("A comment starts with '//' or '/*', not '#'."),
            ['<' or '=' or '>', ..] when word.Length == 7 && word.Trim(word[0]).Length == 0 => Unknown("This is a merge conflict marker."),
            _ => Unknown("Unexpected text. Names and strings need double quotes."),
        };
    }

    private Token ScanNumber()
    {
        // After a leading zero, further digits are the next token.
        position = text[start] == '-' ? start + 1 : start;
        _ = Skip('0') || SkipDigits();
        if (Skip('.') && !SkipDigits())
        {
            Mistake = "A digit must follow the decimal point.";
            return Found(new JsonNumber(0) { Span = Span });
        }

        var end = position;
        if (Skip('e') || Skip('E'))
        {
            _ = Skip('+') || Skip('-');
            Mistake = SkipDigits() ? null : "The exponent has no digits.";
            end = Mistake is null ? position : end;
        }

        // Whole numbers are the rule, and the parser for doubles is slow to start.
        var digits = text.AsSpan(start..end);
        var value = long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole)
            ? whole
            : double.Parse(digits, CultureInfo.InvariantCulture);
        return Found(new JsonNumber(value) { Span = Span });
    }

    private Token ScanString()
    {
        StringBuilder? unescaped = null;
        var run = position;
        while (position < text.Length && text[position] is not ('"' or '\n' or '\r'))
        {
            if (text[position++] == '\\')
            {
                ScanEscape((unescaped ??= new()).Append(text, run, position - 1 - run));
                run = position;
            }
            else if (text[position - 1] < ' ')
            {
                Mistake = "A control character in a string must be escaped, as \\t is.";
            }
        }

        var value = unescaped?.Append(text, run, position - run).ToString() ?? text[run..position];
        Mistake = Skip('"') ? Mistake : "The string is not closed with '\"'.";
        return Found(new JsonString(value) { Span = Span });
    }

    private void ScanEscape(StringBuilder value)
    {
        const string BadEscape = "Invalid escape in a string. Write a backslash as \\\\.";
        var letter = position < text.Length ? text[position++] : '\0';
        if ("\"\\/bfnrt".IndexOf(letter) is >= 0 and var known)
        {
            value.Append("\"\\/\b\f\n\r\t"[known]);
            return;
        }

        var digits = position;
        while (letter == 'u' && position < digits + 4 && char.IsAsciiHexDigit(Peek()))
        {
            position++;
        }

        if (position == digits + 4)
        {
            value.Append((char)int.Parse(text.AsSpan(digits, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
        }
        else
        {
            Mistake = BadEscape;
        }
    }
}
