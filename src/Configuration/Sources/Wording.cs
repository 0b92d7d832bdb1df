namespace Wsd.Configuration.Sources;

/// <summary>Pieces of the sentences that users read.</summary>
public static class Wording
{
    public const string HowToTrust = "Run 'wsd trust' in the workspace to trust it, or pass --trust for one run.";

    public static string WithArticle(string noun) => noun == "null" ? noun : "aeiou".Contains(noun[0]) ? $"an {noun}" : $"a {noun}";

    /// <summary>"a, b or c".</summary>
    public static string OneOf(IReadOnlyList<string> choices) =>
        choices.Count < 2 ? string.Concat(choices) : $"{string.Join(", ", choices.SkipLast(1))} or {choices[^1]}";

    /// <summary>" Did you mean 'x'?", or nothing if no candidate is near.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates) => DidYouMean(Spelling.Nearest(typed, candidates));

    /// <summary>The same, for a guess that has been made already.</summary>
    public static string DidYouMean(string? meant) => meant is null ? "" : $" Did you mean '{meant}'?";
}
