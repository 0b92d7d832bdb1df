using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;

namespace Wsd.Configuration.When;

/// <summary>Parses a when-clause by VS Code's grammar, with its leniencies.</summary>
internal sealed class WhenParser(string clause)
{
    private readonly List<WhenToken> tokens = WhenScanner.Scan(clause);
    private int next;

    /// <summary>The context keys met so far.</summary>
    public HashSet<string> Keys { get; } = [];

    private WhenToken Peek => tokens[next];

    public Condition Parse()
    {
        var condition = ParseAlternatives(depth: 0, negated: false);
        return Peek.Kind == WhenTokenKind.End ? condition : throw Expected("'&&' or '||'");
    }

    private bool Skip(string symbol)
    {
        var found = Peek.Is(symbol);
        next += found ? 1 : 0;
        return found;
    }

    private WsdException Expected(string what, WhenToken? found = null)
    {
        found ??= Peek;
        var instead = found switch
        {
            { Kind: WhenTokenKind.End } => "the end",
            { Kind: WhenTokenKind.Error, Text: ['\'', ..] } => "a quote that is not closed",
            _ => $"'{found.Text}'",
        };
        return new(ErrorCode.InvalidParams, $"The when-clause does not parse: expected {what} at column {found.Offset + 1}, but found {instead}.");
    }

    private Condition ParseAlternatives(int depth, bool negated) =>
        ParseChain("||", isAll: negated, () => ParseChain("&&", isAll: !negated, () => ParseTerm(depth, negated)));

    private Condition ParseChain(string symbol, bool isAll, Func<Condition> parsePart)
    {
        List<Condition> parts = [parsePart()];
        while (Skip(symbol))
        {
            parts.Add(parsePart());
        }

        return parts is [var only] ? only : isAll ? Condition.All(parts) : Condition.Any(parts);
    }

    private Condition ParseTerm(int depth, bool negated)
    {
        var hasBang = Skip("!");
        negated ^= hasBang;
        if (Skip("true") || Skip("false"))
        {
            return new Constant(tokens[next - 1].Is("true") != negated);
        }

        if (Skip("("))
        {
            var inner = depth < Limits.Nesting
                ? ParseAlternatives(depth + 1, negated)
                : throw new WsdException(ErrorCode.InvalidParams, $"The when-clause is nested deeper than the limit of {Limits.Nesting} levels.");
            return Skip(")") ? inner : throw Expected("')'");
        }

        var key = Peek.Kind == WhenTokenKind.Word ? tokens[next++].Text : throw Expected("a context key");
        Keys.Add(key);
        return (hasBang ? null : ParseOperator(key, negated)) ?? IsSet(key, negated);
    }

    private static KeyTest IsSet(string key, bool negated) => new(key, Operation: null, context => context(key) is { IsTruthy: true }, negated);

    private Condition? ParseOperator(string key, bool negated)
    {
        if (Peek.Kind != WhenTokenKind.Symbol || Peek.Text is "(" or ")" or "!" or "&&" or "||" or "true" or "false")
        {
            return null;
        }

        var symbol = tokens[next++].Text;
        switch (symbol)
        {
            case "=~":
                var start = next;
                var regex = ParseRegex();
                return new KeyTest(key, symbol + TextSince(start), context => regex.IsMatch(JavaScript.ToText(context(key))), negated);
            case "in" or "not":
                var list = symbol == "in" || Skip("in") ? ParseValue() : throw Expected("'in' after 'not'");
                Keys.Add(list);
                return new KeyTest(key, "in " + list, context => IsIn(context(key), context(list)), negated ^ (symbol == "not"));
            case ['=' or '!', ..]:
                negated ^= symbol[0] == '!';
                var isFlag = Peek.Is("true") || Peek.Is("false");
                var value = ParseValue();
                return isFlag
                    ? IsSet(key, negated ^ (value == "false"))
                    : new KeyTest(key, "==" + value, context => JavaScript.LooselyEquals(context(key), value), negated);
            default:
                var text = ParseValue();
                var limit = JavaScript.ParseFloat(text);
                var comparison = new Comparison(key, Less: symbol[0] == '<', OrEqual: symbol.Length == 2, limit)
                {
                    LimitText = double.IsNaN(limit) ? text : null,
                };
                return negated ? comparison.Opposite() : comparison;
        }
    }

    private static bool IsIn(JsonValue? item, JsonValue? collection) => collection is JsonArray array
        ? item is not (JsonArray or JsonObject) && array.Items.Any(other => JsonValue.AreEqual(item, other))
        : item is JsonString name && collection?[name.Value] is not null;

    /// <summary>A value that is left out is the empty string: <c>lang == </c> is valid.</summary>
    private string ParseValue() =>
        Peek.Kind is WhenTokenKind.Word or WhenTokenKind.Quoted || Peek.Is("true") || Peek.Is("false") || Peek.Is("in") ? tokens[next++].Text : "";

    private JavaScriptRegex ParseRegex()
    {
        var first = Peek.Kind is WhenTokenKind.Regex or WhenTokenKind.Quoted or WhenTokenKind.Error ? tokens[next++] : throw Expected("a regular expression");
        var isQuoted = first.Kind == WhenTokenKind.Quoted;
        var text = isQuoted ? first.Text : first.Text + RestOfRegex(first);
        var (open, close) = (isQuoted ? text.IndexOf('/') : 0, text.LastIndexOf('/'));
        var flags = isQuoted ? (text[(close + 1)..].StartsWith('i') ? "i" : "") : text[(close + 1)..].Replace("g", "").Replace("y", "");
        if (close - open - 1 > JavaScriptRegex.MaxLength)
        {
            throw new WsdException(
                ErrorCode.InvalidParams,
                $"The regular expression at column {first.Offset + 1} is longer than the limit of {JavaScriptRegex.MaxLength:N0} characters.");
        }

        var isWellFormed = open < close && flags.All("imsuvd".Contains) && flags.Distinct().Count() == flags.Length;
        return (isWellFormed ? JavaScriptRegex.TryCreate(text[(open + 1)..close], flags) : null) ?? throw Expected("a valid regular expression", first);
    }

    /// <summary>People leave slashes unescaped, as in <c>/src/test/</c>, so the expression runs on to the next operator.</summary>
    private string RestOfRegex(WhenToken first)
    {
        var start = next;
        var open = first.Text.Count(c => c == '(') - first.Text.Count(c => c == ')');
        while (Peek.Kind != WhenTokenKind.End && !Peek.Is("&&") && !Peek.Is("||") && (open += Peek.Is("(") ? 1 : Peek.Is(")") ? -1 : 0) >= 0)
        {
            next++;
        }

        return TextSince(start);
    }

    private string TextSince(int start) => string.Concat(tokens[start..next].Select(token => token.Text));
}
