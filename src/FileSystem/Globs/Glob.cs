using GlobExpressions;

namespace Wsd.FileSystem.Globs;

/// <summary>A glob pattern that matches whole paths exactly as VS Code's do.</summary>
public sealed class Glob
{
    private readonly Func<string, bool> matches;

    /// <exception cref="WsdException">The pattern has too many alternatives.</exception>
    public Glob(string pattern, bool ignoreCase = false)
    {
        var isEmpty = pattern.Length == 0;
        pattern = pattern.Trim();
        matches = isEmpty ? _ => false : CommonShape(pattern, ignoreCase) ?? PlainWildcards(pattern, ignoreCase) ?? AnyPattern(pattern, ignoreCase);
    }

    public bool IsMatch(string path) => matches(path);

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
        return path => !parser.MatchesNothing && GlobPart.Match(parts, path);
    }

    /// <summary><c>**/*.ext</c>, <c>**/name</c>, <c>name/**</c> and <c>name</c> need only a comparison.</summary>
    private static Func<string, bool>? CommonShape(string pattern, bool ignoreCase)
    {
        var comparison = ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (pattern.StartsWith("**/*", StringComparison.Ordinal) && pattern[4..] is var ending && IsPlain(ending))
        {
            return path => path.EndsWith(ending, comparison);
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

    /// <summary>
    /// Paths with <c>?</c> and one <c>*</c> in a name go to the Glob library. It gets no more than that,
    /// because it backtracks on each further star and reads braces, classes and <c>**</c> in its own way.
    /// </summary>
    private static Func<string, bool>? PlainWildcards(string pattern, bool ignoreCase) =>
        pattern.Length <= byte.MaxValue && pattern.Split('/').All(name => name.Count(c => c == '*') <= 1 && IsPlain(name.Replace('*', '_').Replace('?', '_')))
            ? ByLibrary(pattern, ignoreCase)
            : null;

    private static Func<string, bool> ByLibrary(string pattern, bool ignoreCase) =>
        new GlobExpressions.Glob(pattern, GlobOptions.Compiled | GlobOptions.MatchFullPath | (ignoreCase ? GlobOptions.CaseInsensitive : GlobOptions.None)).IsMatch;

    private static bool IsPlain(string name) => name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');
}
