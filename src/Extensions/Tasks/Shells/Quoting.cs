using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Tasks.Shells;

/// <summary>A command or an argument.</summary>
/// <param name="Style">"strong", "weak" or "escape", if its author chose one.</param>
internal sealed record Word(List<Piece> Pieces, string? Style = null);

/// <summary>
/// VS Code's rules for making a line of a command and its arguments. They apply to what
/// the author wrote; <see cref="ShellLine"/> sees to the rest.
/// </summary>
internal sealed class Quoting
{
    private readonly Dialect dialect;
    private readonly string? strong, weak, escape;
    private readonly string escaped;

    /// <param name="custom">The task's <c>options.shell.quoting</c>.</param>
    public Quoting(Dialect dialect, JsonValue? custom)
    {
        this.dialect = dialect;
        (strong, weak, escape, escaped) = custom is JsonObject
            ? (
                custom["strong"]?.AsString,
                custom["weak"]?.AsString,
                (custom["escape"]?["escapeChar"] ?? custom["escape"])?.AsString,
                custom["escape"]?["charsToEscape"]?.AsString ?? " ")
            : dialect switch
            {
                Dialect.Cmd => ("\"", null, null, ""),
                Dialect.PowerShell => ("'", "\"", "`", " \"'()"),
                _ => ((string?)"'", (string?)"\"", (string?)"\\", " \"'"),
            };
    }

    /// <summary>A command without arguments is a whole line already.</summary>
    public List<Piece> Join(List<Word> words)
    {
        var line = words is [{ Style: null } whole] ? whole.Pieces : [.. words.SelectMany(word => Quote(word).Prepend(new(" "))).Skip(1)];

        // To PowerShell, a line that starts with a quoted name is a string and no command.
        var isQuoted = line.Find(piece => piece.Text.Length > 0) is { } first
            && (first.IsData || (words is not [{ Style: null }] && first.Text[0] is '\'' or '"'));
        return dialect == Dialect.PowerShell && isQuoted ? [new("& "), .. line] : line;
    }

    private List<Piece> Quote(Word word) => (word.Style ?? (HasBareSpace(word) ? "strong" : null)) switch
    {
        "strong" when strong is not null => [new(strong), .. word.Pieces, new(strong)],
        "weak" when weak is not null => [new(weak), .. word.Pieces, new(weak)],
        "escape" when escape is not null =>
            word.Pieces.ConvertAll(piece => piece.IsData ? piece : new(string.Concat(piece.Text.Select(c => escaped.Contains(c) ? escape + c : $"{c}")))),
        _ => word.Pieces,
    };

    private bool HasBareSpace(Word word)
    {
        var text = string.Concat(word.Pieces.Select(piece => piece.IsData ? "_" : piece.Text));
        if (text is [var first, .., var last] && first == last && IsQuote(first))
        {
            return false;
        }

        char? open = null;
        foreach (var c in text)
        {
            if (open is null && c == ' ')
            {
                return true;
            }

            open = open == c ? null : open ?? (IsQuote(c) ? c : null);
        }

        return false;
    }

    private bool IsQuote(char c) => $"{c}" == strong || $"{c}" == weak;
}
