using System.Collections;
using System.Text;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Finding;

/// <summary>One line of a <c>.gitignore</c>. Unlike VS Code's globs, it has escapes and named classes, and no braces.</summary>
internal sealed class IgnorePattern
{
    // To a glob a backslash separates names. To git it does not.
    private const char Backslash = '\u015C';

    private static readonly Dictionary<string, Func<char, bool>> NamedClasses = new()
    {
        ["alnum"] = char.IsAsciiLetterOrDigit,
        ["alpha"] = char.IsAsciiLetter,
        ["blank"] = c => c is ' ' or '\t',
        ["cntrl"] = c => c is < ' ' or '\u007F',
        ["digit"] = char.IsAsciiDigit,
        ["graph"] = c => c is > ' ' and <= '~',
        ["lower"] = char.IsAsciiLetterLower,
        ["print"] = c => c is >= ' ' and <= '~',
        ["punct"] = c => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c),
        ["space"] = c => c is ' ' or '\t' or '\n' or '\r',
        ["upper"] = char.IsAsciiLetterUpper,
        ["xdigit"] = char.IsAsciiHexDigit,
    };

    private readonly bool foldersOnly;
    private readonly bool isAnchored;
    private readonly string plainStart;
    private readonly string plainEnd;
    private readonly GlobPart[]? parts;

    private IgnorePattern(string text)
    {
        Includes = text[0] == '!';
        foldersOnly = text[^1] == '/';
        text = text[(Includes ? 1 : 0)..^(foldersOnly ? 1 : 0)];
        isAnchored = text.Contains('/');
        plainEnd = text[(text.AsSpan().LastIndexOfAny(@"*?]\/") + 1)..];
        text = text.StartsWith('/') ? text[1..] : text;
        plainStart = text.AsSpan().IndexOfAny(@"*?[\") is >= 0 and var special ? text[..special] : text;
        parts = Compile(text, plainStart.Length);
    }

    /// <summary>Whether it takes back what earlier lines ignore.</summary>
    public bool Includes { get; }

    /// <summary>Null for a blank line or a comment.</summary>
    public static IgnorePattern? Parse(string line)
    {
        var text = line.TrimEnd(' ');
        var keepsSpace = text.Length < line.Length && (text.Length - text.TrimEnd('\\').Length) % 2 == 1;
        return text is [] or ['#', ..] ? null : new(AsBytes(keepsSpace ? text + ' ' : text));
    }

    /// <summary>A name as git matches it: byte by byte.</summary>
    public static string AsMatched(string name) => AsBytes(name).Replace('\\', Backslash);

    /// <param name="prefix">The way from the ignore file's folder to the entry's, ending in <c>/</c> unless it is empty.</param>
    public bool Matches(string prefix, string name, bool isFolder) =>
        parts is not null && (isFolder || !foldersOnly) && name.EndsWith(plainEnd, StringComparison.Ordinal)
        && (isAnchored ? prefix + name : name) is var path && path.StartsWith(plainStart, StringComparison.Ordinal) && GlobPart.Match(parts, path);

    private static string AsBytes(string text) => Ascii.IsValid(text) ? text : Encoding.Latin1.GetString(RawNames.Encode(text));

    /// <summary>Null for a malformed pattern, which git never matches.</summary>
    private static GlobPart[]? Compile(string text, int plainLength)
    {
        var parts = new List<GlobPart>();
        for (var i = 0; i < text.Length; i++)
        {
            var part = text[i] switch
            {
                '*' => Stars(text, ref i, plainLength),
                '?' => GlobPart.NoSeparator,
                '[' => Class(text, ref i),
                _ => Escaped(text, ref i) is { } literal ? GlobPart.Of(literal) : null,
            };
            if (part is null)
            {
                return null;
            }

            parts.Add(part);
        }

        return [.. parts];
    }

    private static char? Escaped(string text, ref int i) => text[i] != '\\' ? text[i] : ++i == text.Length ? null : text[i] == '\\' ? Backslash : text[i];

    private static GlobPart Stars(string text, ref int i, int plainLength)
    {
        var first = i;
        while (i + 1 < text.Length && text[i + 1] == '*')
        {
            i++;
        }

        // Git compares the plain start of a pattern apart, so stars straight after that count as at the start.
        var startsName = first == plainLength || text[first - 1] == '/';
        if (i > first && startsName && i + 1 < text.Length && text[i + 1] == '/')
        {
            i++;
            return new GlobPart.Folders(isLast: false);
        }

        return i > first && startsName && i + 1 == text.Length ? new GlobPart.Many(crossesSeparators: true) : GlobPart.Star;
    }

    private static GlobPart.One? Class(string text, ref int i)
    {
        var negated = text.AsSpan(i + 1) is ['!' or '^', ..];
        var members = new BitArray(Backslash + 1);
        var (first, end) = (i + (negated ? 2 : 1), 0);
        for (i = first; i < text.Length && (text[i] != ']' || i == first); i++)
        {
            // The next ']' is looked for once, however many "[:" come before it.
            end = end >= 0 && end <= i ? text.IndexOf(']', i) : end;
            if (text.AsSpan(i) is ['[', ':', ..] && end > i + 2 && text[end - 1] == ':')
            {
                if (!NamedClasses.TryGetValue(text[(i + 2)..(end - 1)], out var named))
                {
                    return null;
                }

                for (var c = '\0'; char.IsAscii(c); c++)
                {
                    members[c] |= named(c);
                }

                i = end;
            }
            else if (Range(text, ref i) is var (low, high))
            {
                // The start of a range that runs backwards still counts.
                for (var c = low; c == low || c <= high; c++)
                {
                    members[c] = true;
                }
            }
        }

        return i < text.Length ? new(c => c != '/' && members[c] != negated) : null;
    }

    /// <summary><c>a-z</c>, or one character. Null if the text ends in the middle of an escape.</summary>
    private static (char Low, char High)? Range(string text, ref int i)
    {
        if (Escaped(text, ref i) is not { } low)
        {
            return null;
        }

        if (text.AsSpan(i + 1) is not ['-', not ']', ..])
        {
            return (low, low);
        }

        i += 2;
        return Escaped(text, ref i) is { } high ? (low, high) : null;
    }
}
