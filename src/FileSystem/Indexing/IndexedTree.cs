using System.Runtime.InteropServices;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Watching;

namespace Wsd.FileSystem.Indexing;

/// <summary>What must be up to date. The difference is in the folders that have to be polled.</summary>
internal enum Freshness
{
    /// <summary>Only what there were events for.</summary>
    Heard,

    /// <summary>Which files there are.</summary>
    Names,

    /// <summary>Which files have changed, too.</summary>
    Contents,
}

/// <summary>Keeps the folders below one root equal to the disk. Events come in on any thread; all else is for one thread at a time.</summary>
internal sealed class IndexedTree : IDisposable
{
    /// <summary>File times come from a clock that moves in steps of up to this.</summary>
    public static readonly TimeSpan ClockStep = TimeSpan.FromMilliseconds(16);

    private readonly Disk disk;
    private readonly Action stirred;
    private readonly PathWatcher way;
    private readonly HashSet<IndexedFolder> inexact = [];
    private readonly Lock hearing = new();
    private readonly HashSet<string> beingWritten = [];
    private Dictionary<IndexedFolder, Dictionary<string, Hint>> hints = [];
    private bool hasLostEvents;
    private IndexedFolder? top;

    /// <param name="stirred">Is called, on any thread, when there is something for <see cref="Refresh"/> to do. It must return quickly.</param>
    public IndexedTree(Disk disk, IndexRoot root, IFolderEvents events, Action stirred)
    {
        (this.disk, Root, Events, this.stirred) = (disk, root, events, stirred);
        way = new(disk, TimeProvider.System, stirred) { Minds = Hint.Replaced | Hint.Lost };
        way.Add(root.Uri.LocalPath);
        HeardUntil = SettledBefore = DateTime.UtcNow - ClockStep;
        ScanTop();
    }

    public IndexRoot Root { get; }

    public IFolderEvents Events { get; }

    public string RealPath { get; private set; } = "";

    /// <summary>Every change before this has been dealt with.</summary>
    public DateTime HeardUntil { get; private set; }

    /// <summary>Something that last changed before this will have another time after its next change.</summary>
    public DateTime SettledBefore { get; private set; }

    /// <summary>Whether changes are found by comparing times, here or there.</summary>
    public bool ComparesTimes => inexact.Count > 0;

    /// <summary>How many folders send no events.</summary>
    public int Unwatched => inexact.Count(folder => !folder.IsWatched);

    /// <summary>Null while there is no folder at the root's path.</summary>
    public FolderEntry? Snapshot() => top?.Snapshot();

    /// <returns>Whether the system has lost events, so that all had to be read again.</returns>
    public bool Refresh(Freshness wanted)
    {
        var start = SettledBefore = DateTime.UtcNow - ClockStep;
        Events.Flush();
        var hasMoved = way.TakeChange();
        Dictionary<IndexedFolder, Dictionary<string, Hint>> taken;
        bool hasLost;
        lock (hearing)
        {
            (taken, hasLost, hints, hasLostEvents) = (hints, hasLostEvents, [], false);
        }

        if (hasLost || hasMoved)
        {
            ScanTop();
        }

        // Parents first: they may release their subfolders, and spare them the work.
        foreach (var folder in taken.Keys.OrderBy(folder => folder.Prefix.Length))
        {
            folder.Update(taken[folder]);
        }

        foreach (var folder in wanted == Freshness.Heard ? [] : inexact.OrderBy(folder => folder.Prefix.Length).ToList())
        {
            folder.Poll(wanted);
        }

        HeardUntil = start;
        return hasLost;
    }

    /// <summary>Whether a new file is still open for writing.</summary>
    public bool IsBeingWritten(string path)
    {
        lock (hearing)
        {
            return beingWritten.Contains(path);
        }
    }

    public void ForgetWriters()
    {
        lock (hearing)
        {
            beingWritten.Clear();
        }
    }

    public void Hear(IndexedFolder folder, string name, Hint hint)
    {
        lock (hearing)
        {
            if (hint.HasFlag(Hint.Opened))
            {
                beingWritten.Add(folder.Prefix + name);
            }
            else if (hint == Hint.Closed && !beingWritten.Remove(folder.Prefix + name))
            {
                return;
            }

            hasLostEvents |= hint == Hint.Lost;
            if (hint is not (Hint.Closed or Hint.Lost))
            {
                var names = CollectionsMarshal.GetValueRefOrAddDefault(hints, folder, out _) ??= [];
                names[name] = names.GetValueOrDefault(name) | hint;
            }
        }

        stirred();
    }

    public void Note(IndexedFolder folder, bool isExact) => _ = isExact ? inexact.Remove(folder) : inexact.Add(folder);

    public void Dispose()
    {
        way.Dispose();
        top?.Release();
    }

    private void ScanTop()
    {
        RealPath = disk.RealPath(Root.Uri.LocalPath);
        if (disk.IsFolder(RealPath))
        {
            (top ??= new(this, parent: null, name: "", prefix: "")).Scan();
        }
        else
        {
            top?.Release();
            top = null;
        }
    }
}
