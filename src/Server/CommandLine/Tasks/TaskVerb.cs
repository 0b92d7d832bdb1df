using System.CommandLine;
using Wsd.Extensions.Tasks;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.Tasks;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Tasks;

/// <summary><c>wsd task</c>.</summary>
internal static class TaskVerb
{
    private static readonly Argument<string> Label = Optional("LABEL", "The task. Without it, the default build task.");
    private static readonly Option<string> Group = Text("--group", "NAME", "Run the default task of this group, such as test.");
    private static readonly Choice Format = new(
        "--format", ["text", "github"], "How to print the problems that are found. In GitHub Actions, github is the default.");
    private static readonly Flag DryRun = new("--dry-run", "Print the commands, and run nothing.");
    private static readonly Flag All = new("--all", "Also those that ask to be hidden.");

    public static Verb Create() => new("task", "List and run the tasks of tasks.json.", ["wsd task list", "wsd task run build"],
    [
        new Verb("list", "List the tasks, and the scripts of each folder's package.json.", ["wsd task list"], [All], List),
        new Verb("run", "Run a task after those that it depends on, and exit with its code.",
            ["wsd task run", "wsd task run deploy --input target=staging --dry-run", "wsd task run --group test --trust --format github"],
            [Label, Group, .. VariableOptions.All, ScriptOptions.Timeout, Format, DryRun], Run),
    ]);

    /// <summary>Whose it is, where that could be asked.</summary>
    public static Styled OwnerOf(Invocation run, Scope scope, string? folder) =>
        new(scope == Scope.User ? "(user)" : run.Snapshot.Workspace.IsSingleFolder ? "" : folder ?? "(workspace)", Style.Cyan);

    private static int List(Invocation run)
    {
        var found = run.Call(TaskMethods.List, new());
        Messages.Warn(found.Problems);
        run.Print(found, _ => Terminal.Out.Table([.. found.Tasks.Where(task => !task.Hide || run.Has(All)).Select(task => new Styled[]
        {
            new(task.Label, Style.Bold), OwnerOf(run, task.Scope, task.Folder), task.Type,
            string.Join(", ", new[] { task.IsDefault ? $"default {task.Group}" : task.Group, task.IsBackground ? "background" : null }.OfType<string>()),
            new(task.Detail ?? "", Style.Dim),
        })]));
        if (found.Tasks.Count == 0)
        {
            Messages.Note("The workspace has no tasks.");
        }

        return found.Tasks.Count > 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static int Run(Invocation run)
    {
        var annotates = run.Get(Format) is { } format ? format == "github" : Environment.GetEnvironmentVariable("GITHUB_ACTIONS") == "true";
        var parameters = new RunTaskParams(
            run.Get(Label), run.Get(Group), run.Get(VariableOptions.Folder), VariableOptions.InputsOf(run),
            run.GetUri(ScriptOptions.File), ScriptOptions.SelectionsOf(run), ScriptOptions.TimeoutOf(run), run.Has(DryRun));
        var terminal = new TerminalAudience(ownsOutput: !run.WantsJson);
        using var session = VariableOptions.Open(run);
        var result = ScriptOptions.Interruptibly(stop => new TaskRun(new(session, stop), parameters, terminal) { IsWhole = true }.RunAsync());
        run.Print(
            result,
            run.Has(DryRun) ? RunReport.PrintCommands : annotates ? _ => RunReport.Annotate(result, terminal) : _ => RunReport.PrintProblems(result, terminal));
        if (result.Status is RunStatus.Stopped or RunStatus.TimedOut)
        {
            terminal.Say(() => Messages.Error(Outcomes.Describe(new(result.Label, result.Status))));
        }

        return result.ExitCode ?? (result.Status == RunStatus.Planned ? ExitCode.Success : ExitCode.Failure);
    }
}
