using System.Runtime.CompilerServices;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Files;

/// <summary>Gives real paths the names that they have in a workspace, whose folders may have been opened through links.</summary>
internal sealed class FolderNames(Snapshot snapshot)
{
    private static readonly ConditionalWeakTable<Snapshot, FolderNames> Known = [];

    private readonly List<(ResourceUri Named, ResourceUri Real)> folders =
    [
        .. snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile)
            .Select(folder => (folder.Uri, Real: ResourceUri.FromPath(snapshot.Installation.Disk.RealPath(folder.Uri.LocalPath))))
            .OrderByDescending(folder => folder.Real.Path.Length),
    ];

    public static FolderNames Of(Snapshot snapshot) => Known.GetValue(snapshot, _ => new(snapshot));

    public ResourceUri Spell(ResourceUri real) =>
        folders.Find(folder => folder.Real.Contains(real)) is ({ } named, var root) ? named.Join(root.RelativePathTo(real)!) : real;
}
