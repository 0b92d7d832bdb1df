using Wsd.FileSystem.Watching;

namespace Wsd.FileSystem.Tests;

public sealed class PathWatcherTests : IDisposable
{
    private static readonly Dictionary<string, Action<Tree>> Changes = new()
    {
        ["written in place"] = tree => tree.Write("real/config/file", "2"),
        ["replaced"] = tree => tree.Replace("real/config/file", "2"),
        ["deleted"] = tree => File.Delete(tree["real/config/file"]),
        ["its folder moved"] = tree => Directory.Move(tree["real/config"], tree["real/other"]),
        ["a link on the way changed"] = tree => tree.Link("ws/link", "../elsewhere"),
    };

    private readonly Tree tree = new(("real/config/file", "1"));
    private readonly TaskCompletionSource signal = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static IEnumerable<object[]> Cases =>
        Changes.Keys.SelectMany(change => new object[][] { ["inotify", change], ["portable", change] }).Append(["polling", "replaced"]);

    public void Dispose() => tree.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_change_is_noticed(string backend, string change)
    {
        tree.Link("ws/link", "../real");
        using var watcher = Watch(backend, "ws/link/config/file");
        Changes[change](tree);
        await signal.Task.WaitAsync(Tree.Patience);
        Assert.True(watcher.TakeChange());
    }

    [Fact]
    public void On_Linux_every_finished_change_is_seen_and_no_other()
    {
        // Other tests watch the folder above the tree too, so the tree's own making may still be in the shared queue.
        Inotify.Shared.Flush();
        using var watcher = Watch("inotify", "a/b/file");
        tree.Write("real/unrelated", "1");
        Assert.False(watcher.TakeChange());
        for (var i = 0; i < 50; i++)
        {
            tree.Write("a/b/file", $"{i}");
            Assert.True(watcher.TakeChange());
            tree.Write("a/b/neighbour", "");
            Assert.False(watcher.TakeChange());
            Directory.Delete(tree["a"], recursive: true);
            Assert.True(watcher.TakeChange());
        }
    }

    private PathWatcher Watch(string backend, string path)
    {
        IFolderEvents events = backend switch { "inotify" => Inotify.Shared, "portable" => new PortableFolderEvents(), _ => new NoFolderEvents() };
        var watcher = new PathWatcher(new(), events, TimeProvider.System, () => signal.TrySetResult());
        watcher.Add(tree[path]);
        return watcher;
    }
}
