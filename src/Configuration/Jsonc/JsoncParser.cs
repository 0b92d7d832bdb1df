using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

/// <param name="MissingComma">Where a comma would mend it, if that is all it lacks.</param>
public sealed record SyntaxError(TextSpan Span, string Message, int? MissingComma = null);

/// <param name="Root">Undefined for a text that holds no value.</param>
public sealed record JsoncDocument(JsonValue? Root, IReadOnlyList<SyntaxError> Errors);

/// <summary>
/// Parses JSON with comments and trailing commas, and never throws. It recovers from an error as VS Code
/// does, by skipping to the next comma or closing bracket, so a broken file gives the same values.
/// </summary>
public sealed class JsoncParser
{
    private const int MaxErrors = 100;

    private readonly JsoncScanner scanner;
    private readonly List<SyntaxError> errors = [];

    // One mistake trips the parser several times. Only the first stumble is reported.
    private bool isRecovering;
    private int previousEnd;

    private JsoncParser(string text) => scanner = new(text);

    public static JsoncDocument Parse(string text)
    {
        var parser = new JsoncParser(text);
        parser.Advance();
        var root = parser.ParseValue(depth: 0);
        if (parser.scanner.Token != Token.End)
        {
            parser.Report(parser.scanner.Span, root is null ? "Expected a value." : "Unexpected text after the end of the value.");
        }

        return new(root, parser.errors);
    }

    /// <summary>The value of a text, or undefined if the text has any error.</summary>
    public static JsonValue? ParseExact(string text) => Parse(text) is { Errors.Count: 0 } document ? document.Root : null;

    private void Advance()
    {
        previousEnd = scanner.Span.End;
        do
        {
            scanner.Next();
            if (scanner.Mistake is not null)
            {
                Report(scanner.Span, scanner.Mistake);
            }
        }
        while (scanner.Token is Token.Comment or Token.Unknown);
    }

    private void Report(TextSpan span, string message, int? missingComma = null)
    {
        if (!isRecovering && errors.Count < MaxErrors)
        {
            errors.Add(new(span, message, missingComma));
        }

        isRecovering = true;
    }

    private void SkipItem(string message, Token close)
    {
        Report(scanner.Span, message);
        while (scanner.Token != close && scanner.Token is not (Token.Comma or Token.End))
        {
            Advance();
        }
    }

    private JsonValue? ParseValue(int depth)
    {
        var start = scanner.Span.Start;
        switch (scanner.Token)
        {
            case Token.OpenBrace or Token.OpenBracket when depth == Limits.Nesting:
                SkipTooDeep();
                return null;
            case Token.OpenBrace:
                var properties = ParseList(Token.CloseBrace, () => ParseProperty(depth + 1));
                return new JsonObject(properties) { Span = new(start, previousEnd) };
            case Token.OpenBracket:
                var items = ParseList(Token.CloseBracket, () => ParseItem(depth + 1, Token.CloseBracket));
                return new JsonArray(items) { Span = new(start, previousEnd) };
            case Token.Literal:
                var literal = scanner.Literal;
                isRecovering &= scanner.Mistake is not null;
                Advance();
                return literal;
            default:
                return null;
        }
    }

    private List<T> ParseList<T>(Token close, Func<T?> parseItem)
        where T : class
    {
        var open = scanner.Span;
        var items = new List<T>();
        Advance();
        for (var isFirst = true; scanner.Token != close && scanner.Token != Token.End; isFirst = false)
        {
            if (scanner.Token == Token.Comma)
            {
                if (isFirst)
                {
                    Report(scanner.Span, "Expected a value before ','.");
                }

                Advance();
                if (scanner.Token == close || scanner.Token == Token.End)
                {
                    break;
                }
            }
            else if (!isFirst)
            {
                Report(
                    scanner.Span,
                    $"Expected ',' or '{(close == Token.CloseBrace ? '}' : ']')}' before this.",
                    scanner.Literal is JsonString && scanner.Span.Start > previousEnd ? previousEnd : null);
            }

            if (parseItem() is { } item)
            {
                items.Add(item);
            }
        }

        if (scanner.Token == close)
        {
            Advance();
        }
        else
        {
            Report(open, close == Token.CloseBrace ? "This '{' is not closed." : "This '[' is not closed.");
        }

        return items;
    }

    private JsonValue? ParseItem(int depth, Token close)
    {
        var value = ParseValue(depth);
        if (value is null)
        {
            SkipItem("Expected a value.", close);
        }

        return value;
    }

    private JsonProperty? ParseProperty(int depth)
    {
        if (scanner.Literal is not JsonString name)
        {
            SkipItem("Expected a property name in double quotes.", Token.CloseBrace);
            return null;
        }

        Advance();
        if (scanner.Token != Token.Colon)
        {
            SkipItem("Expected ':' after the property name.", Token.CloseBrace);
            return null;
        }

        isRecovering = false;
        Advance();
        return ParseItem(depth, Token.CloseBrace) is { } value ? new(name.Value, value) { NameSpan = name.Span } : null;
    }

    private void SkipTooDeep()
    {
        Report(scanner.Span, $"The value is nested deeper than the limit of {Limits.Nesting} levels.");
        var open = 0;
        do
        {
            open += scanner.Token switch { Token.OpenBrace or Token.OpenBracket => 1, Token.CloseBrace or Token.CloseBracket => -1, _ => 0 };
            Advance();
        }
        while (open > 0 && scanner.Token != Token.End);
    }
}
