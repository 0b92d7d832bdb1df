using Wsd.Configuration.Trust;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.Server.Startup;

namespace Wsd.Server.Sessions;

/// <summary>
/// A workspace as it is given to clients that are not the user's own programs: the folders that it has now, less
/// whatever in them decides trust, user settings, or which folders there are.
/// </summary>
internal sealed class Enclosure
{
    private readonly Disk disk;
    private readonly Boundary files;
    private readonly List<ResourceUri> folders;
    private readonly List<string> anchors;

    public Enclosure(Snapshot snapshot, ProgramOptions program)
    {
        disk = snapshot.Installation.Disk;
        folders = [.. snapshot.Workspace.Folders.Select(folder => folder.Uri).Where(uri => uri.IsFile)];
        var roots = folders.ConvertAll(uri => disk.RealPath(uri.LocalPath));
        List<string> workspaceFile = snapshot.Workspace.File is { } file ? [disk.RealPath(file.LocalPath)] : [];

        // The user's files are often links into a repository of dotfiles, which may be this workspace.
        string[] own = [snapshot.Installation.UserFolder, snapshot.Profile.PathOf("settings"), program.StateFolder, program.OptionsFile, .. program.ExtensionsFolders];
        List<string> reserved = [.. own.Concat(own.SelectMany(Disk.List).Select(entry => entry.FullName)).Select(disk.RealPath).Distinct()];

        files = new(roots, [.. reserved, .. workspaceFile]);
        anchors = [.. roots, .. reserved, .. workspaceFile];
        Workspace = snapshot.Options with { Boundary = new([.. roots, .. workspaceFile], reserved) };
        Reach = new(Allows) { IsAnchored = IsAnchored };
    }

    public OpenOptions Workspace { get; }

    public Reach Reach { get; }

    // Deleting or moving a link acts on the link, so the name must lie inside as well as what it leads to.
    private bool Allows(ResourceUri uri) => !uri.IsFile
        ? uri.Scheme == "untitled"
        : (uri.Authority.Length == 0 || folders.Exists(folder => folder.Contains(uri)))
            && files.Holds(disk.RealPath(uri.LocalPath))
            && (folders.Contains(uri) || files.Holds(Path.Join(disk.RealPath(uri.Parent.LocalPath), uri.Name)));

    private bool IsAnchored(ResourceUri uri) => uri.IsFile && disk.RealPath(uri.LocalPath) is var real && anchors.Exists(anchor => LocalPath.Contains(real, anchor));
}
