using System.Collections.Concurrent;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Watching;

/// <summary>
/// Tells when what some paths lead to may have changed. A path need not exist. Every name on the way to
/// it is watched, through links too, so a folder that is made, swapped or re-linked later is noticed.
/// </summary>
public sealed class PathWatcher : IDisposable
{
    /// <summary>As the last name of a path, it stands for every name in the folder.</summary>
    public const string AnyName = "*";

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly Disk disk;
    private readonly IFolderEvents events;
    private readonly Action changed;
    private readonly ITimer poll;
    private readonly Lock gate = new();
    private readonly HashSet<string> paths = new(LocalPath.Comparer);

    private Dictionary<string, WatchedFolder> folders = new(LocalPath.Comparer);
    private bool isPolling;
    private bool isDisposed;
    private int hasChanged;

    /// <param name="changed">Is called, on any thread, when <see cref="TakeChange"/> has become true. It must return quickly.</param>
    public PathWatcher(Disk disk, TimeProvider time, Action changed)
        : this(disk, Linux.IsUsable ? Inotify.Shared : new PortableFolderEvents(), time, changed)
    {
    }

    internal PathWatcher(Disk disk, IFolderEvents events, TimeProvider time, Action changed)
    {
        this.disk = disk;
        this.events = events;
        this.changed = changed;
        poll = time.CreateTimer(_ => Signal(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>What counts as a change of a name on the way.</summary>
    internal Hint Minds { get; init; } = Hint.Changed | Hint.Replaced | Hint.Lost;

    /// <summary>Watches a path. Call this before reading it, so that no change falls between the two.</summary>
    public void Add(string path)
    {
        lock (gate)
        {
            if (!isDisposed && paths.Add(path))
            {
                Arm(path);
            }
        }
    }

    /// <summary>Whether anything may have changed since the last call. On Linux, no finished change is missed.</summary>
    public bool TakeChange()
    {
        events.Flush();
        lock (gate)
        {
            if (Interlocked.Exchange(ref hasChanged, 0) == 0 || isDisposed)
            {
                return false;
            }

            // The paths may now lead through other folders. The old watches go last, to leave no gap.
            var old = folders;
            folders = new(LocalPath.Comparer);
            SetPolling(false);
            foreach (var path in paths)
            {
                Arm(path);
            }

            Release(old);
            return true;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            poll.Dispose();
            Release(folders);
        }
    }

    private static void Release(Dictionary<string, WatchedFolder> watched)
    {
        foreach (var folder in watched.Values)
        {
            folder.Registration?.Dispose();
        }
    }

    private void Arm(string path) => SymbolicLinks.Resolve(path, step =>
    {
        var targets = Watch(Path.GetDirectoryName(step)!).LinkTargets;
        var name = Path.GetFileName(step);

        // The name is listened for before the link is read, or a swap in between would go unseen.
        return targets.TryAdd(name, null) ? targets[name] = Disk.LinkTarget(step) : targets[name];
    });

    private WatchedFolder Watch(string path)
    {
        if (folders.TryGetValue(path, out var known))
        {
            return known;
        }

        var folder = folders[path] = new WatchedFolder();
        if (disk.IsFolder(path))
        {
            folder.Registration = events.Watch(path, (name, hint) =>
            {
                if ((hint & Minds) != 0 && (name is null || folder.LinkTargets.ContainsKey(name) || folder.LinkTargets.ContainsKey(AnyName)))
                {
                    Signal();
                }
            });
            SetPolling(isPolling || folder.Registration is null);
        }

        return folder;
    }

    private void SetPolling(bool on)
    {
        if (on != isPolling)
        {
            isPolling = on;
            var interval = on ? PollInterval : Timeout.InfiniteTimeSpan;
            poll.Change(interval, interval);
        }
    }

    private void Signal()
    {
        if (Interlocked.Exchange(ref hasChanged, 1) == 0)
        {
            changed();
        }
    }

    private sealed class WatchedFolder
    {
        /// <summary>The names that matter in this folder, each with its target if it is a link.</summary>
        public ConcurrentDictionary<string, string?> LinkTargets { get; } = new(LocalPath.Comparer);

        public IDisposable? Registration { get; set; }
    }
}
