using System.Collections.Immutable;

namespace Wsd.Server.Mcp;

/// <summary>What the latest run of each task and macro has found. It outlasts the run's session, so that it can be read later.</summary>
internal sealed class RunProblems
{
    private ImmutableSortedDictionary<string, IReadOnlyList<ToldProblem>> byRun =
        ImmutableSortedDictionary.Create<string, IReadOnlyList<ToldProblem>>(StringComparer.Ordinal);

    public IEnumerable<ToldProblem> All => byRun.Values.SelectMany(problems => problems);

    public void Set(string run, IReadOnlyList<ToldProblem> problems) => ImmutableInterlocked.Update(ref byRun, known => known.SetItem(run, problems));
}
