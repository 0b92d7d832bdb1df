using System.Text;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Extensions.Snippets;

internal sealed record SnippetMistake(int Offset, string Message);

/// <summary>Parses a snippet's body. As in VS Code, no body is rejected: what is not a well-formed field is text.</summary>
internal sealed class SnippetParser
{
    // A choice, transform or group that fails may have read to the end. Once this many characters were read in vain, none is tried.
    private const int MaxWasted = Limits.MiB;

    private readonly string body;
    private readonly int lastBrace;
    private int position;
    private int wasted;

    public SnippetParser(string body)
    {
        this.body = body;
        lastBrace = body.LastIndexOf('}');
        Parts = ParseParts(depth: 0);
    }

    public IReadOnlyList<SnippetPart> Parts { get; }

    /// <summary>
    /// The first thing that was meant as a field and is text. A body is full of other languages'
    /// <c>${</c>, so only tab stops and VS Code's own variables are judged.
    /// </summary>
    public SnippetMistake? Mistake { get; private set; }

    private bool IsAtEnd => position >= body.Length;

    private List<SnippetPart> ParseParts(int depth)
    {
        var parts = new List<SnippetPart>();
        while (!IsAtEnd && (depth == 0 || body[position] != '}'))
        {
            var start = position;
            if (body[position] != '$')
            {
                parts.Add(new SnippetPart.Text(Until(depth == 0 ? "$" : "$}", escaped: @"$}\")));
            }
            else if (!ParseField(parts, depth))
            {
                parts.Add(new SnippetPart.Text("$"));
                position = start + 1;
            }
        }

        return parts;
    }

    private bool ParseField(List<SnippetPart> parts, int depth)
    {
        var start = position++;
        var isBraced = Skip('{');
        if (Name() is not { Length: > 0 } name)
        {
            return false;
        }

        var field = new SnippetPart.Field(name, []);
        if (!isBraced || Skip('}'))
        {
            parts.Add(field);
            return true;
        }

        if (depth < Limits.Nesting && Skip(':'))
        {
            var inner = ParseParts(depth + 1);
            var isClosed = Skip('}') || Blame($"'${{{name}:' is not closed with '}}'");
            parts.AddRange(isClosed ? [field with { Default = inner }] : [new SnippetPart.Text($"${{{name}:"), .. inner]);
            return true;
        }

        var kind = IsAtEnd || wasted > MaxWasted ? ' ' : body[position++];
        var parsed = kind switch
        {
            '|' when field.Number > 0 => ParseChoices() is { } choices ? field with { Choices = choices } : null,
            '/' => ParseTransform() is { } transform ? field with { Transform = transform } : null,
            _ => null,
        };
        if (parsed is not null)
        {
            parts.Add(parsed);
        }

        wasted += parsed is null && kind is '|' or '/' ? position - start : 0;
        return parsed is not null || kind switch
        {
            ':' => Blame($"placeholders are nested deeper than the limit of {Limits.Nesting} levels"),
            '|' when field.Number == 0 => Blame("the final tab stop, 0, cannot be a choice"),
            '|' => Blame($"the choice '${{{name}|' needs options with commas between them, and '|}}' at the end"),
            '/' => Blame($"the transform '${{{name}/' must have the form /pattern/format/flags}}, with a valid regular expression"),

            // As in the shell's ${1%.*}, unless nothing closes it.
            _ => lastBrace < start && Blame($"'${{{name}' is not closed with '}}'"),
        };

        bool Blame(string message)
        {
            Mistake ??= field.Number is not null || SnippetVariables.IsKnown(name) ? new(start, message) : null;
            return false;
        }
    }

    private List<string>? ParseChoices()
    {
        var choices = new List<string>();
        do
        {
            choices.Add(Until(",|", escaped: @",|\"));
        }
        while (Skip(','));
        return !choices.Contains("") && Skip('|') && Skip('}') ? choices : null;
    }

    private Transform? ParseTransform()
    {
        var start = position - 1;
        var pattern = Until("/", escaped: "/");
        var format = new List<FormatPart>();
        for (_ = Skip('/'); !IsAtEnd && body[position] != '/';)
        {
            var at = position;
            var part = body[position] == '$' ? ParseGroup() : new(Text: Until("/$", escaped: @"/\"));
            position = part is null ? at + 1 : position;
            format.Add(part ?? new(Text: "$"));
        }

        var flags = Skip('/') ? Until("}", escaped: "") : null;
        return flags is not null && Skip('}') && flags.All("dgimsuvy".Contains) && JavaScriptRegex.TryCreate(pattern, flags) is { } regex
            ? new(body[start..(position - 1)], regex, flags.Contains('g'), format)
            : null;
    }

    /// <summary><c>$1</c>, <c>${1}</c>, <c>${1:/upcase}</c>, <c>${1:+if}</c>, <c>${1:?if:else}</c>, <c>${1:-else}</c> or <c>${1:else}</c>.</summary>
    private FormatPart? ParseGroup()
    {
        var start = position++;
        var isBraced = Skip('{');
        if (!int.TryParse(Name(), out var group))
        {
            return null;
        }

        var part = !isBraced || wasted > MaxWasted || !Skip(':') ? new FormatPart(group)
            : Skip('/') ? new(group, Case: Name())
            : Skip('+') ? new(group, IfSet: Branch("}"))
            : Skip('?') ? new(group, IfSet: Branch(":"), IfEmpty: Skip(':') ? Branch("}") : "")
            : new(group, IfEmpty: Branch("}") is var otherwise && otherwise.StartsWith('-') ? otherwise[1..] : otherwise);
        var isWhole = part is not ({ Case: "" } or { IfSet: "" } or { IfEmpty: "" }) && (!isBraced || Skip('}'));
        wasted += isWhole ? 0 : position - start;
        return isWhole ? part : null;

        string Branch(string stop) => Until(stop, escaped: @"$}\");
    }

    /// <summary>Digits, or an identifier.</summary>
    private string Name()
    {
        var start = position;
        while (!IsAtEnd
            && (char.IsAsciiDigit(body[position]) || (!char.IsAsciiDigit(body[start]) && (char.IsAsciiLetter(body[position]) || body[position] == '_'))))
        {
            position++;
        }

        return body[start..position];
    }

    /// <summary>The text up to the end, or to the next of some characters. A backslash is dropped only before those that it can escape.</summary>
    private string Until(string stops, string escaped)
    {
        var text = new StringBuilder();
        for (; !IsAtEnd && !stops.Contains(body[position]); position++)
        {
            position += body.AsSpan(position) is ['\\', var next, ..] && escaped.Contains(next) ? 1 : 0;
            text.Append(body[position]);
        }

        return text.ToString();
    }

    private bool Skip(char c)
    {
        var isThere = !IsAtEnd && body[position] == c;
        position += isThere ? 1 : 0;
        return isThere;
    }
}
