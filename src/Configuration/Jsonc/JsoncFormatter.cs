using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

/// <summary>Lays a text out with each item on a line of its own. It changes only the space between tokens, so every comment and literal stays.</summary>
public static class JsoncFormatter
{
    /// <param name="keepLines">Whether to keep the line breaks that there are, and only indent.</param>
    /// <returns>No edits for a text with a syntax error, whose structure is a guess.</returns>
    /// <exception cref="WsdException">The indentation alone would not fit into a message.</exception>
    public static List<TextEdit> Format(string text, string indent, bool keepLines = false)
    {
        var edits = new List<TextEdit>();
        var indentation = 0L;
        var newLine = JsoncLayout.NewLineOf(text);
        var (previous, previousCode, end, depth, owesBreak) = (Token.End, Token.End, text.StartsWith('\uFEFF') ? 1 : 0, 0, false);
        for (var scanner = new JsoncScanner(JsoncParser.Parse(text).Errors.Count == 0 ? text : ""); scanner.Next() != Token.End;)
        {
            var (token, gap) = (scanner.Token, text[end..scanner.Span.Start]);
            var closes = token is Token.CloseBrace or Token.CloseBracket;
            depth -= closes ? 1 : 0;
            var had = gap.ReplaceLineEndings("\n").Count('\n');
            var isEmpty = closes && previous is Token.OpenBrace or Token.OpenBracket;
            var breaks = previous == Token.End ? 0
                : keepLines ? had
                : owesBreak || (token == Token.Comment
                    ? had > 0
                    : !isEmpty && (closes || previousCode is Token.OpenBrace or Token.OpenBracket or Token.Comma || (depth == 0 && had > 0))) ? 1
                : 0;
            indentation += breaks > 0 ? (long)depth * indent.Length : 0;
            if (indentation > Limits.MessageBytes)
            {
                throw JsonFormat.TooLong(Limits.MessageBytes);
            }

            var wanted = breaks > 0 ? string.Concat(Enumerable.Repeat(newLine, breaks).Concat(Enumerable.Repeat(indent, depth)))
                : previous == Token.End || isEmpty || token is Token.Comma or Token.Colon ? ""
                : " ";
            if (gap != wanted)
            {
                edits.Add(new(new(end, scanner.Span.Start), wanted));
            }


            depth += token is Token.OpenBrace or Token.OpenBracket ? 1 : 0;
            owesBreak = token == Token.Comment && text[scanner.Span.Start + 1] == '/';
            (previous, previousCode, end) = (token, token == Token.Comment ? previousCode : token, scanner.Span.End);
        }

        return edits;
    }
}
