using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Tasks;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tasks;

/// <summary>Tasks as VS Code's commands, and as lenses.</summary>
internal static class TaskCommands
{
    public const string Run = "workbench.action.tasks.runTask";
    public const string Build = "workbench.action.tasks.build";
    public const string Test = "workbench.action.tasks.test";
    public const string Terminate = "workbench.action.tasks.terminate";

    private const string Category = "Tasks";

    public static IReadOnlyList<Command> All { get; } =
    [
        new(Run, CommandSource.Wsd, async (call, order) => await RunAsync(call, order, await ChooseAsync(call, order)))
        {
            Category = Category,
            Title = "Run Task",
        },
        new(Build, CommandSource.Wsd, (call, order) => RunAsync(call, order, new(Group: "build"))) { Category = Category, Title = "Run Build Task" },
        new(Test, CommandSource.Wsd, (call, order) => RunAsync(call, order, new(Group: "test"))) { Category = Category, Title = "Run Test Task" },
        new(Terminate, CommandSource.Wsd, StopAsync) { Category = Category, Title = "Terminate Task" },
    ];

    /// <summary>They stand where the unsaved text has its tasks, though what runs is what is saved.</summary>
    public static IEnumerable<JsonValue> LensesAt(Query query) => query.Draft is not { } draft ? [] : Section.All(query.View.Snapshot, "tasks")
        .Where(section => ResourceUri.FromPath(section.File.Path).Equals(query.Document.Uri)).Take(1)
        .SelectMany(section => TaskDefinition.In(section with { File = draft.Source }, query.View.Client.Platform))
        .Select(task => JsonObject.Of(
            ("range", query.Range(new(task.Location.Span.Start, task.Location.Span.Start + 1))),
            ("command", JsonObject.Of(
                ("title", "Run task"),
                ("command", Run),
                ("arguments", JsonArray.Of(JsonObject.Of(("task", task.Label), ("folder", JsonString.Of(task.Section.FolderName)))))))));

    /// <summary>The argument is a label, or <c>{task, folder?}</c>.</summary>
    private static (string? Label, string? Folder) Named(Order order) => order.Args is [var first and not JsonNull, ..]
        ? ((first["task"] ?? first).AsString ?? throw BuiltInCommands.Misused(order.Id, "a task's label"), first["folder"]?.AsString)
        : (null, null);

    private static async Task<RunTaskParams> ChooseAsync(Call call, Order order)
    {
        if (Named(order) is ({ } label, var folder))
        {
            return new(label, Folder: folder);
        }

        var tasks = new TaskList(call.View).All.Where(task => !task.IsHidden).ToList();
        var hasFolders = call.Snapshot.Workspace.Folders.Count > 1;
        var chosen = tasks.Count == 0 ? throw new WsdException(ErrorCode.NotFound, "The workspace has no tasks.")
            : tasks[await new Questions(call, new(null)).PickAsync(
                "Run which task?", tasks.Select(task => new PickItem(task.Label, hasFolders ? task.Section.FolderName : null, task.Detail)))];
        return new(chosen.Label, Folder: chosen.Section.FolderName);
    }

    /// <returns>The exit code, if it has ended.</returns>
    private static async Task<JsonValue?> RunAsync(Call call, Order order, RunTaskParams task)
    {
        var window = new ScriptWindow(call.Session, "A task");
        var parameters = task with { Uri = order.Editor?.Uri ?? call.Documents.Active, Selections = order.Editor?.Selections };
        var result = await new TaskRun(call, parameters, new ClientAudience(call, window)) { IsAttended = true }.RunAsync();
        if (!call.Session.Hears(Topic.Tasks))
        {
            window.Show(
                result.Status == RunStatus.Failed ? Loudness.Error : Loudness.Info,
                Outcomes.Describe(new(result.Label, result.Status, ExitCode: result.ExitCode)));
        }

        return result.ExitCode is { } code ? new JsonNumber(code) : null;
    }

    /// <summary>VS Code spells "all of them" as <c>terminateAll</c>.</summary>
    private static async Task<JsonValue?> StopAsync(Call call, Order order)
    {
        var (label, folder) = Named(order);
        return (await TaskMethods.Stop.InvokeAsync(call, new StopTaskParams(label is "terminateAll" ? null : label, folder))).Tasks.Count;
    }
}
