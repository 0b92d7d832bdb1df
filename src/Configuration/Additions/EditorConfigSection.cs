using EditorConfig.Core;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Configuration.Additions;

/// <summary>A <c>[glob]</c> of an <c>.editorconfig</c>, and the properties under it.</summary>
internal sealed class EditorConfigSection(SourceFile file, string pattern)
{
    // The library backtracks once for each of these, and spells out every alternative.
    private const int MaxGlobStars = 4;

    public static string TooComplex =>
        $"The section is ignored: its glob is past the limit of {Limits.GlobAlternatives:N0} alternatives, or of {MaxGlobStars} '**'.";

    public SourceFile File => file;

    public string Pattern { get; } = pattern;

    public List<JsonProperty> Properties { get; } = [];

    public bool IsTooComplex { get; } =
        pattern.Split("**").Length > MaxGlobStars + 1 || (pattern.Contains('{') && CountAlternatives(pattern) > Limits.GlobAlternatives);

    private Func<string, bool> Matcher => field ??= CreateMatcher();

    /// <param name="relativePath">From the folder of the <c>.editorconfig</c>, with <c>/</c> between names.</param>
    public bool Matches(string relativePath) => Pattern == "*" || (!IsTooComplex && Matcher("/" + relativePath));

    private Func<string, bool> CreateMatcher() =>
        GlobMatcher.Create(Pattern.Contains('/') ? "/" + Pattern.TrimStart('/') : "/**/" + Pattern, new() { Dot = true }).IsMatch;

    /// <summary>Here braces nest, and <c>{1..9}</c> is a range of numbers.</summary>
    private static double CountAlternatives(string pattern)
    {
        // For each open brace: what came before it, and its finished alternatives.
        var open = new List<(double Before, double Finished, int Start)>();
        var current = 1.0;
        for (var i = 0; i < pattern.Length && open.Count <= Limits.Nesting; i += pattern[i] == '\\' ? 2 : 1)
        {
            if (pattern[i] == '{')
            {
                open.Add((current, 0, i + 1));
                current = 1;
            }
            else if (pattern[i] == ',' && open.Count > 0)
            {
                open[^1] = open[^1] with { Finished = open[^1].Finished + current };
                current = 1;
            }
            else if (pattern[i] == '}' && open.Count > 0)
            {
                var (before, finished, start) = open[^1];
                open.RemoveAt(open.Count - 1);
                current = before * (RangeSize(pattern[start..i]) ?? finished + current);
            }
        }

        return open.Count > Limits.Nesting
            ? double.PositiveInfinity
            : open.Aggregate(current, (count, brace) => count * brace.Before * Math.Max(1, brace.Finished));
    }

    private static double? RangeSize(string text) =>
        text.Split("..") is [var first, var last] && double.TryParse(first, out var from) && double.TryParse(last, out var to)
            ? Math.Max(Math.Abs(from), Math.Abs(to)) < int.MaxValue ? Math.Abs(to - from) + 1 : double.PositiveInfinity
            : null;
}
