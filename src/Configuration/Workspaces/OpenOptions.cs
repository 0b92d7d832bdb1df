using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

/// <summary>Which workspace to open, and how.</summary>
/// <param name="File">A workspace file. If there is one, it says which folders there are.</param>
public sealed record OpenOptions(ResourceUri? File, IReadOnlyList<WorkspaceFolder> Folders)
{
    public static OpenOptions Nothing { get; } = new(null, []);

    /// <summary>Trusts the workspace whatever the trust list says.</summary>
    public bool Trust { get; init; }

    /// <summary>The profile to use instead of the one that is remembered.</summary>
    public string? Profile { get; init; }

    /// <summary>Leaves out user settings and <c>settings.local.json</c>, to see what a whole team gets.</summary>
    public bool SharedOnly { get; init; }

    /// <summary>For looking at files, not acting on them: restricted settings count even without trust.</summary>
    public bool ForReview { get; init; }

    /// <summary>A folder or a workspace file that the user named.</summary>
    public static OpenOptions Named(Disk disk, string path) =>
        disk.IsFolder(path) ? Folder(path)
        : !disk.IsFile(path) ? throw new WsdException(ErrorCode.FileNotFound, $"{path}: there is no such folder or workspace file.")
        : path.EndsWith(Workspace.FileExtension, StringComparison.OrdinalIgnoreCase) ? new(ResourceUri.FromPath(path), [])
        : throw new WsdException(ErrorCode.InvalidParams, $"{path}: a workspace is a folder or a {Workspace.FileExtension} file.");

    /// <summary>
    /// The nearest folder at or above <paramref name="start"/> that holds <c>.vscode</c> or <c>.git</c>, else
    /// <paramref name="start"/>. The <c>.vscode</c> of the home folder is VS Code's own, and does not count.
    /// </summary>
    public static OpenOptions Around(Disk disk, string start, string? home)
    {
        foreach (var folder in LocalPath.SelfAndAncestors(start))
        {
            var git = Path.Join(folder, ".git");
            if (disk.IsFolder(git) || disk.IsFile(git) || (disk.IsFolder(Path.Join(folder, Workspace.ConfigurationFolder)) && !IsHome(folder)))
            {
                return Folder(folder);
            }
        }

        return Folder(start);

        bool IsHome(string folder) => home is not null && LocalPath.Comparer.Equals(disk.RealPath(folder), disk.RealPath(home));
    }

    private static OpenOptions Folder(string path) => new(null, [WorkspaceFolder.At(ResourceUri.FromPath(path))]);
}
