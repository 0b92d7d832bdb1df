using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks;

/// <summary>The tasks of a workspace file, of its folders and of the user, and which of them a name means.</summary>
public sealed class TaskList(SettingsView view)
{
    public SettingsView View => view;

    public List<Section> Sections { get; } = Section.All(view.Snapshot, "tasks");

    public IEnumerable<Problem> Problems => Sections.SelectMany(section => section.ProblemsIn("tasks"));

    /// <summary>Those that were written, and then the scripts of each folder's package that are not among them.</summary>
    public IEnumerable<TaskDefinition> All => Written.Concat(Sections
        .Where(section => view.For(section.Folder?.Uri) is var settings
            && settings.Get("npm.autoDetect")?.AsString != "off" && settings.Get("task.autoDetect")?.AsString != "off")
        .SelectMany(section => NpmScripts.In(view, section).Where(script => !ByName[script.Label].Any(task => task.Section == section))));

    private List<TaskDefinition> Written => field ??= [.. Sections.SelectMany(section => TaskDefinition.In(section, view.Client.Platform))];

    private ILookup<string, TaskDefinition> ByName => field ??= Written
        .SelectMany(
            task => new[] { task.Label, task.Json["identifier"]?.AsString, task.Type == NpmScripts.Type ? NpmScripts.LabelOf(task.Json) : null }
                .OfType<string>().Distinct(),
            (task, name) => (task, name))
        .ToLookup(each => each.name, each => each.task);

    /// <param name="folder">The name of the one folder to look in.</param>
    /// <param name="file">The active document, whose folder settles a tie.</param>
    public TaskDefinition Find(string label, string? folder, ResourceUri? file) =>
        Choose(Named(label), $"a task '{label}'", folder, file) ?? throw new WsdException(ErrorCode.NotFound, NoSuchTask(label, folder));

    /// <summary>The task whose glob matches the active document, else the group's default, else its only task.</summary>
    public TaskDefinition DefaultOf(string group, string? folder, ResourceUri? file)
    {
        var members = Written.FindAll(task => task.Group == group) is { Count: > 0 } written ? written : [.. All.Where(task => task.Group == group)];
        members.RemoveAll(task => folder is not null && task.Section != Section.OfFolder(Sections, folder));
        var what = $"a default {group} task";
        return Choose(members.Where(task => IsDefaultFor(task, file)), what, folder, file) ?? Choose(members.Where(task => task.IsDefault), what, folder, file)
            ?? (members is [var only] ? only : throw new WsdException(ErrorCode.NotFound, Unless(
                members.Count == 0
                    ? $"No task is in the group '{group}'."
                    : $"No {group} task is the default. Name one: {Wording.OneOf(members.ConvertAll(task => $"'{task.Label}'"))}.")));
    }

    /// <summary>What an entry of a task's <c>dependsOn</c> names.</summary>
    internal TaskDefinition DependencyOf(TaskDefinition task, JsonValue entry)
    {
        var label = entry["type"]?.AsString == NpmScripts.Type ? NpmScripts.LabelOf(entry) : (entry["label"] ?? entry["task"] ?? entry).AsString
            ?? throw task.Section.Refuse(entry, "'dependsOn' takes the labels of tasks, and npm tasks as {\"type\": \"npm\", \"script\": …}.");
        try
        {
            return Section.Choose(Named(label), each => each.Section, $"a task '{label}'", task.Section)
                ?? throw new WsdException(ErrorCode.NotFound, NoSuchTask(label, folder: null));
        }
        catch (WsdException e) when (e.Code is ErrorCode.NotFound or ErrorCode.InvalidParams)
        {
            throw task.Section.Refuse(entry, $"'{task.Label}' depends on '{label}'. {e.Message}", e.Code);
        }
    }

    private static bool IsDefaultFor(TaskDefinition task, ResourceUri? file) =>
        file is not null && task.Json["group"]?["isDefault"]?.AsString is { } pattern
        && new Glob(pattern).IsMatch(task.Section.Folder?.Uri.RelativePathTo(file) ?? file.Path);

    private IEnumerable<TaskDefinition> Named(string label) => Sections.SelectMany(section => NpmScripts.Named(view, section, label)).Concat(ByName[label]);

    private TaskDefinition? Choose(IEnumerable<TaskDefinition> tasks, string what, string? folder, ResourceUri? file)
    {
        var only = folder is null ? null : Section.OfFolder(Sections, folder);
        var candidates = tasks.Where(task => only is null || task.Section == only).ToList();
        var near = file is null || candidates.Exists(task => task.Section.Scope == Scope.Workspace) ? null
            : Sections.Find(section => section.Scope == Scope.Folder && section.Folder == view.Snapshot.Workspace.FolderOf(file));
        return Section.Choose(candidates, task => task.Section, what, near);
    }

    private string NoSuchTask(string label, string? folder) => Unless($"There is no task '{label}'{(folder is null ? "" : $" in the folder '{folder}'")}."
        + (Wording.DidYouMean(label, All.Select(task => task.Label)) is { Length: > 0 } hint ? hint
        : label.Split(": ", 2) is not [var provider, _] ? ""
        : provider == NpmScripts.Type ? " No package.json has that script."
        : " Tasks that an extension provides run only in VS Code."));

    /// <summary>What seems to be missing may be in a file that is broken, which is then the thing to say.</summary>
    private string Unless(string missing)
    {
        Sections.ForEach(section => section.RequireSound());
        return missing;
    }
}
