using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Trust;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;

namespace Wsd.Configuration.Editing;

/// <summary>The place in a file where an update belongs.</summary>
/// <param name="Path">Null for memory.</param>
/// <param name="Container">The way to the object that holds the settings.</param>
/// <param name="Key">The key within that object; empty for the object itself.</param>
/// <param name="Section">Set if the object is a whole section such as <c>tasks</c>.</param>
internal sealed record Destination(Layer Layer, string? Path, JsonStep[] Container, string Key, string? Section = null)
{
    public static Destination Of(SettingUpdate update, Snapshot snapshot)
    {
        var workspace = snapshot.Workspace;
        var setting = snapshot.Installation.Catalogue.FindOwner(update.Key);
        JsonStep[] block = update.LanguageId is null ? [] : [$"[{update.LanguageId}]"];
        switch (update.Target)
        {
            case Target.Memory:
                return new(Layer.Memory, null, block, update.Key);
            case Target.User when snapshot.Options.Boundary is not null:
                throw new WsdException(ErrorCode.NoPermission, "A client that is confined to a workspace cannot change user settings.");
            case Target.User:
                return InSection(SettingsLoader.UserSections, Layer.User, snapshot.Profile.PathOf, isWholeFile: true)
                    ?? new(Layer.User, snapshot.Profile.SettingsPathFor(update.Key, setting, snapshot.Files), block, update.Key);
            case Target.Workspace when workspace.File is { LocalPath: var file }:
                return Confined(null, InSection(SettingsLoader.WorkspaceFileSections, Layer.Workspace, _ => file, isWholeFile: false)
                    ?? new(Layer.Workspace, file, ["settings", .. block], update.Key));
            default:
                var folder = FolderFor(update, workspace);
                var layer = workspace.IsSingleFolder && update.Target != Target.Folder ? Layer.Workspace : Layer.Folder;
                return Confined(folder, update.Target == Target.Local
                    ? new(layer, folder.ConfigurationFile(Snapshot.LocalSettingsName), block, update.Key)
                    : InSection(SettingsLoader.FolderSections, layer, section => folder.ConfigurationFile(section + ".json"), isWholeFile: true)
                        ?? new(layer, folder.ConfigurationFile(Snapshot.SettingsName), block, update.Key));
        }

        Destination? InSection(IReadOnlyList<string> sections, Layer layer, Func<string, string> pathOf, bool isWholeFile) =>
            setting is not null || sections.FirstOrDefault(name => SettingKey.IsWithin(update.Key, name)) is not { } section ? null
            : update.LanguageId is not null ? throw new WsdException(ErrorCode.InvalidTarget, $"'{section}' cannot be set for one language.")
            : new(layer, pathOf(section), isWholeFile ? [] : [section], string.Join('.', SettingKey.PathFrom(section, update.Key)), section);

        Destination Confined(WorkspaceFolder? folder, Destination destination)
        {
            EnsureWithinReach(snapshot, folder, destination.Path!);
            return destination;
        }
    }

    public static void EnsureWithinReach(Snapshot snapshot, WorkspaceFolder? folder, string path)
    {
        if (snapshot.Options.Boundary?.Holds(snapshot.Installation.Disk.RealPath(path)) == false)
        {
            throw new WsdException(ErrorCode.NoPermission, $"{path}: this lies {Boundary.Beyond}.");
        }

        if (!snapshot.ReaderFor(folder).MayRead(path))
        {
            throw new WsdException(ErrorCode.Untrusted, $"{path}: a link leads this file outside the workspace, which is not trusted. {Wording.HowToTrust}");
        }
    }

    private static WorkspaceFolder FolderFor(SettingUpdate update, Workspace workspace)
    {
        var byUri = update.Uri is not null && update.Target != Target.Workspace;
        var folder = byUri ? workspace.FolderOf(update.Uri!) : workspace.Folders is [var only] ? only : null;
        return folder is { Uri.IsFile: true } ? folder : throw new WsdException(ErrorCode.InvalidTarget,
            workspace.Folders.Count == 0 ? "No folder is open, so only user settings and memory can be changed."
            : folder is not null ? $"The folder {folder.Uri} is not on this machine's disk."
            : byUri ? $"{update.Uri!.LocalPath} is not inside any folder of the workspace."
            : update.Target == Target.Workspace ? "These folders have no workspace file to hold workspace settings. Save one first, or write to a folder."
            : "The workspace has several folders. Name a file or folder in the one to write to.");
    }
}
