using Wsd.Configuration.Checks;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Authoring;

/// <summary>A configuration file in an editor, in the workspace as it would be if all unsaved text were saved.</summary>
public sealed class Draft
{
    private readonly SettingsView saved;
    private readonly IFileSource files;
    private readonly string path;

    // The file itself, or for a base the file that it is reached from.
    private readonly string owner;
    private readonly ResourceUri? folder;

    private Draft(SettingsView saved, IFileSource files, string path, string owner, ResourceUri? folder)
    {
        (this.saved, this.files, this.path, this.owner, this.folder) = (saved, files, path, owner, folder);
        Kind = FileKinds.Of(path) ?? FileKind.Settings;
    }

    /// <summary>Bases and the user's settings count as settings.</summary>
    public FileKind Kind { get; }

    public SourceFile Source => field ??= View.Snapshot.Files.Read(path);

    public SettingsView View => field ??= new(new(saved.Snapshot.Installation, Options, new FileCache(files)), saved.Client);

    /// <summary>The layer that the file's settings stand in.</summary>
    internal Layer Layer => FileKinds.Of(owner) is null ? Layer.User
        : FileKinds.Of(owner) == FileKind.Workspace || (View.Snapshot.Workspace is { IsSingleFolder: true, Folders: [var only] } && only.Uri.Equals(folder))
            ? Layer.Workspace
        : Layer.Folder;

    /// <summary>The open workspace if the file counts in it, and otherwise the file's own.</summary>
    private OpenOptions Options => FileKinds.Of(owner) switch
    {
        FileKind.Workspace => saved.Snapshot.Options with { File = ResourceUri.FromPath(owner), Folders = [] },
        null or FileKind.Keybindings => saved.Snapshot.Options,
        _ => saved.Snapshot.Workspace.FolderOf(folder!) is { } holder
            && (holder.Uri.Equals(folder)
                || (Kind is FileKind.Settings or FileKind.LocalSettings && saved.ForFolder(holder.Uri).Get(SettingsStack.NestedSettings)?.AsBoolean == true))
            ? saved.Snapshot.Options
            : saved.Snapshot.Options with { File = null, Folders = [WorkspaceFolder.At(folder!)] },
    };

    /// <summary>Null for a file that is no configuration.</summary>
    /// <param name="files">The disk with the unsaved text over it.</param>
    public static Draft? Of(SettingsView saved, IFileSource files, ResourceUri uri)
    {
        var path = uri.LocalPath;
        var owner = !uri.IsFile ? null
            : FileKinds.Of(path) is not null || path == saved.Snapshot.Profile.PathOf(Profiles.Profile.Settings) ? path
            : uri.Extension is ".json" or ".jsonc" ? ExtenderOf(saved, path)
            : null;
        return owner is null
            ? null
            : new(
                saved,
                files,
                path,
                owner,
                FileKinds.Of(owner) is null or FileKind.Workspace or FileKind.Keybindings ? null : ResourceUri.FromPath(FileKinds.OwnerOf(owner)));
    }

    /// <summary>The settings where the file applies.</summary>
    public SettingsStack Stack(string? language = null) => folder is null ? View.For(null, language) : View.ForFolder(folder, language);

    /// <summary>What <c>wsd check</c> finds in the file.</summary>
    public IReadOnlyList<Problem> Check(IReadOnlyList<FileCheck> further) => FileKinds.Of(owner) is null
        ? Source.Problems
        : [.. Checks.Check.OneFile(saved, files, owner, further).Where(problem => problem.Location.File.Path == path)];

    private static string? ExtenderOf(SettingsView view, string path) =>
        view.Snapshot.Workspace.Folders.Select(folder => view.ForFolder(folder.Uri)).Prepend(view.Unscoped)
            .SelectMany(stack => stack.Layers.SkipWhile(placed => placed.Source.File?.Path != path || placed.Via is null))
            .FirstOrDefault(placed => placed.Via is null)?.Source.File?.Path;
}
