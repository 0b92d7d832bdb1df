using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Watching;

namespace Wsd.FileSystem.Indexing;

/// <summary>
/// The names in some trees, kept equal to the disk, and how they changed. The changes are the difference between
/// two versions of the index, so they cannot disagree with it. Each query first takes in every change that has
/// finished and tells the subscribers, so no answer is ahead of the events.
/// </summary>
public sealed class FileIndex : IDisposable
{
    private const int StepsOfASave = 8;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Disk disk;
    private readonly Func<IndexRoot, IFolderEvents> eventsFor;
    private readonly Action<Exception> failed;
    private readonly Pacer pacer;
    private readonly ITimer poll;
    private readonly Journal journal = new();
    private readonly Dictionary<IndexedTree, FolderEntry?> published = [];
    private List<IndexedTree> trees = [];
    private Action<ChangeSet>[] subscribers = [];
    private bool isIncomplete;
    private bool isPollDue;
    private bool isDisposed;

    /// <param name="failed">Is told of a bug in work that no query was waiting for.</param>
    public FileIndex(Disk disk, TimeProvider time, Action<Exception> failed)
        : this(disk, time, failed, root => root.IsPolled ? new NoFolderEvents() : Linux.IsUsable ? Inotify.Shared : new PortableFolderEvents(isOneTree: true))
    {
    }

    internal FileIndex(Disk disk, TimeProvider time, Action<Exception> failed, Func<IndexRoot, IFolderEvents> eventsFor)
    {
        (this.disk, this.failed, this.eventsFor) = (disk, failed, eventsFor);
        pacer = new(TryPublish);
        poll = time.CreateTimer(_ => Guarded(Poll), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>How many folders are polled because the system would not watch them.</summary>
    public int RefusedWatches { get; private set; }

    /// <summary>Indexes these trees from now on. If they are not the same as before, that is a reset.</summary>
    public void Follow(IReadOnlyList<IndexRoot> roots)
    {
        lock (gate)
        {
            if (isDisposed || (roots.Count == trees.Count && roots.Zip(trees).All(pair => pair.First.IsSameAs(pair.Second.Root))))
            {
                return;
            }

            var old = trees;
            trees = [.. roots.Select(root => old.Find(tree => tree.Root.IsSameAs(root)) ?? Start(root))];
            foreach (var tree in old.Except(trees))
            {
                published.Remove(tree);
                tree.Dispose();
            }

            isIncomplete = true;
            CatchUp(Freshness.Heard);
        }
    }

    /// <summary>Which files there are now.</summary>
    public IndexSnapshot Read()
    {
        lock (gate)
        {
            CatchUp(Freshness.Names);
            var tops = new Dictionary<string, FolderEntry>(LocalPath.Comparer);
            foreach (var tree in trees.Where(tree => published[tree] is not null))
            {
                tops[tree.RealPath] = published[tree]!;
            }

            return new(tops, journal.Clock);
        }
    }

    /// <summary>What has changed since a clock. One that is foreign, expired or missing gives a reset.</summary>
    public ChangeSet Since(string? clock)
    {
        lock (gate)
        {
            CatchUp(Freshness.Contents);
            return journal.Since(clock);
        }
    }

    /// <summary>Tells of every change from now on.</summary>
    /// <param name="started">Is given the present clock, before the first change.</param>
    /// <param name="subscriber">Is called in order, on any thread. It must return quickly, and must take no lock that is held around a query.</param>
    public IDisposable Subscribe(Action<ChangeSet> subscriber, Action<string> started)
    {
        lock (gate)
        {
            CatchUp(Freshness.Contents);
            started(journal.Clock);
            subscribers = [.. subscribers, subscriber];
            PlanPoll();
        }

        return new Release(() =>
        {
            lock (gate)
            {
                subscribers = [.. subscribers.Where(other => !ReferenceEquals(other, subscriber))];
            }
        });
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            poll.Dispose();
            trees.ForEach(tree => tree.Dispose());
            (trees, subscribers) = ([], []);
            published.Clear();
        }
    }

    private static bool IsStepOfSave(IndexedTree tree, FileChange change) =>
        change is { Type: ChangeType.Created, IsFolder: false }
        && IndexSnapshot.Below(tree.Snapshot(), Path.GetDirectoryName(change.Path)) is FolderEntry { Entries: { } siblings }
        && Entry.Find(siblings, Path.GetFileName(change.Path)) is FileEntry file
        && (tree.IsBeingWritten(change.Path) || TemporaryFiles.IsLikely(file.Name, siblings));

    private IndexedTree Start(IndexRoot root)
    {
        var tree = new IndexedTree(disk, root, eventsFor(root), pacer.Stir);
        published[tree] = tree.Snapshot();
        return tree;
    }

    private bool TryPublish(bool mayDecline) => Guarded(() => CatchUp(Freshness.Heard, mayDecline));

    private bool Poll()
    {
        isPollDue = false;
        return CatchUp(Freshness.Contents);
    }

    private bool Guarded(Func<bool> work)
    {
        try
        {
            lock (gate)
            {
                return work();
            }
        }
        catch (Exception e)
        {
            failed(e);
            return true;
        }
    }

    /// <returns>Whether the changes were published.</returns>
    private bool CatchUp(Freshness wanted, bool mayDecline = false)
    {
        var changes = new List<FileChange>();
        var isMidSave = false;
        foreach (var tree in trees)
        {
            isIncomplete |= tree.Refresh(wanted);
            var found = FileChange.Between(tree.Root, published[tree], tree.Snapshot());
            isMidSave |= mayDecline && found.Count <= StepsOfASave && found.Exists(change => IsStepOfSave(tree, change));
            changes.AddRange(found);
        }

        if (!isMidSave)
        {
            Publish(changes);
        }

        return !isMidSave;
    }

    private void Publish(List<FileChange> changes)
    {
        // A second write within one step of the clock leaves the same time. Once the step is over, the event is not too early for it.
        if ((changes.Count > 0 || isIncomplete) && trees.Exists(tree => tree.ComparesTimes))
        {
            Thread.Sleep(IndexedTree.ClockStep);
        }

        foreach (var tree in trees)
        {
            published[tree] = tree.Snapshot();
            tree.ForgetWriters();
        }

        RefusedWatches = trees.Sum(tree => tree.Root.IsPolled ? 0 : tree.Unwatched);
        PlanPoll();
        journal.Add(changes);
        if (isIncomplete)
        {
            journal.Reset();
        }

        var set = new ChangeSet(journal.Clock, changes, isIncomplete);
        isIncomplete = false;
        foreach (var subscriber in set.IsReset || changes.Count > 0 ? subscribers : [])
        {
            subscriber(set);
        }
    }

    /// <summary>A query polls for itself, so only subscribers need the timer.</summary>
    private void PlanPoll()
    {
        if (!isPollDue && subscribers.Length > 0 && trees.Exists(tree => tree.Unwatched > 0))
        {
            isPollDue = poll.Change(PollInterval, Timeout.InfiniteTimeSpan);
        }
    }
}
