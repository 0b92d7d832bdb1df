using System.Collections.Concurrent;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Watching;

namespace Wsd.FileSystem.Tests;

/// <summary>An index of the folder <c>ws</c>, and a replica of it that knows only the events.</summary>
internal sealed class Watched : IDisposable
{
    private readonly BlockingCollection<ChangeSet> heard = [];
    private readonly ConcurrentQueue<Exception> bugs = [];
    private readonly Tree tree;

    public Watched(Tree tree, string backend, params string[] excludes)
    {
        this.tree = tree;
        tree.Folder("ws");
        Events = new(
            backend switch
            {
                "portable" or "portable by folder" => new PortableFolderEvents(isOneTree: backend == "portable"),
                "polling" => new NoFolderEvents(),
                _ => Inotify.Shared,
            },
            backend == "few watches" ? 3 : int.MaxValue);
        Index = new(new(), new HurriedTime(), bugs.Enqueue, _ => Events);
        Index.Follow([new(ResourceUri.FromPath(tree["ws"]), excludes, isPolled: backend == "polling")]);
        Replica = Disk();
        Index.Subscribe(heard.Add, clock => Start = clock);
    }

    public FileIndex Index { get; }

    public CountedEvents Events { get; }

    public string Start { get; private set; } = "";

    /// <summary>Each path with the content that it had when its last event was taken. A folder's ends in <c>/</c>.</summary>
    public SortedDictionary<string, string> Replica { get; }

    public static string Show(FileChange change) => $"{change.Type.ToString().ToLowerInvariant()} {KeyOf(change)}";

    public SortedDictionary<string, string> Disk()
    {
        var all = new SortedDictionary<string, string>(StringComparer.Ordinal);
        if (Directory.Exists(tree["ws"]))
        {
            Add("/");
        }

        return all;

        void Add(string key)
        {
            all[key] = ContentOf(key);
            foreach (var entry in key.EndsWith('/') ? new DirectoryInfo(tree["ws/" + key]).GetFileSystemInfos() : [])
            {
                Add(key.TrimStart('/') + entry.Name + (entry is DirectoryInfo { LinkTarget: null } ? "/" : ""));
            }
        }
    }

    /// <summary>Applies changes to a replica, refusing any that makes no sense there.</summary>
    public void Apply(IDictionary<string, string> replica, IEnumerable<FileChange> changes)
    {
        foreach (var change in changes)
        {
            var key = KeyOf(change);
            Assert.True(replica.ContainsKey(key) == (change.Type != ChangeType.Created), $"'{Show(change)}' is a lie.");
            Assert.True(change.Path.Length == 0 || replica.ContainsKey($"{Path.GetDirectoryName(change.Path)}/"), $"'{Show(change)}' has no folder.");
            replica[key] = ContentOf(key);
            _ = change.Type == ChangeType.Deleted && replica.Remove(key);
        }
    }

    /// <summary>The next notification, without asking anything.</summary>
    public ChangeSet Next()
    {
        Assert.True(heard.TryTake(out var set, Tree.Patience), $"No event came. {string.Join('\n', bugs)}");
        Apply(Replica, set.Changes);
        return set;
    }

    /// <summary>Waits, asking nothing, until the events have told of all that is on the disk.</summary>
    public void AwaitReplica()
    {
        for (var disk = Disk(); !disk.SequenceEqual(Replica);)
        {
            Next();
        }
    }

    /// <summary>One query must bring both the index and the events up to date.</summary>
    public void AssertCurrent()
    {
        var files = new FileWalk([], (_, _, _) => false) { Index = Index.Read() }
            .Files(tree["ws"], default)
            .Select(file => file.Path)
            .Order(StringComparer.Ordinal);
        var disk = Disk();
        Assert.Equal(
            disk.Where(entry => !entry.Key.EndsWith('/') && !entry.Value.StartsWith("->", StringComparison.Ordinal)).Select(entry => entry.Key), files);
        Index.Since(null);
        while (heard.Count > 0)
        {
            Next();
        }

        Assert.Equal(disk, Replica);
    }

    public void Dispose()
    {
        Index.Dispose();
        heard.Dispose();
        Assert.Empty(bugs);
        Assert.Equal(0, Events.Count);
    }

    private static string KeyOf(FileChange change) => change.Path + (change.IsFolder ? "/" : "");

    private string ContentOf(string key) => new FileInfo(tree["ws/" + key]) switch
    {
        _ when key.EndsWith('/') => "",
        { LinkTarget: { } target } => "->" + target,
        { Exists: true } file => File.ReadAllText(file.FullName),
        _ => "(gone)",
    };

    /// <summary>Counts the watches, and refuses them past a limit as the system does.</summary>
    internal sealed class CountedEvents(IFolderEvents inner, int limit) : IFolderEvents
    {
        public int Count { get; private set; }

        public bool CanFlush => inner.CanFlush;

        /// <summary>Drops events, and then says so, as a full queue does.</summary>
        public bool IsOverflowing { get; set; }

        public IDisposable? Watch(string folder, Action<string?, Hint> heard)
        {
            if (Count >= limit || inner.Watch(folder, (name, hint) => heard(IsOverflowing ? null : name, IsOverflowing ? Hint.Lost : hint)) is not { } watch)
            {
                return null;
            }

            Count++;
            return new Release(() =>
            {
                Count--;
                watch.Dispose();
            });
        }

        public void Flush() => inner.Flush();
    }

    /// <summary>Polls sooner, to keep the tests quick.</summary>
    private sealed class HurriedTime : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            new Hurried(base.CreateTimer(callback, state, dueTime, period));

        private sealed class Hurried(ITimer timer) : ITimer
        {
            public bool Change(TimeSpan dueTime, TimeSpan period) => timer.Change(dueTime / 20, period);

            public void Dispose() => timer.Dispose();

            public ValueTask DisposeAsync() => timer.DisposeAsync();
        }
    }
}
