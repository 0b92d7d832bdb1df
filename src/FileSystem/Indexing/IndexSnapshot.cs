using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Indexing;

/// <summary>The indexed trees at one moment. For all else it reads the disk, so it can stand in for the disk everywhere.</summary>
public sealed class IndexSnapshot
{
    private readonly Dictionary<string, FolderEntry> tops;

    /// <param name="tops">By their real paths.</param>
    internal IndexSnapshot(Dictionary<string, FolderEntry> tops, string? clock) => (this.tops, Clock) = (tops, clock);

    public static IndexSnapshot Empty { get; } = new([], clock: null);

    public string? Clock { get; }

    /// <param name="path">Has no link in it but, perhaps, its last name.</param>
    internal Entry? At(string path)
    {
        foreach (var top in tops.Count == 0 ? [] : LocalPath.SelfAndAncestors(path))
        {
            if (tops.TryGetValue(top, out var folder))
            {
                return Below(folder, path.AsSpan(top.Length).TrimStart(Path.DirectorySeparatorChar)) ?? Folders.At(path);
            }
        }

        return Folders.At(path);
    }

    internal static Entry? Below(Entry? entry, ReadOnlySpan<char> path)
    {
        foreach (var name in path.Split(Path.DirectorySeparatorChar))
        {
            entry = path.IsEmpty ? entry : entry is FolderEntry { Entries: { } entries } ? Entry.Find(entries, path[name]) : null;
        }

        return entry;
    }
}
