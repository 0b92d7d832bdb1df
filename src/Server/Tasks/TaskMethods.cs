using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Tasks;
using Wsd.Extensions.Tasks.Matching;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Methods;

namespace Wsd.Server.Tasks;

/// <summary>Clients see these names.</summary>
internal enum RunStatus
{
    Planned,
    Running,
    Ready,
    Succeeded,
    Failed,
    Stopped,
    TimedOut,
}

internal sealed record TaskInfo(
    string Label,
    [property: Description("As it is written, or `composite` if it only gathers other tasks.")] string Type,
    Scope Scope,
    ResourceUri Uri,
    TextRange Range,
    [property: Description("Whether it is the default of its group.")] bool IsDefault,
    bool IsBackground,
    [property: Description("Whether it asks to be left out of lists.")] bool Hide,
    [property: Description(TaskMethods.OwnerField)] string? Folder = null,
    string? Group = null,
    string? Detail = null);

internal sealed record ListTasksResult(IReadOnlyList<TaskInfo> Tasks, [property: Description(TaskMethods.ProblemsField)] IReadOnlyList<FileProblem> Problems);

internal sealed record RunTaskParams(
    [property: Description("Without it, the default task of `group` runs.")] string? Label = null,
    [property: Description("`build` unless given.")] string? Group = null,
    [property: Description(TaskMethods.FolderField)] string? Folder = null,
    [property: Description(TaskMethods.InputsField)] JsonObject? Inputs = null,
    [property: Description(CommandMethods.DocumentField)] ResourceUri? Uri = null,
    [property: Description(CommandMethods.SelectionsField)] IReadOnlyList<TextRange>? Selections = null,
    [property: Description("Seconds after which it is stopped.")] double? Timeout = null,
    [property: Description("Gives `commands` and runs nothing, which needs no trust.")] bool? DryRun = null);

internal sealed record CommandLineInfo(
    string Label,
    [property: Description("For people to read, with passwords masked.")] string CommandLine,
    string Cwd,
    [property: Description("What the task adds to the environment.")] JsonObject Env,
    bool IsBackground);

internal sealed record RunTaskResult(
    string Label,
    [property: Description("`ready` if it goes on in the background, and `planned` after a dry run.")] RunStatus Status,
    [property: Description("Of the task and those that it depends on, each after its own dependencies.")] IReadOnlyList<CommandLineInfo> Commands,
    [property: Description("What the problem matchers found.")] IReadOnlyList<TaskProblem> Problems,
    [property: Description("The end of standard output and standard error, without terminal escapes.")] string Output,
    [property: Description("Whether there was more output before that.")] bool Truncated,
    IReadOnlyList<string> Warnings,
    [property: Description("The task's, or that of the dependency that failed. Absent unless it succeeded or failed.")] int? ExitCode = null);

internal sealed record TaskState(string Label, RunStatus Status, [property: Description(TaskMethods.OwnerField)] string? Folder = null, int? ExitCode = null);

internal sealed record RunningTasksResult(IReadOnlyList<TaskState> Tasks);

internal sealed record StopTaskParams(
    [property: Description("Without it, all are stopped.")] string? Label = null,
    [property: Description(TaskMethods.FolderField)] string? Folder = null);

/// <summary>Listing, running and stopping tasks.</summary>
internal static class TaskMethods
{
    public const string FolderField = "The name of a workspace folder, where several have one of that name.";
    public const string OwnerField = "The name of the workspace folder that it belongs to, if any.";
    public const string InputsField = "Text by the id of an input, or by `command:` and the id of a command.";
    public const string ProblemsField = "What kept a file from being read whole.";

    public static readonly Method<Nothing, ListTasksResult> List = new(
        "wsd/tasks/list", "Lists the tasks of the workspace and of the user, and the folders' npm scripts.", (call, _) =>
    {
        var tasks = new TaskList(call.View);
        return new([.. tasks.All.Select(InfoOf)], [.. tasks.Problems.Select(FileProblem.Of)]);
    });

    public static readonly AsyncMethod<RunTaskParams, RunTaskResult> Run = new(
        "wsd/tasks/run",
        "Runs a task after those that it depends on, in a trusted workspace. It answers when the task has ended or, in the background, is ready. Cancelling stops it.",
        (call, p) => new TaskRun(call, p, new ClientAudience(call)).RunAsync())
    { Mutates = true, RunsAside = true };

    public static readonly Method<Nothing, RunningTasksResult> Running = new(
        "wsd/tasks/running", "Lists the tasks that run for this client.", (call, _) => new([.. RunningTasks.Of(call.Session).All.Select(task => task.State)]));

    public static readonly AsyncMethod<StopTaskParams, RunningTasksResult> Stop = new(
        "wsd/tasks/stop", "Stops this client's tasks, and all that they have started.", async (call, p) =>
    {
        var chosen = RunningTasks.Of(call.Session).All.FindAll(task =>
            (p.Label is null || task.Serves(p.Label)) && (p.Folder is null || p.Folder == task.State.Folder));
        await Task.WhenAll(chosen.Select(task => task.StopAsync()));
        return chosen.Count > 0 || p.Label is null
            ? new([.. chosen.Select(task => task.State)])
            : throw new WsdException(ErrorCode.NotFound, $"The task '{p.Label}' is not running.");
    })
    { Mutates = true, RunsAside = true };

    private static TaskInfo InfoOf(TaskDefinition task) => new(
        task.Label, task.IsComposite ? "composite" : task.Type, task.Section.Scope, ResourceUri.FromPath(task.Location.File.Path), task.Location.Range,
        task.IsDefault, task.IsBackground, task.IsHidden, task.Section.FolderName, task.Group, task.Detail);
}
