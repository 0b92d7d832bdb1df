using GlobExpressions;

namespace Wsd.FileSystem.Globs;

/// <summary>A glob pattern that matches whole paths exactly as VS Code's do.</summary>
public sealed class Glob
{
    private readonly string pattern;
    private readonly bool ignoreCase;
    private readonly bool isAboutNames;
    private readonly Func<string, bool> matches;
    private GlobPart[]? parts;

    /// <exception cref="WsdException">The pattern has too many alternatives.</exception>
    public Glob(string pattern, bool ignoreCase = false)
    {
        var isEmpty = pattern.Length == 0;
        this.pattern = pattern = pattern.Trim();
        this.ignoreCase = ignoreCase;

        // A class can match a separator.
        isAboutNames = pattern.StartsWith("**/", StringComparison.Ordinal) && pattern.AsSpan(3) is [_, ..] name
            && name.IndexOfAny(@"/\[") < 0 && !name.Contains("**", StringComparison.Ordinal);
        matches = isEmpty ? _ => false : CommonShape(pattern, ignoreCase) ?? PlainWildcards(pattern, ignoreCase) ?? AnyPattern(pattern, ignoreCase);
    }

    public bool IsMatch(string path) => matches(path);

    /// <summary>The same for a name in a folder, without joining the two where the name alone decides.</summary>
    /// <param name="prefix">The folder's path and a <c>/</c>, or nothing.</param>
    public bool IsMatch(string prefix, string name) => matches(isAboutNames ? name : prefix + name);

    /// <summary>Whether some path below a folder might match. The pattern alone decides.</summary>
    /// <param name="prefix">The folder's path and a <c>/</c>.</param>
    public bool CouldMatchBelow(string prefix) =>
        pattern.StartsWith("**/", StringComparison.Ordinal) || GlobPart.Match(parts ??= new GlobParser(ignoreCase).Parse(pattern), prefix, isOpenEnded: true);

    /// <summary>Whether a text has a character that makes it more than a plain path.</summary>
    public static bool HasWildcards(string text) => text.AsSpan().ContainsAny("*?[{");

    /// <summary>Says what is wrong with a pattern, or null if nothing is.</summary>
    public static string? FindMistake(string pattern)
    {
        try
        {
            var parser = new GlobParser(ignoreCase: false);
            parser.Parse(pattern.Trim());
            return parser.Mistake;
        }
        catch (WsdException)
        {
            return $"it has more than the limit of {Limits.GlobAlternatives:N0} alternatives";
        }
    }

    internal static Func<string, bool> AnyPattern(string pattern, bool ignoreCase)
    {
        var parser = new GlobParser(ignoreCase);
        var parts = parser.Parse(pattern);
        var (needed, comparison) = (LongestPlainRun(pattern), ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        return path => !parser.MatchesNothing && path.Contains(needed, comparison) && GlobPart.Match(parts, path);
    }

    /// <summary>Text that every match holds, which rules most paths out at little cost.</summary>
    private static string LongestPlainRun(string pattern)
    {
        var end = pattern.AsSpan().IndexOfAny("{}[]");
        var longest = "";
        foreach (var run in pattern[..(end < 0 ? pattern.Length : end)].Split('*', '?', '/'))
        {
            longest = run.Length > longest.Length && IsPlain(run) ? run : longest;
        }

        return longest;
    }

    /// <summary><c>**/*.ext</c>, <c>**/*.{a,b}</c>, <c>**/name</c>, <c>name/**</c> and <c>name</c> need only a comparison.</summary>
    private static Func<string, bool>? CommonShape(string pattern, bool ignoreCase)
    {
        var comparison = ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (pattern.StartsWith("**/*", StringComparison.Ordinal) && pattern[4..] is var ending && IsPlain(ending))
        {
            return path => path.EndsWith(ending, comparison);
        }

        if (pattern.StartsWith("**/*.{", StringComparison.Ordinal) && pattern.EndsWith('}')
            && pattern[6..^1].Split(',') is { Length: <= 32 } extensions && Array.TrueForAll(extensions, IsPlain))
        {
            return EndsInAny(Array.ConvertAll(extensions, extension => $".{extension}"), comparison);
        }

        if (pattern.StartsWith("**/", StringComparison.Ordinal) && pattern[3..] is var name && IsPlain(name))
        {
            return path => path.EndsWith(name, comparison) && (path.Length == name.Length || GlobPart.IsSeparator(path[^(name.Length + 1)]));
        }

        if (pattern.EndsWith("/**", StringComparison.Ordinal) && pattern[..^3] is var folder && IsPlain(folder))
        {
            return path => path.StartsWith(folder, comparison) && (path.Length == folder.Length || GlobPart.IsSeparator(path[folder.Length]));
        }

        return IsPlain(pattern) ? path => path.Equals(pattern, comparison) : null;
    }

    private static Func<string, bool> EndsInAny(string[] endings, StringComparison comparison) => path =>
    {
        foreach (var ending in endings)
        {
            if (path.EndsWith(ending, comparison))
            {
                return true;
            }
        }

        return false;
    };

    /// <summary>
    /// Paths with <c>?</c> and one <c>*</c> in a name go to the Glob library. It gets no more than that,
    /// because it backtracks on each further star and reads braces, classes and <c>**</c> in its own way.
    /// </summary>
    private static Func<string, bool>? PlainWildcards(string pattern, bool ignoreCase) =>
        pattern.Length <= byte.MaxValue && pattern.Split('/').All(name => name.Count(c => c == '*') <= 1 && IsPlain(name.Replace('*', '_').Replace('?', '_')))
            ? ByLibrary(pattern, ignoreCase)
            : null;

    private static Func<string, bool> ByLibrary(string pattern, bool ignoreCase) =>
        new GlobExpressions.Glob(
            pattern, GlobOptions.Compiled | GlobOptions.MatchFullPath | (ignoreCase ? GlobOptions.CaseInsensitive : GlobOptions.None)).IsMatch;

    private static bool IsPlain(string name) => name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');
}
