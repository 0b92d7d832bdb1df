using CsCheck;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Tests;

public sealed class FileIndexTests : IDisposable
{
    // Each step is followed by a wait for its events.
    private static readonly Dictionary<string, string[]> Stories = new()
    {
        ["mkdir -p with files written at once"] =
        [
            "for i in 1 2 3 4 5; do mkdir -p ws/n$i/b/c/d && echo $i > ws/n$i/b/c/d/f && echo $i > ws/n$i/g; done", "echo again > ws/n3/b/c/d/f",
        ],
        ["a tree moved in, out and back"] =
            [
                "mv out ws/in", "echo 1 > ws/in/deep/f", "mv ws/in away", "echo 2 > away/deep/f; echo 3 > away/deep/g; mv away ws/in",
                "echo 4 > ws/in/deep/g", "mv ws/in away; echo 5 > away/deep/f; mv away ws/in",
            ],
        ["a folder renamed"] = ["mv ws/a ws/c", "echo 1 > ws/c/sub/f"],
        ["interleaved renames"] =
        [
            "mv ws/a ws/t; mv ws/b ws/a; mv ws/t ws/b",
            "echo 1 > ws/a/f; echo 2 > ws/b/sub/f",
            "mv ws/a ws/b/sub/a; mv ws/b ws/a; mv ws/a/sub ws/b",
            "echo 3 > ws/b/a/f",
        ],
        ["delete and recreate"] =
        [
            "rm -r ws/a; mkdir -p ws/a/sub; echo new > ws/a/sub/f",
            "echo newer > ws/a/sub/f",
            "rm -r ws/a; echo file > ws/a",
            "rm ws/a; mkdir ws/a; echo 1 > ws/a/f",
        ],
        ["the root removed and restored"] = ["rm -r ws", "mkdir -p ws/a; echo 1 > ws/a/f", "echo 2 > ws/a/f", "mv ws old; mv out ws", "echo 3 > ws/deep/f"],
        ["symlink loops"] = ["ln -s . ws/self; ln -s .. ws/a/up; ln -s y ws/x; ln -s x ws/y", "ln -sfn b ws/self", "echo 1 > ws/b/f"],
    };

    private readonly Tree tree = new(("ws/a/f", "a"), ("ws/a/sub/f", "a/sub"), ("ws/b/f", "b"), ("out/deep/f", "out"));

    public static IEnumerable<object[]> Cases =>
        new[] { "inotify", "few watches", "portable", "polling" }.SelectMany(backend => Stories.Keys.Select(story => new[] { backend, story }));

    public void Dispose() => tree.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Events_alone_keep_a_replica_equal_to_the_disk(string backend, string story)
    {
        // On Linux, .NET imitates a recursive watcher. It can drop or misname a folder whose path has changed again before it hears of a move.
        var hasChainOfMoves = story is "a tree moved in, out and back" or "interleaved renames";
        using var watched = new Watched(tree, backend == "portable" && hasChainOfMoves ? "portable by folder" : backend);
        foreach (var step in Stories[story])
        {
            tree.Run(".", "sh", "-c", step);
            watched.AwaitReplica();
        }

        watched.AssertCurrent();
    }

    [Theory]
    [InlineData("inotify", 12_000)]
    [InlineData("few watches", 1500)]
    [InlineData("portable", 1500)]
    [InlineData("polling", 1500)]
    public void After_random_operations_the_index_the_events_and_the_journal_equal_the_disk(string backend, int operations)
    {
        using var watched = new Watched(tree, backend);
        var (clock, byJournal) = (watched.Start, watched.Disk());
        var path = Gen.Select(
            Gen.OneOfConst("ws", "ws", "ws", "ws", "out"), Gen.OneOfConst("a", "b", "c").Array[1, 3], (top, names) => tree[$"{top}/{string.Join('/', names)}"]);
        var done = 0;
        Gen.Select(Gen.Int[0, 9], path, path, Gen.Int[0, 30]).Holds(count: operations, property: step =>
        {
            var (kind, a, b, luck) = step;
            try
            {
                Perform(kind, a, b);
                done++;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // Many random operations make no sense.
            }

            if (luck == 0)
            {
                watched.AssertCurrent();
                var since = watched.Index.Since(clock);
                watched.Apply(byJournal, since.Changes);
                Assert.Equal(watched.Disk(), byJournal);
                clock = since.Clock;
            }
        });
        watched.AssertCurrent();
        Assert.True(done > operations / 4, $"Only {done} operations were done.");

        void Perform(int kind, string a, string b)
        {
            switch (kind)
            {
                case < 4:
                    Directory.CreateDirectory(Path.GetDirectoryName(a)!);
                    File.WriteAllText(a, $"{done:D6}");
                    break;
                case 4:
                    Directory.CreateDirectory(a);
                    break;
                case 5 when Directory.Exists(a):
                    Directory.Delete(a, recursive: true);
                    break;
                case 5 or 6:
                    File.Delete(a);
                    break;
                case 7 when !Directory.Exists(a):
                    File.Move(a, b, overwrite: true);
                    break;
                case 7 or 8:
                    Directory.Move(a, b);
                    break;
                default:
                    File.CreateSymbolicLink(a, $"missing/{done}");
                    break;
            }
        }
    }

    [Theory]
    [InlineData("echo new > ws/a/f.tmp; mv ws/a/f.tmp ws/a/f")]
    [InlineData("echo new > ws/a/.f.Xk3; mv ws/a/.f.Xk3 ws/a/f")]
    [InlineData("mv ws/a/f ws/a/f~; echo new > ws/a/f; rm ws/a/f~")]
    public void An_atomic_save_is_one_change(string save)
    {
        using var watched = new Watched(tree, "inotify");
        tree.Run(".", "sh", "-c", save);
        Assert.Equal(["changed a/f"], watched.Index.Since(watched.Start).Changes.Select(Watched.Show));
    }

    [Theory]
    [InlineData("f.tmp", true)]
    [InlineData(".f.Xk3", true)]
    [InlineData("f.1234", true)]
    [InlineData("f~", true)]
    [InlineData("sub.txt", false)]
    [InlineData("g.txt", false)]
    public void Steps_of_a_save_are_known_by_their_names(string name, bool isTemporary) =>
        Assert.Equal(isTemporary, TemporaryFiles.IsLikely(name, Folders.List(tree["ws/a"])!));

    [Fact]
    public void Excluded_folders_cost_no_watch_send_no_event_and_are_walked_live()
    {
        using var watched = new Watched(tree, "inotify", "a/**", "**/*.log", tree["ws/later"]);
        tree.Write("ws/a/sub/new", "");
        tree.Write("ws/b/new.log", "");
        tree.Write("ws/later/deep/new", "");
        Assert.Equal(["a/sub/new", "b/new.log", "later/deep/new"], Find(watched.Index, "new"));
        Assert.Empty(watched.Index.Since(watched.Start).Changes);
        Assert.Equal(2, watched.Events.Count);
    }

    [Fact]
    public void Past_the_limit_of_watches_the_rest_is_polled_and_counted()
    {
        tree.Folder("ws/c/d");
        using var watched = new Watched(tree, "few watches");
        Assert.Equal(3, watched.Index.RefusedWatches);
        tree.Write("ws/c/d/new", "");
        Assert.Equal(["created c/d/new"], watched.Next().Changes.Select(Watched.Show).Take(1));
    }

    [Fact]
    public void Polling_tells_apart_two_folders_that_last_changed_at_the_same_time()
    {
        // Folders that are unpacked together often have one time, and a move leaves that of a subfolder as it is.
        Assert.True(SpinWait.SpinUntil(MakeTwins, Tree.Patience));
        Assert.True(SpinWait.SpinUntil(() => DateTime.UtcNow - IndexedTree.ClockStep > Folders.LastChangeOf(tree["ws/b/twin"])!.Time, Tree.Patience));

        // Without a subscriber, only the query polls.
        using var index = new FileIndex(new(), TimeProvider.System, bug => Assert.Fail($"{bug}"));
        index.Follow([new(ResourceUri.FromPath(tree["ws"]), [], isPolled: true)]);
        tree.Run(".", "sh", "-c", "rm -r ws/b; mv out ws/b");
        Assert.Equal(["b/twin/new"], Find(index, "new"));

        bool MakeTwins()
        {
            tree.Run(".", "rm", "-rf", "ws/b/twin", "out/twin");
            tree.Write("ws/b/twin/old", "");
            tree.Write("out/twin/new", "");
            return Folders.LastChangeOf(tree["ws/b/twin"])!.Time == Folders.LastChangeOf(tree["out/twin"])!.Time;
        }
    }

    [Fact]
    public void Lost_events_are_made_up_for_and_owned_up_to()
    {
        using var watched = new Watched(tree, "inotify");
        watched.Events.IsOverflowing = true;
        tree.Run(".", "sh", "-c", "echo new > ws/b/f; rm ws/a/f; mv out ws/in");
        Assert.True(watched.Next().IsReset);
        watched.AssertCurrent();
        Assert.True(watched.Index.Since(watched.Start).IsReset);
    }

    [Fact]
    public void Names_that_are_not_UTF8_stay_apart()
    {
        using var watched = new Watched(tree, "inotify");
        tree.Run("ws", "bash", "-c", @"mkdir $'d\xff'; echo 1 > $'d\xff/\xe9.txt'; echo 2 > $'d\xff/\xe8.txt'");
        var uris = watched.Index.Since(watched.Start).Changes.Select(change => change.Uri).ToList();
        Assert.Equal(["d%FF", "d%FF/%E8.txt", "d%FF/%E9.txt"], uris.Select(uri => $"{uri}"[(tree.Uri("ws").Length + 1)..]).Order(StringComparer.Ordinal));
        Assert.All(uris, uri => Assert.Equal(uri, ResourceUri.Parse($"{uri}")));
        Assert.Equal(2, Find(watched.Index, ".txt").Count);

        // .NET cannot delete them.
        tree.Run("ws", "sh", "-c", "rm -r d*");
    }

    [Fact]
    public void The_journal_nets_changes_and_forgets_the_oldest()
    {
        var (journal, root) = (new Journal(capacity: 6), new IndexRoot(ResourceUri.FromPath("/ws"), []));
        var start = journal.Clock;
        Add("created new", "changed new", "created brief", "deleted brief", "deleted back", "created back");
        Assert.Equal(["created new", "changed back"], journal.Since(start).Changes.Select(Watched.Show));

        var later = journal.Clock;
        Add("deleted new");
        Assert.Equal(["deleted new"], journal.Since(later).Changes.Select(Watched.Show));
        Assert.All(new[] { start, new Journal().Clock, later + "0", "", null }, clock => Assert.True(journal.Since(clock) is { IsReset: true, Changes: [] }));

        void Add(params string[] changes) => journal.Add(
            changes.Select(text => text.Split(' ')).Select(words => new FileChange(root, words[1], Enum.Parse<ChangeType>(words[0], ignoreCase: true), false)));
    }

    private List<string> Find(FileIndex index, string part) =>
        [
            .. new FileWalk([], (_, _, _) => true) { Index = index.Read(), Wants = (_, name) => name.Contains(part, StringComparison.Ordinal) }
                .Files(tree["ws"], default).Select(file => file.Path),
        ];
}
