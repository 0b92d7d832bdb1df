namespace Wsd.FileSystem.Finding;

/// <summary>
/// What somebody typed to find a name: words whose letters must each appear in order, whatever their case. A word that
/// is the name beats one that starts it, then one within it, then one that needs its folders. Among equals, letters that
/// start words or follow each other count most. It is for one thread at a time.
/// </summary>
public sealed class FuzzyQuery
{
    public const int NoMatch = -1;

    private const int LongestQuery = 256;
    private const int SameCase = 1;
    private const int AfterSeparator = 12;
    private const int InARun = 14;
    private const int AtStart = 16;
    private const int Rank = 1 << 16;
    private const int Unreached = int.MinValue / 2;

    private readonly Word[] words;
    private string? lastPrefix;

    public FuzzyQuery(string query) => words = query.Length > LongestQuery
        ? throw new WsdException(ErrorCode.LimitExceeded, $"The query is longer than the limit of {LongestQuery} characters.")
        :
        [
            .. query.Replace('\\', '/')
                .Replace("*", "")
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => new Word(word.StartsWith("./", StringComparison.Ordinal) && word.Length > 2 ? word[2..] : word)),
        ];

    /// <summary>Higher is better.</summary>
    /// <param name="prefix">The folders. The work on them is done once while the very same string comes again.</param>
    /// <param name="floor">What scores less than this may be given as <see cref="NoMatch"/>.</param>
    public int Score(string prefix, string name, int floor = 0)
    {
        if (!ReferenceEquals(prefix, lastPrefix))
        {
            lastPrefix = prefix;
            foreach (var word in words)
            {
                word.Enter(prefix);
            }
        }

        var (ranks, atMost) = (0, 0);
        foreach (var word in words)
        {
            if (!word.TryRank(prefix, name))
            {
                return NoMatch;
            }

            ranks += word.LastRank * Rank;
            atMost += word.BestAlignment;
        }

        if (ranks + atMost < floor)
        {
            return NoMatch;
        }

        foreach (var word in words)
        {
            ranks += word.Align(prefix, name);
        }

        return ranks;
    }

    private static char Fold(char c) => c < 128 ? (char)(c is >= 'A' and <= 'Z' ? c | 0x20 : c) : char.ToLowerInvariant(c);

    private sealed class Word(string text)
    {
        private readonly string folded = string.Concat(text.Select(Fold));

        // For each number of letters placed: the best score so far, and the best whose last letter is the last character seen.
        private readonly int[] scores = new int[2 * (text.Length + 1)];
        private readonly int[] afterPrefix = new int[2 * (text.Length + 1)];
        private bool isPrefixAligned;
        private int foundInPrefix;

        public int LastRank { get; private set; }

        public int BestAlignment { get; } = text.Length * (SameCase + AtStart + InARun);

        public void Enter(string prefix) => (foundInPrefix, isPrefixAligned) = (Find(prefix, found: 0), false);

        public bool TryRank(string prefix, string name)
        {
            if (Find(name, foundInPrefix) < folded.Length)
            {
                return false;
            }

            // In a word such as "src/main", the part after the folders may be spelled out as the name's start.
            var cut = folded.LastIndexOf('/') + 1;
            var last = folded.AsSpan(cut);
            var foldersFit = cut == 0 || prefix.AsSpan().EndsWith(folded.AsSpan(0, cut), StringComparison.OrdinalIgnoreCase);
            LastRank = !foldersFit || (foundInPrefix > cut && Find(name, cut) < folded.Length) ? 0
                : last.IsEmpty || !name.AsSpan().StartsWith(last, StringComparison.OrdinalIgnoreCase) ? 1
                : name.Length == last.Length ? 4
                : name[last.Length] == '.' ? 3
                : 2;
            return true;
        }

        /// <summary>The score of the best way to place the letters.</summary>
        public int Align(string prefix, string name)
        {
            if (LastRank > 0 && !text.Contains('/'))
            {
                Reset(scores);
            }
            else
            {
                if (!isPrefixAligned)
                {
                    Reset(afterPrefix);
                    Advance(afterPrefix, prefix);
                    isPrefixAligned = true;
                }

                afterPrefix.CopyTo(scores, 0);
            }

            Advance(scores, name);
            return scores[2 * text.Length];
        }

        private static void Reset(int[] state)
        {
            Array.Fill(state, Unreached);
            state[0] = 0;
        }

        /// <summary>How many of the letters are found after going through some text.</summary>
        private int Find(string within, int found)
        {
            for (var i = 0; i < within.Length && found < folded.Length; i++)
            {
                found += Fold(within[i]) == folded[found] ? 1 : 0;
            }

            return found;
        }

        private void Advance(int[] state, string within)
        {
            var previous = '/';
            foreach (var c in within)
            {
                var (lower, bonus) = (
                    Fold(c),
                    previous == '/' ? AtStart : previous is '_' or '-' or '.' or ' ' || (char.IsUpper(c) && !char.IsUpper(previous)) ? AfterSeparator : 0);
                for (var placed = folded.Length; placed > 0; placed--)
                {
                    var here = folded[placed - 1] != lower ? Unreached
                        : Math.Max(state[2 * (placed - 1)] + bonus, state[(2 * placed) - 1] + Math.Max(bonus, InARun)) + (text[placed - 1] == c ? SameCase : 0);
                    (state[2 * placed], state[(2 * placed) + 1]) = (Math.Max(state[2 * placed], here), here);
                }

                previous = c;
            }
        }
    }
}
