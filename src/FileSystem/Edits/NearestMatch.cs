namespace Wsd.FileSystem.Edits;

/// <summary>Tells where some lines that are not in a text were probably meant to be, and how that place differs.</summary>
internal static class NearestMatch
{
    private const int LongestQuote = 160;

    // A line that is there more often, such as a lone brace, says little about the place.
    private const int MostRepeats = 100;

    /// <summary>Both have plain line ends.</summary>
    public static string Describe(string text, string original)
    {
        var (lines, wanted) = (text.Split('\n'), original.Split('\n'));
        if ((ByEqualLines(lines, wanted) ?? BySimilarLine(lines, wanted)) is not { } found)
        {
            return "Nothing in the file is like it.";
        }

        // The original may begin and end inside a line.
        var start = Math.Max(0, found);
        var index = Enumerable.Range(0, wanted.Length).FirstOrDefault(i => start + i >= lines.Length
            || !(lines[start + i] == wanted[i] || (i == 0 && lines[start].EndsWith(wanted[0], StringComparison.Ordinal))
                || (i == wanted.Length - 1 && lines[start + i].StartsWith(wanted[i], StringComparison.Ordinal))));
        if (start + index >= lines.Length)
        {
            return $"The nearest match starts at line {start + 1}, but the file ends before {Quote(wanted[index], 0)}.";
        }

        var (has, wants) = (lines[start + index], wanted[index]);
        var same = has.AsSpan().CommonPrefixLength(wants);
        var hint = Squeezed(has) == Squeezed(wants) ? " They differ only in white space." : "";
        return $"The nearest match starts at line {start + 1}. Line {start + index + 1} is {Quote(has, same)}, where the block has {Quote(wants, same)}.{hint}";
    }

    private static int? ByEqualLines(string[] lines, string[] wanted)
    {
        var places = lines.Index().ToLookup(line => Squeezed(line.Item), line => line.Index);
        var votes = new Dictionary<int, long>();
        foreach (var (index, line) in wanted.Select(Squeezed).Index().Where(each => each.Item.Length > 0))
        {
            foreach (var place in places[line].Take(MostRepeats))
            {
                votes[place - index] = votes.GetValueOrDefault(place - index) + line.Length;
            }
        }

        // A brace that agrees is less of a sign than a long line that nearly does.
        return votes.Count > 0 && votes.MaxBy(vote => vote.Value) is var best && best.Value * 4 >= wanted.Max(line => Squeezed(line).Length) ? best.Key : null;
    }

    /// <summary>By the pairs of letters that a line shares with the longest wanted one, and then by its length.</summary>
    private static int? BySimilarLine(string[] lines, string[] wanted)
    {
        var (index, longest) = wanted.Index().MaxBy(line => line.Item.Trim().Length);
        var pairs = PairsOf(longest);
        var (place, likeness) = lines.Select(PairsOf).Select(own => 2.0 * own.Count(pairs.Contains) / Math.Max(1, own.Count + pairs.Count)).Index()
            .MaxBy(line => (line.Item, -Math.Abs(lines[line.Index].Length - longest.Length)));
        return likeness > 0 ? place - index : null;
    }

    private static HashSet<int> PairsOf(string line) =>
        Squeezed(line).ToUpperInvariant() is var letters ? [.. letters.Zip(letters.Skip(1), (a, b) => (a << 16) | b)] : [];

    private static string Squeezed(string line) => string.Concat(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Quote(string line, int around)
    {
        var start = line.Length <= LongestQuote ? 0 : Math.Max(0, around - (LongestQuote / 2));
        var end = Math.Min(line.Length, start + LongestQuote);
        var part = string.Concat(line[start..end].EnumerateRunes());
        return $"\"{(start > 0 ? "…" : "")}{part.Replace("\t", "\\t")}{(end < line.Length ? "…" : "")}\"";
    }
}
