using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Checks;

/// <summary>
/// Tells a mistyped key from one of an extension that is not installed. It is stricter than a hint at a
/// prompt: <c>yaml.format.enable</c> is two letters from <c>html.format.enable</c>, and is no mistake.
/// </summary>
internal sealed class NearMisses(IEnumerable<string> keys)
{
    // A shorter first part is as likely another extension's name as a slip.
    private const int ShortestNamespace = 5;

    private readonly ILookup<string, string> byLetters = keys.ToLookup(Letters);
    private readonly Dictionary<string, string?> judged = [];

    private ILookup<string, string[]> ByNamespace => field ??= byLetters.SelectMany(same => same).Select(key => key.Split('.')).ToLookup(parts => parts[0]);

    /// <summary>The one known key that was meant, if there is one.</summary>
    public string? Meant(string key)
    {
        lock (judged)
        {
            return judged.TryGetValue(key, out var known) ? known : judged[key] = Candidates(key).ToList() is [var only] ? only : null;
        }
    }

    // Wrong case, and a dot too many or too few, leave these the same.
    private static string Letters(string key) => key.Replace(".", "").Trim().ToUpperInvariant();

    private static bool IsSlip(string typed, string meant) =>
        Math.Abs(typed.Length - meant.Length) <= 2 && meant.Length >= 4 && Spelling.Slips(typed, meant) <= (meant.Length >= 10 ? 2 : 1)
        && !typed.TrimEnd("0123456789".ToCharArray()).Equals(meant.TrimEnd("0123456789".ToCharArray()), StringComparison.Ordinal);

    private IEnumerable<string> Candidates(string key)
    {
        if (byLetters.Contains(Letters(key)))
        {
            return byLetters[Letters(key)];
        }

        var typed = key.Split('.');
        var related = ByNamespace.Contains(typed[0]) ? ByNamespace[typed[0]]
            : ByNamespace.Where(space =>
                space.Key.Length >= ShortestNamespace && Math.Abs(space.Key.Length - typed[0].Length) <= 1 && Spelling.Slips(typed[0], space.Key) <= 1)
                .SelectMany(space => space);
        return related.Where(parts => parts.Length == typed.Length
            && parts.Zip(typed).Where(pair => pair.First != pair.Second).Take(2).ToList() is [var differing] && IsSlip(differing.Second, differing.First))
            .Select(parts => string.Join('.', parts));
    }
}
