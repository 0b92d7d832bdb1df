using Wsd.FileSystem.Finding;

namespace Wsd.Configuration.Finding;

/// <summary>Ranks a workspace's files by what somebody typed.</summary>
public static class QuickOpen
{
    private static readonly Comparer<Ranked> WorstFirst = Comparer<Ranked>.Create((a, b) =>
        a.Score != b.Score ? a.Score.CompareTo(b.Score) : a.Length != b.Length ? b.Length.CompareTo(a.Length) : b.Order.CompareTo(a.Order));

    /// <summary>The best matches, best first. Of equals the shorter name wins, and then the shorter path.</summary>
    /// <param name="withFolderNames">Whether a workspace folder's name counts as the start of its files' paths.</param>
    public static List<WorkspaceHit> Find(FileFinder finder, string query, int count, bool withFolderNames, CancellationToken cancellation)
    {
        var fuzzy = new FuzzyQuery(WithoutPlace(query));
        var best = new PriorityQueue<Ranked, Ranked>(WorstFirst);
        Ranked? worst = null;
        var (score, length, order) = (0, 0L, 0);

        // A file is scored before the rules are asked about it, since few are good enough to need asking.
        foreach (var hit in count == 0 ? [] : finder.Files(Judge, cancellation))
        {
            var ranked = new Ranked(hit, score, length, order++);
            best.Enqueue(ranked, ranked);
            if (best.Count > count)
            {
                best.Dequeue();
            }

            worst = best.Count == count ? best.Peek() : null;
        }

        return [.. best.UnorderedItems.Select(item => item.Element).OrderDescending(WorstFirst).Select(ranked => ranked.Hit)];

        Func<string, string, bool> Judge(FolderRules rules)
        {
            string? lastPrefix = null;
            var shownPrefix = "";
            return (prefix, name) =>
            {
                if (!ReferenceEquals(prefix, lastPrefix))
                {
                    (lastPrefix, shownPrefix) = (prefix, withFolderNames ? $"{rules.Folder.Name}/{prefix}" : prefix);
                }

                var floor = worst?.Score ?? 0;
                (score, length) = (fuzzy.Score(shownPrefix, name, floor), ((long)name.Length << 32) + prefix.Length);
                return score > floor || (score == floor && (worst is null || length < worst.Length));
            };
        }
    }

    /// <summary>People paste <c>file:line:column</c>.</summary>
    private static string WithoutPlace(string query) =>
        query.LastIndexOf(':') is > 0 and var colon && !query.AsSpan(colon + 1).TrimEnd().ContainsAnyExceptInRange('0', '9')
            ? WithoutPlace(query[..colon])
            : query;

    private sealed record Ranked(WorkspaceHit Hit, int Score, long Length, int Order);
}
