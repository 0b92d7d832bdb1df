using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Checks;

/// <summary>A section such as <c>tasks</c> in every part of one workspace: all that a reference there can resolve to.</summary>
public sealed class Neighbourhood
{
    private readonly Memo<object> indexes = new();

    internal Neighbourhood(SettingsView view, string section)
    {
        var disk = view.Snapshot.Installation.Disk;
        var folders = view.Snapshot.Workspace.Folders;
        var stacks = folders.Select(folder => view.ForFolder(folder.Uri)).Concat(view.Snapshot.Workspace.IsSingleFolder ? [] : [view.Unscoped]).ToList();
        Sections = [.. stacks.Select(stack => (stack.Resource.Folder?.Name, stack.Get(section) ?? JsonObject.Empty))];
        IsComplete = folders.All(folder => folder.Uri.IsFile && disk.IsFolder(folder.Uri.LocalPath))
            && !stacks.SelectMany(stack => stack.FileProblems).Concat(view.Snapshot.Problems).Any(problem => IsUnread(problem, section));
    }

    /// <summary>By folder name. The workspace file's own has none.</summary>
    public IReadOnlyList<(string? Folder, JsonValue Content)> Sections { get; }

    /// <summary>False if a folder is missing or a file is broken, so that a name may exist unseen.</summary>
    public bool IsComplete { get; }

    /// <summary>Something that is worked out from the sections once, however many files look names up in it.</summary>
    public T Index<T>(string name, Func<T> create)
        where T : class => (T)indexes.GetOrAdd(name, create);

    private static bool IsUnread(Problem problem, string section) =>
        (problem.Rule == Rule.Syntax || problem.Rule == Rule.Untrusted || (problem.Rule == Rule.Unreadable && problem.Severity == Severity.Error))
        && (FileKinds.Of(problem.Location.File.Path) == FileKind.Workspace || Path.GetFileName(problem.Location.File.Path) == section + ".json");
}
