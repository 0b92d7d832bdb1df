using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Extensions.Snippets;

internal sealed record SnippetMistake(int Offset, string Message);

/// <summary>
/// Finds what a snippet's author meant as a placeholder and VS Code inserts as text. VS Code rejects no
/// body, and a body is full of other languages' <c>${</c>, so only numbers and its own variables are judged.
/// </summary>
internal sealed class SnippetSyntax
{
    private static readonly string[] VariablePrefixes = ["TM_", "CURRENT_", "WORKSPACE_", "RELATIVE_FILEPATH", "CLIPBOARD", "CURSOR_", "RANDOM", "UUID", "BLOCK_COMMENT_", "LINE_COMMENT"];

    private readonly string body;

    // The placeholders that are open, each with its name if it is one to judge.
    private readonly List<(int Offset, string? Name)> open = [];
    private int position;

    private SnippetSyntax(string body) => this.body = body;

    public static SnippetMistake? FindMistake(string body) => new SnippetSyntax(body).Scan();

    private SnippetMistake? Scan()
    {
        while (position < body.Length)
        {
            switch (body.AsSpan(position++))
            {
                case ['\\', '$' or '}' or '\\', ..]:
                    position++;
                    break;
                case ['}', ..] when open.Count > 0:
                    open.RemoveAt(open.Count - 1);
                    break;
                case ['$', '{', ..] when ScanPlaceholder(position - 1) is { } mistake:
                    return mistake;
            }
        }

        return open.Find(placeholder => placeholder.Name is not null) is (var offset, { } name) ? new(offset, $"'${{{name}:' is not closed with '}}'") : null;
    }

    private SnippetMistake? ScanPlaceholder(int start)
    {
        var end = start + 2;
        var isNumber = end < body.Length && char.IsAsciiDigit(body[end]);
        while (end < body.Length && (char.IsAsciiDigit(body[end]) || (!isNumber && (char.IsAsciiLetter(body[end]) || body[end] == '_'))))
        {
            end++;
        }

        var name = body[(start + 2)..end];
        var isJudged = isNumber || Array.Exists(VariablePrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        position = end + 1;
        string? fault = null;
        switch (body.AsSpan(end))
        {
            case ['}', ..] when name.Length > 0:
                break;
            case [':', ..] when name.Length > 0:
                open.Add((start, isJudged ? name : null));
                fault = open.Count > Limits.Nesting ? $"placeholders are nested deeper than the limit of {Limits.Nesting} levels" : null;
                break;
            case ['|', ..] when isNumber:
                fault = name == "0" ? "the final tab stop, 0, cannot be a choice" : ScanChoice() ? null : $"the choice '${{{name}|' needs options with commas between them, and '|}}' at the end";
                break;
            case ['/', ..] when isJudged:
                fault = ScanTransform(name);
                break;
            default:
                // As in the shell's ${1%.*}, unless nothing closes it.
                position = end;
                fault = isJudged && body.IndexOf('}', end) < 0 ? $"'${{{name}' is not closed with '}}'" : null;
                break;
        }

        return fault is null ? null : new(start, fault);
    }

    private bool ScanChoice()
    {
        while (Until(",|") is { Length: > 0 })
        {
            if (body[position - 1] == '|')
            {
                return position < body.Length && body[position++] == '}';
            }
        }

        return false;
    }

    private string? ScanTransform(string name)
    {
        var pattern = Until("/");

        // In the format, ${1:/upcase} has a slash of its own.
        while (Until("/$") is not null && body[position - 1] == '$')
        {
            _ = body.AsSpan(position) is ['{', >= '0' and <= '9', ..] ? Until("}") : null;
        }

        return Until("}") is not { } flags ? $"the transform '${{{name}/' must have the form /pattern/format/flags}}"
            : !flags.All("dgimsuvy".Contains) || JavaScriptRegex.TryCreate(pattern!, flags) is null ? $"the transform of '${{{name}}}' has a regular expression or flags that are not valid"
            : null;
    }

    /// <summary>The text up to the next of some characters that is not escaped, which is passed. Null at the end of the body.</summary>
    private string? Until(string stops)
    {
        for (var start = position; position < body.Length; position += body[position] == '\\' ? 2 : 1)
        {
            if (stops.Contains(body[position]))
            {
                return body[start..position++];
            }
        }

        position = body.Length;
        return null;
    }
}
