namespace Wsd.Configuration.Sources;

/// <summary>Finds what a mistyped name was meant to be.</summary>
public static class Spelling
{
    /// <summary>The candidate that is fewest slips away, if it is at most one slip in four letters and at most three.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        string? nearest = null;
        var allowed = Math.Clamp(typed.Length / 4, 1, 3);
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - typed.Length) <= allowed && candidate != typed && Slips(typed, candidate) is var slips && slips <= allowed)
            {
                (nearest, allowed) = (candidate, slips - 1);
            }
        }

        return nearest;
    }

    /// <summary>How many letters are missing, extra, wrong or swapped with their neighbour. Case is no slip.</summary>
    public static int Slips(string typed, string meant)
    {
        var (a, b) = (typed.ToUpperInvariant(), meant.ToUpperInvariant());
        var (twoAbove, above, row) = (new int[b.Length + 1], new int[b.Length + 1], new int[b.Length + 1]);
        for (var i = 0; i <= a.Length; i++)
        {
            (twoAbove, above, row) = (above, row, twoAbove);
            for (var j = 0; j <= b.Length; j++)
            {
                row[j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }

        return row[^1];
    }
}
