using Wsd.Configuration.Trust;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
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
        var reserved = ReservedFor(snapshot, program).Select(disk.RealPath).Distinct().ToList();
        if (roots.Find(root => reserved.Exists(own => LocalPath.Contains(own, root))) is { } hidden)
        {
            throw new WsdException(
                ErrorCode.NoPermission, $"{hidden}: this lies among wsd's own state, settings or extensions, which a confined client must not touch.");
        }

        files = new(roots, [.. reserved, .. workspaceFile]);
        anchors = [.. roots, .. reserved, .. workspaceFile];
        Workspace = snapshot.Options with { Boundary = new([.. roots, .. workspaceFile], reserved) };
        Reach = new(Allows) { IsAnchored = IsAnchored };
    }

    public OpenOptions Workspace { get; }

    public Reach Reach { get; }

    /// <summary>The user's own files are named one by one, since they are often links into a repository of dotfiles, which may be this workspace.</summary>
    private static IEnumerable<string> ReservedFor(Snapshot snapshot, ProgramOptions program)
    {
        string[] own = [snapshot.Installation.UserFolder, snapshot.Profile.Folder, program.StateFolder];
        return [.. own, .. own.SelectMany(Disk.List).Select(entry => entry.FullName), program.OptionsFile, .. program.ExtensionsFolders];
    }

    // Deleting or moving a link acts on the link, so the name must lie inside as well as what it leads to.
    private bool Allows(ResourceUri uri) => !uri.IsFile
        ? uri.Scheme == "untitled"
        : (uri.Authority.Length == 0 || folders.Exists(folder => folder.Contains(uri)))
            && files.Holds(disk.RealPath(uri.LocalPath))
            && (folders.Contains(uri) || files.Holds(Path.Join(disk.RealPath(uri.Parent.LocalPath), uri.Name)));

    private bool IsAnchored(ResourceUri uri) =>
        uri.IsFile && disk.RealPath(uri.LocalPath) is var real && anchors.Exists(anchor => LocalPath.Contains(real, anchor));
}
