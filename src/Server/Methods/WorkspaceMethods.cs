using System.ComponentModel;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record WorkspaceInfo(
    [property: Description("As VS Code shows it. Empty when nothing is open.")] string Name,
    IReadOnlyList<FolderInfo> Folders,
    bool Trusted,
    [property: Description("The profile in use.")] string Profile,
    ResourceUri? WorkspaceFile = null,
    string? RemoteName = null)
{
    public static WorkspaceInfo Of(SettingsView view) => new(
        view.Snapshot.Workspace.Name,
        FolderInfo.ListOf(view.Snapshot.Workspace),
        view.Snapshot.IsTrusted,
        view.Snapshot.Profile.Name,
        view.Snapshot.Workspace.File,
        view.Client.RemoteName);
}

internal sealed record FolderInfo(ResourceUri Uri, string Name)
{
    public static IReadOnlyList<FolderInfo> ListOf(Workspace workspace) => [.. workspace.Folders.Select(folder => new FolderInfo(folder.Uri, folder.Name))];
}

internal sealed record AddFolderParams(ResourceUri Uri, [property: Description("The name to show it by, if not its own.")] string? Name = null);

internal sealed record RemoveFolderParams(ResourceUri Uri);

internal sealed record RenameFolderParams(ResourceUri Uri, [property: Description("Empty to return to the folder's own name.")] string Name);

internal sealed record SaveParams(
    [property: Description("A `.code-workspace` file.")] ResourceUri Uri,
    [property: Description("Replaces the file if it exists.")] bool? Overwrite = null);

/// <summary>The workspace's folders. A change goes into the workspace file if there is one, and otherwise lasts as long as the connection.</summary>
internal static class WorkspaceMethods
{
    public static readonly Method<Nothing, WorkspaceInfo> Info = new(
        "wsd/workspace/info", "Describes the open workspace.", (call, _) => WorkspaceInfo.Of(call.View));

    public static readonly Method<AddFolderParams, WorkspaceInfo> AddFolder = Changing<AddFolderParams>(
        "wsd/workspace/addFolder", "Adds a folder, to the workspace file too if there is one.", (folders, p) => folders.Add(WorkspaceFolder.At(p.Uri, p.Name)));

    public static readonly Method<RemoveFolderParams, WorkspaceInfo> RemoveFolder = Changing<RemoveFolderParams>(
        "wsd/workspace/removeFolder", "Takes a folder out of the workspace. It stays on disk.", (folders, p) => folders.Remove(p.Uri));

    public static readonly Method<RenameFolderParams, WorkspaceInfo> RenameFolder = Changing<RenameFolderParams>(
        "wsd/workspace/renameFolder", "Changes the name that a folder is shown by.", (folders, p) => folders.Rename(p.Uri, p.Name));

    public static readonly Method<SaveParams, WorkspaceInfo> Save = Changing<SaveParams>(
        "wsd/workspace/save", "Saves the workspace as a workspace file, and goes on with that.", (folders, p) => folders.SaveAs(p.Uri, p.Overwrite == true));

    private static Method<T, WorkspaceInfo> Changing<T>(string name, string summary, Func<FolderEditor, T, OpenOptions> change)
        where T : class =>
        new(name, summary, (call, p) => WorkspaceInfo.Of(call.Session.Reload(change(new(call.Snapshot), p)))) { Mutates = true };
}
