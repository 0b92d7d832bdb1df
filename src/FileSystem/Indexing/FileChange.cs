using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Indexing;

/// <summary>Numbered as LSP's <c>FileChangeType</c>.</summary>
public enum ChangeType
{
    Created = 1,
    Changed = 2,
    Deleted = 3,
}

/// <param name="Path">From the root, with <c>/</c> between names. It is empty for the root itself.</param>
public sealed record FileChange(IndexRoot Root, string Path, ChangeType Type, bool IsFolder)
{
    public ResourceUri Uri => Root.Uri.Join(Path);

    /// <summary>
    /// What turns one version of a tree into another: every file and folder, in an order in which they could be
    /// done. Versions share what did not change, so the cost is that of the folders that did.
    /// </summary>
    internal static List<FileChange> Between(IndexRoot root, FolderEntry? before, FolderEntry? after)
    {
        var changes = new List<FileChange>();
        Compare("", before, after);
        return changes;

        void Compare(string prefix, Entry? old, Entry? now)
        {
            if (old == now || ((old ?? now)!.Name is var name && name.Length > 0 && root.Excludes(prefix, name)))
            {
                return;
            }

            var path = prefix + name;
            var staysFile = old is not (null or FolderEntry) && now is not (null or FolderEntry);
            Add(old is not (null or FolderEntry), staysFile ? ChangeType.Changed : ChangeType.Deleted, isFolder: false);
            Add(old is not FolderEntry && now is FolderEntry, ChangeType.Created, isFolder: true);
            Entry.Pair(
                (old as FolderEntry)?.Entries ?? [],
                (now as FolderEntry)?.Entries ?? [],
                (a, b) => Compare(a == b || path.Length == 0 ? "" : path + '/', a, b));
            Add(old is FolderEntry && now is not FolderEntry, ChangeType.Deleted, isFolder: true);
            Add(now is not (null or FolderEntry) && !staysFile, ChangeType.Created, isFolder: false);

            void Add(bool applies, ChangeType type, bool isFolder)
            {
                if (applies)
                {
                    changes.Add(new(root, path, type, isFolder));
                }
            }
        }
    }
}

/// <summary>What changed up to a clock.</summary>
/// <param name="IsReset">Whether changes may be missing, so that whoever keeps a copy must read all again.</param>
public sealed record ChangeSet(string Clock, IReadOnlyList<FileChange> Changes, bool IsReset = false);
