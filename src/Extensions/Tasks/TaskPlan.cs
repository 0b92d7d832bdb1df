using Wsd.Extensions.Tasks.Matching;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks;

/// <summary>A task and all that it depends on. Every question is asked and every mistake found before anything runs.</summary>
public sealed class TaskPlan
{
    private readonly Circumstances run;
    private readonly MatcherLibrary matchers;
    private readonly Dictionary<string, PlannedTask> planned = [];
    private readonly List<PlannedTask> ordered = [];
    private readonly List<TaskDefinition> chain = [];
    private readonly List<string> warnings = [];

    private TaskPlan(Circumstances run) => (this.run, matchers) = (run, new(run.Tasks.View.Snapshot.Installation.Contributions));

    public PlannedTask Goal => ordered[^1];

    /// <summary>Those that have a command, each after what it depends on.</summary>
    public IEnumerable<PlannedTask> Steps => ordered.Where(task => task.Command is not null);

    public IEnumerable<string> Warnings => warnings.Distinct();

    public static async Task<TaskPlan> MakeAsync(TaskDefinition goal, Circumstances run)
    {
        var plan = new TaskPlan(run);
        await plan.AddAsync(goal);
        return plan;
    }

    private async Task<PlannedTask> AddAsync(TaskDefinition task)
    {
        if (planned.TryGetValue(task.Key, out var known))
        {
            return known;
        }

        Admit(task);
        chain.Add(task);
        var dependencies = new List<PlannedTask>();
        foreach (var entry in task.Dependencies)
        {
            dependencies.Add(await AddAsync(run.Tasks.DependencyOf(task, entry)));
        }

        chain.Remove(task);
        ordered.Add(new(task, dependencies, await new CommandReader(task, run, matchers, warnings.Add).ReadAsync()));
        return planned[task.Key] = ordered[^1];
    }

    private void Admit(TaskDefinition task)
    {
        task.Section.RequireSound();
        warnings.AddRange(task.Section.File.Problems.Select(problem => $"{problem}"));
        if (!task.IsDetected && task.Section.Content["version"] is { AsString: "0.1.0" } version)
        {
            throw task.Section.Refuse(version, "Tasks of version 0.1.0 cannot be run. Rewrite the file for version 2.0.0.", ErrorCode.UnsupportedVersion);
        }

        if (chain.FindIndex(link => link.Key == task.Key) is >= 0 and var start)
        {
            throw chain[^1].Refuse(
                $"The tasks depend on each other in a circle: {string.Join(" -> ", chain[start..].Append(task).Select(link => link.Label))}.");
        }

        if (chain.Count == Limits.Nesting)
        {
            throw task.Refuse($"Tasks depend on each other deeper than the limit of {Limits.Nesting} levels.", ErrorCode.LimitExceeded);
        }
    }
}
