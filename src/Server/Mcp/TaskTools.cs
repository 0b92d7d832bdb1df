using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Tasks;
using static Wsd.Server.Mcp.AgentTool;

namespace Wsd.Server.Mcp;

/// <summary>The tools that run the user's tasks. The agent chooses which, and never supplies a command.</summary>
internal static class TaskTools
{
    // The end of the output is where a failure is told, so many problems must not crowd it out.
    private const int OutputCharacters = Reply.MostCharacters / 2;

    public static IEnumerable<AgentTool> All =>
    [
        new("list_tasks", "Lists the tasks that run_task can run, each with its label first.", [], async tool =>
            tool.Reply.Lines(
                (await tool.InvokeAsync(TaskMethods.List)).Tasks.Where(task => !task.Hide).Select(task => Describe(tool, task)), "There are no tasks."))
        { Needs = Grant.Run, IsReadOnly = true },
        new("run_task", "Runs a task after those that it depends on, and gives its exit code, the end of its output, and the problems found in that.",
            [.. From(TaskMethods.Run, "label", "group", "folder", "inputs"), Path("The active document, for ${file}.", isRequired: false), Runs.Timeout],
            RunAsync)
        { Needs = Grant.Run },
    ];

    private static string Describe(ToolCall tool, TaskInfo task)
    {
        string?[] traits =
        [
            task.Type,
            task.IsDefault ? $"default of {task.Group}" : task.Group,
            task.IsBackground ? "background" : null,
            tool.Call.Snapshot.Workspace.Folders.Count > 1 && task.Folder is not null ? $"folder {task.Folder}" : null,
        ];
        return $"{task.Label}  ({string.Join(", ", traits.OfType<string>())})  {task.Detail}".TrimEnd();
    }

    private static async Task RunAsync(ToolCall tool)
    {
        var result = await Runs.AsUserAsync(tool, new RunLog(), async free =>
        {
            (string, JsonValue?) document = ("uri", JsonString.Of(tool.Uri?.ToString()));

            // A label that no file declares can name a package by any path, so the agent must be able to reach that.
            if (tool.Arguments["label"]?.AsString is { } label && (await free.InvokeAsync(TaskMethods.List)).Tasks.All(task => task.Label != label))
            {
                (await free.InvokeAsync(TaskMethods.Run, document, ("dryRun", true))).Commands.ToList()
                    .ForEach(command => tool.Call.Session.Reach.Require(ResourceUri.FromPath(command.Cwd)));
            }

            return await free.InvokeAsync(TaskMethods.Run, document);
        });
        tool.Reply.IsError = result.Status is not (RunStatus.Succeeded or RunStatus.Ready);
        tool.Reply.Line($"{result.Label} " + result.Status switch
        {
            RunStatus.Ready => "became ready in the background, and was then stopped.",
            RunStatus.TimedOut => "was stopped: it ran past its timeout.",
            _ => result.ExitCode is { } code ? $"exited with code {code}." : "was stopped.",
        });
        var skipped = Reply.Start(result.Output, Math.Max(0, result.Output.Length - OutputCharacters)).Length;
        tool.Reply.Text(result.Output[skipped..]);
        tool.Reply.Note(skipped > 0 || result.Truncated ? $"The output is cut to its last {result.Output.Length - skipped:N0} characters." : null);
        tool.Reply.Warn(result.Warnings);
        Runs.Keep(tool, $"task {result.Label} {tool.Arguments["folder"]}", result.Problems.Select(found =>
            new ToldProblem(
                found.Uri, found.Range.Start, Reply.Word(found.Severity), found.Message, $"{found.Source ?? result.Label} {found.Code}".TrimEnd())));
    }
}
