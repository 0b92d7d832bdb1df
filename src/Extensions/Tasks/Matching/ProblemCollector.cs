using System.Collections.Immutable;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks.Matching;

/// <summary>Finds the problems in the lines of one run of a task. As in VS Code, a line belongs to one matcher, and one of more lines comes first.</summary>
public sealed class ProblemCollector(IReadOnlyList<ProblemMatcher> all, Action<string> warn)
{
    private readonly List<ProblemMatcher> matchers = [.. all.OrderByDescending(matcher => matcher.Patterns.Count)];
    private readonly HashSet<ProblemMatcher> active = [.. all.Where(matcher => matcher.Rounds?.IsActiveOnStart == true)];
    private readonly OrderedDictionary<TaskProblem, ProblemMatcher> found = [];
    private readonly List<string> recent = [];
    private (ProblemMatcher Matcher, ImmutableDictionary<string, string> Fields)? loop;
    private bool hasEndedRound, isFull;

    public IReadOnlyList<TaskProblem> Problems => found.Keys;

    /// <summary>Grows whenever the problems change.</summary>
    public int Version { get; private set; }

    /// <summary>Whether a background task has done its first round of work, or has no way to say so.</summary>
    public bool IsReady => (hasEndedRound && active.Count == 0) || matchers.TrueForAll(matcher => matcher.Rounds is null);

    public void Add(string line)
    {
        if (matchers.Count == 0)
        {
            return;
        }

        recent.Add(line);
        recent.RemoveRange(0, Math.Max(0, recent.Count - matchers[0].Patterns.Count));
        Any(matcher => FollowRounds(matcher, line));
        if (Any(matcher => Continues(matcher, line)) || Any(Matches))
        {
            recent.Clear();
        }
    }

    /// <summary>A matcher whose expression runs out of time is given up, or it would do so at every line.</summary>
    private bool Any(Func<ProblemMatcher, bool> test)
    {
        for (var i = 0; i < matchers.Count; i++)
        {
            try
            {
                if (test(matchers[i]))
                {
                    return true;
                }
            }
            catch (WsdException e)
            {
                warn($"A problem matcher is given up. {e.Message}");
                active.Remove(matchers[i]);
                matchers.RemoveAt(i--);
            }
        }

        return false;
    }

    private bool FollowRounds(ProblemMatcher matcher, string line)
    {
        if (!active.Contains(matcher) && matcher.Rounds?.Begins.IsMatch(line) == true)
        {
            var kept = found.Where(pair => pair.Value != matcher && (matcher.Owner is null || pair.Value.Owner != matcher.Owner)).ToList();
            found.Clear();
            kept.ForEach(pair => found.Add(pair.Key, pair.Value));
            active.Add(matcher);
            Version++;
        }

        if (matcher.Rounds?.Ends.IsMatch(line) == true)
        {
            active.Remove(matcher);
            hasEndedRound = true;
        }

        return false;
    }

    private bool Continues(ProblemMatcher matcher, string line)
    {
        if (loop?.Matcher != matcher)
        {
            return false;
        }

        var isMore = Record(matcher, matcher.Patterns[^1].Read(line, loop.Value.Fields));
        loop = isMore ? loop : null;
        return isMore;
    }

    private bool Matches(ProblemMatcher matcher)
    {
        var (patterns, first) = (matcher.Patterns, recent.Count - matcher.Patterns.Count);
        var fields = first < 0 ? null : ImmutableDictionary<string, string>.Empty;
        for (var i = 0; i < patterns.Count - 1 && fields is not null; i++)
        {
            fields = patterns[i].Read(recent[first + i], fields);
        }

        if (fields is null || !Record(matcher, patterns[^1].Read(recent[^1], fields)))
        {
            return false;
        }

        loop = patterns[^1].Loops ? (matcher, fields) : null;
        return true;
    }

    private bool Record(ProblemMatcher matcher, ImmutableDictionary<string, string>? fields)
    {
        if (fields is null || matcher.ProblemOf(fields) is not { } problem)
        {
            return false;
        }

        if (found.Count < Limits.TaskProblems)
        {
            Version += found.TryAdd(problem, matcher) ? 1 : 0;
        }
        else if (!isFull)
        {
            isFull = true;
            warn($"Problems past the limit of {Limits.TaskProblems:N0} are left out.");
        }

        return true;
    }
}
