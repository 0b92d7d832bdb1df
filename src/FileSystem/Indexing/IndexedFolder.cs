using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Watching;

namespace Wsd.FileSystem.Indexing;

/// <summary>
/// Keeps one folder's entries equal to the disk. It is watched before it is listed, so no change falls between
/// the two. Events only say where to look again, so their order, and pairing the halves of a move, do not matter.
/// </summary>
/// <param name="prefix">The way from the tree's top, ending in <c>/</c> unless it is empty.</param>
internal sealed class IndexedFolder(IndexedTree tree, IndexedFolder? parent, string name, string prefix)
{
    private Dictionary<string, IndexedFolder>? subfolders;
    private Entry[] entries = [];
    private FolderEntry? snapshot;
    private IDisposable? watch;
    private LastChange? listedAsOf;
    private bool isReadable;
    private bool isReleased;

    public string Prefix => prefix;

    public bool IsWatched => watch is not null;

    /// <summary>Whether every change here is sure to be heard of. If not, files are compared by their times.</summary>
    private bool IsExact => IsWatched && tree.Events.CanFlush;

    private string FullPath => Path.Join(tree.RealPath, prefix.AsSpan().TrimEnd('/'));

    /// <summary>The folder and all below it. What has not changed since the last one is shared with that.</summary>
    public FolderEntry Snapshot()
    {
        if (snapshot is null && subfolders is { } followed)
        {
            entries = Array.ConvertAll(entries, entry => entry is FolderEntry && followed.TryGetValue(entry.Name, out var folder) ? folder.Snapshot() : entry);
        }

        return snapshot ??= new(name, entries);
    }

    /// <summary>Watches and lists the folder and all below it afresh, since its path may now lead to another.</summary>
    public void Scan()
    {
        // Nothing would notice that a watched folder below an unwatched one was replaced. The old watch goes last, to leave no gap.
        var old = watch;
        watch = parent?.IsWatched == false ? null : tree.Events.Watch(FullPath, Hear);
        old?.Dispose();
        List(scans: _ => true);

        // A watched parent hears when its subfolder becomes readable.
        tree.Note(this, isExact: IsExact || (!isReadable && parent?.IsExact == true));
    }

    /// <summary>Looks for changes that no event may have told of.</summary>
    public void Poll(Freshness wanted)
    {
        if (!isReleased && (wanted == Freshness.Contents || listedAsOf is null || listedAsOf != Folders.LastChangeOf(FullPath)))
        {
            List(scans: _ => false);
        }
    }

    /// <summary>Looks again at the names that there were events for. The empty name is the folder's own.</summary>
    public void Update(Dictionary<string, Hint> hints)
    {
        if (isReleased)
        {
            return;
        }

        if (hints.Remove("", out var own) && NeedsScan(own))
        {
            Scan();
        }
        else if (!IsExact)
        {
            List(scans: folder => hints.GetValueOrDefault(folder).HasFlag(Hint.Replaced));
        }
        else if (isReadable)
        {
            var path = FullPath;
            var found = hints.Keys.Select(hinted => Folders.At(Path.Join(path, hinted))).OfType<Entry>().ToList();
            found.Sort(Entry.Compare);
            Merge([.. found], (old, now) =>
            {
                var entry = (old ?? now)!.Name;
                return hints.TryGetValue(entry, out var hint) ? Adopt(old, now, scans: subfolders?.GetValueOrDefault(entry)?.NeedsScan(hint) == true) : old;
            });
        }
    }

    public void Release()
    {
        isReleased = true;
        watch?.Dispose();
        tree.Note(this, isExact: true);
        foreach (var folder in subfolders?.Values ?? Enumerable.Empty<IndexedFolder>())
        {
            folder.Release();
        }
    }

    private void Hear(string? entry, Hint hint) => tree.Hear(this, entry ?? "", hint);

    private bool NeedsScan(Hint hint) => hint.HasFlag(Hint.Replaced) || (tree.Events.CanFlush && isReadable != Linux.CanList(FullPath));

    private void List(Func<string, bool> scans)
    {
        var path = FullPath;
        var before = IsExact ? null : Folders.LastChangeOf(path);
        var listed = Folders.List(path, withTimes: !IsExact);

        // Asked twice, since a folder above may have been moved away in between, and may come back.
        listedAsOf = before?.Time < tree.SettledBefore && before == Folders.LastChangeOf(path) ? before : null;
        isReadable = listed is not null;
        Merge(listed ?? [], (old, now) => now is not (null or FolderEntry) && IsUnchanged(old, now, path) ? old : Adopt(old, now, scans((old ?? now)!.Name)));
    }

    private bool IsUnchanged(Entry? old, Entry now, string path) =>
        old?.GetType() == now.GetType() && old.Stamp == now.Stamp && (!IsExact || Folders.LastChangeOf(Path.Join(path, now.Name))?.Time < tree.HeardUntil);

    private void Merge(Entry[] found, Func<Entry?, Entry?, Entry?> choose)
    {
        var merged = new List<Entry>(Math.Max(entries.Length, found.Length));
        var isChanged = false;
        Entry.Pair(entries, found, (old, now) =>
        {
            var chosen = choose(old, now);
            isChanged |= chosen != old;
            if (chosen is not null)
            {
                merged.Add(chosen);
            }
        });
        if (isChanged)
        {
            entries = [.. merged];
            Outdate();
        }
    }

    /// <summary>Starts or ends the following of a subfolder, and gives the entry to keep for a name.</summary>
    private Entry? Adopt(Entry? old, Entry? now, bool scans)
    {
        if (now is not FolderEntry)
        {
            if (old is FolderEntry && subfolders is not null && subfolders.Remove(old.Name, out var gone))
            {
                gone.Release();
            }

            return now;
        }

        if (old is not FolderEntry && !tree.Root.Excludes(prefix, now.Name))
        {
            ((subfolders ??= [])[now.Name] = new(tree, this, now.Name, $"{prefix}{now.Name}/")).Scan();
        }
        else if (scans)
        {
            subfolders?.GetValueOrDefault(now.Name)?.Scan();
        }

        return old as FolderEntry ?? now;
    }

    private void Outdate()
    {
        if (snapshot is not null)
        {
            snapshot = null;
            parent?.Outdate();
        }
    }
}
