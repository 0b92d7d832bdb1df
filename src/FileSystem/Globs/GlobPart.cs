namespace Wsd.FileSystem.Globs;

/// <summary>
/// One step of a glob. It turns the set of offsets that a match can have reached in a path into the
/// next such set, in one pass. So no pattern can make matching backtrack.
/// </summary>
internal abstract class GlobPart
{
    // A pattern may have millions of parts, so the usual ones are shared.
    private static readonly Letter?[] Letters = new Letter?[128];

    /// <summary><c>*</c>.</summary>
    public static GlobPart Star { get; } = new Many(crossesSeparators: false);

    public static GlobPart Separator { get; } = new One(IsSeparator);

    /// <summary><c>?</c>.</summary>
    public static GlobPart NoSeparator { get; } = new One(c => !IsSeparator(c));

    /// <summary>Advances <paramref name="reached"/>, which has one entry more than the path has characters.</summary>
    /// <param name="isOpenEnded">Whether the path may go on, so that a match which has reached its end can still succeed.</param>
    public abstract void Advance(string path, Span<bool> reached, bool isOpenEnded);

    public static bool IsSeparator(char c) => c is '/' or '\\';

    public static GlobPart Of(char letter, bool ignoreCase = false) =>
        letter < Letters.Length && !ignoreCase ? Letters[letter] ??= new(letter, ignoreCase) : new Letter(letter, ignoreCase);

    public static bool Match(GlobPart[] parts, string path, bool isOpenEnded = false)
    {
        var reached = path.Length < 1024 ? stackalloc bool[path.Length + 1] : new bool[path.Length + 1];
        reached[0] = true;
        AdvanceAll(parts, path, reached, isOpenEnded);
        return reached[^1];
    }

    private static void AdvanceAll(GlobPart[] parts, string path, Span<bool> reached, bool isOpenEnded)
    {
        for (var i = 0; i < parts.Length && !(isOpenEnded && reached[^1]) && reached.Contains(true); i++)
        {
            parts[i].Advance(path, reached, isOpenEnded);
        }
    }

    /// <summary>A separator, <c>?</c> or <c>[a-z]</c>.</summary>
    public sealed class One(Func<char, bool> accepts) : GlobPart
    {
        public override void Advance(string path, Span<bool> reached, bool isOpenEnded)
        {
            for (var i = path.Length; i > 0; i--)
            {
                reached[i] = reached[i - 1] && accepts(path[i - 1]);
            }

            reached[0] = false;
        }
    }

    /// <summary><c>*</c>, or a <c>**</c> that is the whole pattern.</summary>
    public sealed class Many(bool crossesSeparators) : GlobPart
    {
        public override void Advance(string path, Span<bool> reached, bool isOpenEnded)
        {
            for (var i = 0; i < path.Length; i++)
            {
                reached[i + 1] |= reached[i] && (crossesSeparators || !IsSeparator(path[i]));
            }
        }
    }

    /// <summary><c>**</c>: any number of <c>name/</c>, and at the end of a pattern any number of <c>/name</c> too.</summary>
    public sealed class Folders(bool isLast) : GlobPart
    {
        public override void Advance(string path, Span<bool> reached, bool isOpenEnded)
        {
            var inFolderName = false;
            var inLastName = false;
            for (var i = 0; i < path.Length; i++)
            {
                inFolderName |= reached[i];
                if (IsSeparator(path[i]))
                {
                    reached[i + 1] |= inFolderName;
                    inLastName = isLast && reached[i];
                    inFolderName = false;
                }
                else
                {
                    reached[i + 1] |= inLastName;
                }
            }
        }
    }

    /// <summary><c>{a,b}</c>.</summary>
    public sealed class Choice(List<GlobPart[]> alternatives) : GlobPart
    {
        public override void Advance(string path, Span<bool> reached, bool isOpenEnded)
        {
            var before = reached.ToArray();
            var attempt = new bool[before.Length];
            reached.Clear();
            foreach (var alternative in alternatives)
            {
                before.CopyTo(attempt, 0);
                AdvanceAll(alternative, path, attempt, isOpenEnded);
                for (var i = 0; i < attempt.Length; i++)
                {
                    reached[i] |= attempt[i];
                }
            }
        }
    }

    private sealed class Letter(char letter, bool ignoreCase) : GlobPart
    {
        public override void Advance(string path, Span<bool> reached, bool isOpenEnded)
        {
            for (var i = path.Length; i > 0; i--)
            {
                reached[i] = reached[i - 1] && Accepts(path[i - 1]);
            }

            reached[0] = false;
        }

        private bool Accepts(char c) => c == letter || (ignoreCase && (char.ToLowerInvariant(c) == letter || char.ToUpperInvariant(c) == letter));
    }
}
