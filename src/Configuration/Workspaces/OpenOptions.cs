using Wsd.Configuration.Trust;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

/// <summary>
/// A look at what a whole team gets. User settings are left out, and restricted settings count even
/// without trust, since nothing comes of them.
/// </summary>
/// <param name="Reach">Folders that the workspace may refer into, beside itself.</param>
/// <param name="WithLocal">Whether <c>settings.local.json</c> counts.</param>
internal sealed record Review(IReadOnlyList<ResourceUri> Reach, bool WithLocal = false);

/// <summary>Which workspace to open, and how.</summary>
/// <param name="File">A workspace file. If there is one, it says which folders there are.</param>
public sealed record OpenOptions(ResourceUri? File, IReadOnlyList<WorkspaceFolder> Folders)
{
    public static OpenOptions Nothing { get; } = new(null, []);

    /// <summary>Trusts the workspace whatever the trust list says.</summary>
    public bool Trust { get; init; }

    /// <summary>The profile to use instead of the one that is remembered.</summary>
    public string? Profile { get; init; }

    /// <summary>The system that conditions take this to be when they decide which extensions are enabled.</summary>
    public Platform Platform { get; init; } = Platforms.Current;

    /// <summary>Set for a confined client.</summary>
    public Boundary? Boundary { get; init; }

    /// <summary>Set when the files are to be looked at, not acted on.</summary>
    internal Review? Review { get; init; }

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
            if (GitRepository.IsRoot(disk, folder) || (disk.IsFolder(Path.Join(folder, Workspace.ConfigurationFolder)) && !IsHome(folder)))
            {
                return Folder(folder);
            }
        }

        return Folder(start);

        bool IsHome(string folder) => home is not null && LocalPath.Comparer.Equals(disk.RealPath(folder), disk.RealPath(home));
    }

    /// <summary>The same, after an editor has changed its folders.</summary>
    public OpenOptions WithFolders(IEnumerable<WorkspaceFolder> removed, IEnumerable<WorkspaceFolder> added) =>
        this with { Folders = [.. Folders.ExceptBy(removed.Select(folder => folder.Uri), folder => folder.Uri), .. added] };

    public bool Equals(OpenOptions? other) => other is not null && Equals(File, other.File) && Folders.SequenceEqual(other.Folders)
        && Trust == other.Trust && Profile == other.Profile && Platform == other.Platform && Boundary == other.Boundary && Review == other.Review;

    public override int GetHashCode() => HashCode.Combine(File, Folders is [var first, ..] ? first : null);

    private static OpenOptions Folder(string path) => new(null, [WorkspaceFolder.At(ResourceUri.FromPath(path))]);
}
