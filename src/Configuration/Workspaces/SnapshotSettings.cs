using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

/// <summary>The settings files of one <see cref="Snapshot"/>. Each is loaded when it is first needed.</summary>
internal sealed class SnapshotSettings(Snapshot snapshot, SourceFile? workspaceFile)
{
    private readonly Memo<SettingsGroup> groups = new();
    private readonly Memo<List<EditorConfigFile>> editorConfigs = new();

    private bool AllowsRestricted => snapshot.IsTrusted || snapshot.Options.Review is not null;

    /// <summary>The user's, the workspace's and a folder's settings.</summary>
    public List<SettingsGroup> GroupsOf(WorkspaceFolder? folder) =>
    [
        groups.GetOrAdd("user", LoadUser),
        snapshot.Workspace.IsSingleFolder
            ? GroupOf(snapshot.Workspace.Folders[0], snapshot.Workspace.Folders[0].Uri)
            : groups.GetOrAdd("workspace", LoadWorkspaceFile),
        snapshot.Workspace.IsSingleFolder || folder is null ? SettingsGroup.Empty : GroupOf(folder, folder.Uri),
    ];

    /// <summary>The settings of each folder below a workspace folder, down to <paramref name="place"/>.</summary>
    public List<SettingsGroup> NestedGroupsOf(WorkspaceFolder folder, ResourceUri place)
    {
        var nested = new List<SettingsGroup>();
        for (var uri = place; uri.Path.Length > folder.Uri.Path.Length; uri = uri.Parent)
        {
            nested.Insert(0, GroupOf(folder, uri));
        }

        return nested;
    }

    /// <summary>The <c>.editorconfig</c> files that govern a resource, outermost first.</summary>
    public List<EditorConfigFile> EditorConfigsOf(Resource resource) => editorConfigs.GetOrAdd(resource.Place!.LocalPath, () =>
    {
        var found = new List<EditorConfigFile>();
        foreach (var folder in LocalPath.SelfAndAncestors(resource.Place.LocalPath).TakeWhile(_ => found is not [{ IsRoot: true }, ..]))
        {
            if (snapshot.ReaderAt(ResourceUri.FromPath(folder)).Read(Path.Join(folder, ".editorconfig")) is { Exists: true } file)
            {
                found.Insert(0, EditorConfigFile.Of(file));
            }
        }

        return found;
    });

    private SettingsGroup LoadUser() =>
        snapshot.Options.Review is not null ? SettingsGroup.Empty : snapshot.Profile.LoadSettings(snapshot.Installation.Catalogue, snapshot.Files);

    private SettingsGroup LoadWorkspaceFile()
    {
        if (workspaceFile is null)
        {
            return SettingsGroup.Empty;
        }

        var loader = new SettingsLoader(snapshot.ReaderFor(null));
        loader.AddSettings(
            workspaceFile,
            workspaceFile.Root["settings"] as JsonObject ?? JsonObject.Empty,
            new(snapshot.Installation.Catalogue, Layer.Workspace, AllowsRestricted));
        foreach (var section in SettingsLoader.WorkspaceFileSections)
        {
            if (workspaceFile.Root[section] is JsonObject content)
            {
                loader.AddSection(section, workspaceFile, content, Layer.Workspace);
            }
        }

        return loader.ToGroup();
    }

    /// <summary>The files in the <c>.vscode</c> of a workspace folder, or of a folder below it.</summary>
    private SettingsGroup GroupOf(WorkspaceFolder folder, ResourceUri place) => !place.IsFile ? SettingsGroup.Empty : groups.GetOrAdd(place.LocalPath, () =>
    {
        var isRoot = place.Equals(folder.Uri);
        var here = WorkspaceFolder.At(place);
        var placement = new Placement(
            snapshot.Installation.Catalogue, isRoot && snapshot.Workspace.IsSingleFolder ? Layer.Workspace : Layer.Folder, AllowsRestricted);
        var loader = new SettingsLoader(snapshot.ReaderFor(folder)).AddSettings(here.ConfigurationFile(Snapshot.SettingsName), placement);
        if (snapshot.Options.Review?.WithLocal != false)
        {
            loader.AddSettings(here.ConfigurationFile(Snapshot.LocalSettingsName), placement with { IsLocal = true });
        }

        foreach (var section in isRoot ? SettingsLoader.FolderSections : [])
        {
            loader.AddSection(section, here.ConfigurationFile(section + ".json"), placement.Layer);
        }

        return loader.ToGroup();
    });
}
