using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Tasks;

namespace Wsd.Extensions.Checks;

/// <summary><c>tasks.json</c>, and the same section of a workspace file.</summary>
internal static class TaskChecks
{
    public static void Run(CheckedFile file)
    {
        if (file.Section(FileKind.Tasks, "tasks") is not { } content)
        {
            return;
        }

        var tasks = TaskSyntax.WithPlatforms(content).SelectMany(block => file.ObjectsIn(block, "tasks")).ToList();
        var names = new TaskNames(file);
        var variables = new VariableChecks(file, "tasks", content);
        foreach (var shared in TaskSyntax.WithPlatforms(content).Cast<JsonObject>())
        {
            variables.CheckTask(new([.. shared.Properties.Where(property => property.Name is "command" or "args" or "options")]));
        }

        foreach (var task in tasks)
        {
            variables.CheckTask(task);
            foreach (var dependency in TaskSyntax.DependenciesOf(task))
            {
                names.CheckReference(dependency);
            }

            if (task["runOptions"]?["runOn"] is JsonString runOn && runOn.Value.Equals("folderOpen", StringComparison.OrdinalIgnoreCase))
            {
                var name = TaskSyntax.NamesOf(task).FirstOrDefault() is { } label && task["label"] is not null ? $"The task '{label}'" : "This task";
                file.Report(Rule.AutoRunTask, runOn.Span, $"{name} runs whenever the folder is opened.");
            }
        }

        FindCycles(file, tasks);
    }

    /// <summary>A depth-first walk on a stack of its own, since a chain may be longer than the call stack.</summary>
    private static void FindCycles(CheckedFile file, List<JsonObject> tasks)
    {
        var byName = tasks.SelectMany(task => TaskSyntax.NamesOf(task).Select(name => (Name: name, Task: task)))
            .DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name, entry => entry.Task);

        // Each task that has been met, with its place in the chain while it is still being walked.
        var places = new Dictionary<JsonObject, int?>();
        var chain = new List<(string Name, Queue<JsonString> Left)>();
        foreach (var start in byName.Keys.Where(name => !places.ContainsKey(byName[name])))
        {
            Enter(start);
            while (chain is [.., var (name, rest)])
            {
                if (!rest.TryDequeue(out var next))
                {
                    places[byName[name]] = null;
                    chain.RemoveAt(chain.Count - 1);
                }
                else if (!places.TryGetValue(byName[next.Value], out var place))
                {
                    Enter(next.Value);
                }
                else if (place is { } first)
                {
                    const int Shown = 20;
                    var shown = chain.Skip(first).Take(Shown).Select(link => link.Name).Concat(chain.Count - first > Shown ? ["…"] : []);
                    file.Report(Rule.TaskCycle, next.Span, $"The tasks depend on each other in a circle: {string.Join(" -> ", shown.Append(next.Value))}.");
                }
            }
        }

        void Enter(string name)
        {
            places[byName[name]] = chain.Count;
            chain.Add((name, new(TaskSyntax.DependenciesOf(byName[name]).OfType<JsonString>().Where(dependency => byName.ContainsKey(dependency.Value)))));
        }
    }
}
