using System.Text;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks.Shells;

/// <summary>
/// Writes a command line so that inputs and paths stay text. It follows the quotes of what the author wrote, and spells each
/// value for the place where it stands. Where it cannot be sure of that place, it refuses a value that is not plain.
/// </summary>
internal sealed class ShellLine(Dialect dialect)
{
    // PowerShell takes the typographic quotes for the plain ones.
    private const string SingleQuotes = "'‘’‚‛";
    private const string DoubleQuotes = "\"“”„";

    private readonly StringBuilder line = new();

    // The character that ends each construct that is open.
    private readonly Stack<char> open = [];
    private int scanned;

    private bool endsInBareDigits;

    // What has made the rest of the line impossible to follow.
    private string? obstacle = dialect == Dialect.Unknown ? "for a shell whose quoting is not known" : null;

    private char Within => open.TryPeek(out var end) ? end : ' ';

    private char Escape => dialect switch { Dialect.PowerShell => '`', Dialect.Cmd => '^', _ => '\\' };

    /// <exception cref="WsdException">A value cannot be kept as text.</exception>
    public static string Write(Dialect dialect, IEnumerable<Piece> pieces)
    {
        var writer = new ShellLine(dialect);
        foreach (var piece in pieces.Where(piece => piece.Text.Length > 0))
        {
            writer.Add(piece);
        }

        return writer.line.ToString();
    }

    public static bool IsPlain(string text, Dialect dialect) =>
        text.All(c => char.IsLetterOrDigit(c) || "_-./:+".Contains(c) || (c == '\\' && dialect is Dialect.Cmd or Dialect.PowerShell));

    private static string Before(char escape, string special, string text) => string.Concat(text.Select(c => special.Contains(c) ? $"{escape}{c}" : $"{c}"));

    private static string Doubled(string special, string text) => string.Concat(text.Select(c => special.Contains(c) ? $"{c}{c}" : $"{c}"));

    private void Add(Piece piece)
    {
        if (!piece.IsData)
        {
            // Right before a redirection, the shell would take a number for the file descriptor.
            line.Append(endsInBareDigits && piece.Text[0] is '<' or '>' ? "\"\"" : "").Append(piece.Text);
            endsInBareDigits = false;
            return;
        }

        var unread = line.ToString(scanned, line.Length - scanned);
        var isEscaped = Scan(unread);
        var name = unread.AsSpan().TrimEnd("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");

        // After "$NAME" a value would lengthen the name, and a backslash would take its first character.
        var endsName = dialect is Dialect.Posix or Dialect.Fish && obstacle is null && Within is not ('\'' or '\n') && name.EndsWith("$");
        line.Append(endsName ? "\"\"" : isEscaped && obstacle is null ? $"{Escape}" : "");
        line.Append(IsPlain(piece.Text, dialect) ? piece.Text : Spell(piece.Text) ?? throw new WsdException(
            ErrorCode.InvalidValue,
            $"{(piece.IsSecret ? "A password" : $"'{piece.Text}'")} cannot be kept as text {Hindrance()}. Pass it through 'options.env', or use a task of the type process."));
        scanned = line.Length;
        endsInBareDigits = dialect is Dialect.Posix or Dialect.Fish && obstacle is null && Within is ' ' or ')' && piece.Text.All(char.IsAsciiDigit);
    }

    private string Hindrance() => obstacle ?? (dialect == Dialect.Cmd ? "by cmd.exe" : Within == '\n' ? "in a comment" : "inside ${…}");

    private string? Spell(string text) => obstacle is not null || open.Contains('}') ? null : (dialect, Within) switch
    {
        (_, '\n') => text.AsSpan().ContainsAny('\r', '\n') ? null : text,
        (Dialect.Cmd, _) when text.AsSpan().ContainsAny("\"%!\r\n") => null,
        (Dialect.Cmd, '"') => text,

        // A program reads a backslash before a quote as an escape.
        (Dialect.Cmd, _) => $"\"{text}{text[text.TrimEnd('\\').Length..]}\"",
        (Dialect.PowerShell, '\'') => Doubled(SingleQuotes, text),
        (Dialect.PowerShell, '"') => Before('`', DoubleQuotes + "`$", text),
        (Dialect.PowerShell, _) => Before('`', DoubleQuotes + SingleQuotes + "`$ \t&|;,(){}<>@#", text) is var bare
            && !text.Any(c => c is not (' ' or '\t') && char.IsWhiteSpace(c))
            ? bare
            : null,
        (Dialect.Fish, '\'') => Before('\\', "\\'", text),
        (Dialect.Fish, '"') => Before('\\', "\\\"$", text),
        (Dialect.Fish, _) => $"'{Before('\\', "\\'", text)}'",
        (_, '\'') => text.Replace("'", @"'\''"),
        (_, '"') => Before('\\', "\\\"$`", text),
        _ => $"'{text.Replace("'", @"'\''")}'",
    };

    /// <returns>Whether the text ends in an escape that has nothing to escape yet.</returns>
    private bool Scan(string text)
    {
        for (var i = 0; i < text.Length && obstacle is null; i++)
        {
            var c = dialect != Dialect.PowerShell ? text[i] : SingleQuotes.Contains(text[i]) ? '\'' : DoubleQuotes.Contains(text[i]) ? '"' : text[i];
            var isLiteral = Within == '\n' || (Within == '\'' && dialect != Dialect.Fish) || (Within == '"' && dialect == Dialect.Cmd);
            if (c == Escape && !isLiteral)
            {
                if (++i == text.Length)
                {
                    return true;
                }
            }
            else if (open.Count > 0 && c == Within)
            {
                open.Pop();
            }
            else if (!isLiteral && Within != '\'')
            {
                i += Enter(c, text.AsSpan(i), startsWord: scanned + i == 0 || (i > 0 && " \t\n;&|(".Contains(text[i - 1]) && (i < 2 || text[i - 2] != Escape)));
            }
        }

        return false;
    }

    /// <returns>How many further characters the start of the construct takes.</returns>
    private int Enter(char c, ReadOnlySpan<char> rest, bool startsWord)
    {
        var isBare = Within != '"';
        obstacle = (dialect, isBare) switch
        {
            (Dialect.Posix, _) when c == '`' => "after a backquote; $(…) would do",
            (Dialect.Posix, _) when rest is ['$', '(', '(', ..] or ['$', '[', ..] || (isBare && rest is ['(', '(', ..]) => "after arithmetic",
            (Dialect.Posix, true) when rest is ['<', '<', not '<', ..] or ['<', '<'] => "after the start of a here-document",
            (Dialect.Posix, true) when rest is ['$', '\'', ..] => "after $'…'",
            (Dialect.Posix, true) when c == '\'' && Within == '}' && open.Contains('"') => "after a quote inside \"${…}\"",
            (Dialect.Posix, true) when open.Count > 0 && startsWord && rest.StartsWith("case") && rest is [_, _, _, _, ' ' or '\t', ..] =>
                "after 'case' in parentheses",
            (Dialect.PowerShell, true) when rest is ['@', '\'' or '"', ..] or ['<', '#', ..] or ['-', '-', '%', ..] => $"after {rest[..2]}",
            _ => null,
        };
        (char? End, int Skipped) construct = c switch
        {
            '"' => ('"', 0),
            _ when dialect == Dialect.Cmd => (null, 0),
            '$' when rest is [_, '(' or '{', ..] => (rest[1] == '(' ? ')' : '}', 1),
            '<' when rest.StartsWith("<<<") => (null, 2),
            '\'' when isBare => ('\'', 0),
            '(' when isBare && Within != '}' => (')', 0),
            '#' when isBare && startsWord && Within != '}' => ('\n', 0),
            _ => (null, 0),
        };
        if (construct.End is { } end)
        {
            open.Push(end);
        }

        return construct.Skipped;
    }
}
