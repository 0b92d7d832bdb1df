using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Tasks;
using Wsd.Extensions.Tasks.Matching;
using Wsd.Server.Documents;

namespace Wsd.Server.Tasks;

/// <summary>Shows a client what its tasks have found. That stays until the task runs again, or one whose matchers have the same owner.</summary>
internal sealed class TaskDiagnostics(Markers markers)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, (PlannedTask Task, IReadOnlyList<TaskProblem> Problems)> shown = [];

    public void Show(PlannedTask task, IReadOnlyList<TaskProblem> problems)
    {
        lock (gate)
        {
            var key = task.Definition.Key;
            var (before, now) = ((shown.GetValueOrDefault(key).Problems ?? []).ToLookup(problem => problem.Uri), problems.ToLookup(problem => problem.Uri));
            shown[key] = (task, problems);
            foreach (var uri in before.Concat(now).Select(file => file.Key).Distinct().Where(uri => !before[uri].SequenceEqual(now[uri])))
            {
                markers.Set($"task/{key}", uri, [.. now[uri].Select(ToLsp)]);
            }
        }
    }

    /// <summary>Takes back what a run is about to find out anew. The tasks of one run never clear each other's.</summary>
    /// <param name="running">The keys of tasks that still answer for their own.</param>
    public void ClearFor(TaskPlan plan, IEnumerable<string> running)
    {
        lock (gate)
        {
            var owners = plan.Steps.SelectMany(OwnersOf).ToHashSet();
            foreach (var key in shown.Keys.Except(running).Where(key => owners.Overlaps(OwnersOf(shown[key].Task))).ToList())
            {
                Show(shown[key].Task, []);
            }
        }
    }

    private static IEnumerable<string> OwnersOf(PlannedTask task) =>
        task.Command!.Matchers.Select(matcher => matcher.Owner).OfType<string>().Append(task.Definition.Key);

    private static JsonValue ToLsp(TaskProblem problem) => JsonObject.Of(
        ("range", LspJson.Of(problem.Range)),
        ("severity", (int)problem.Severity + 1),
        ("code", JsonString.Of(problem.Code)),
        ("source", JsonString.Of(problem.Source)),
        ("message", problem.Message));
}
