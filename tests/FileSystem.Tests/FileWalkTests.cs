using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Listing;

namespace Wsd.FileSystem.Tests;

public class FileWalkTests
{
    [Fact]
    public void Excludes_prune_folders_and_can_ask_for_a_sibling()
    {
        using var tree = new Tree(("a.js", ""), ("a.ts", ""), ("b.js", ""), ("out/x", ""), ("src/out/y", ""), (".hidden", ""));
        var walk = new FileWalk([new(new("out")), new(new("**/*.js"), "$(basename).ts")], (_, _, _) => true);
        Assert.Equal([".hidden", "a.ts", "b.js", "src/out/y"], walk.Files(tree.Root, default).Select(file => file.Path));
    }

    [Fact]
    public void The_portable_listing_agrees_with_that_of_Linux()
    {
        using var tree = new Tree(("folder/file", ""), ("file", ""), (".hidden", ""));
        tree.Link("link", "folder");
        Assert.Equal(Folders.List(tree.Root)!.Select(Describe), Folders.ListPortably(tree.Root)!.Select(Describe).Order(StringComparer.Ordinal));
        Assert.Null(Folders.ListPortably(tree["missing"]));

        static string Describe(Entry entry) => $"{entry.Name} {entry is FileEntry} {entry is FolderEntry} {(entry as LinkEntry)?.Target}";
    }

    [Fact]
    public void Packages_that_all_link_to_each_other_are_walked_in_bounded_time()
    {
        using var tree = new Tree([.. Enumerable.Range(0, 30).Select(i => ($"p{i}/file", ""))]);
        foreach (var (from, to) in Enumerable.Range(0, 30).SelectMany(from => Enumerable.Range(0, from).Select(to => (from, to))))
        {
            tree.Link($"p{from}/uses/p{to}", $"../../p{to}");
        }

        var files = new FileWalk([], (_, _, _) => true).Files(tree.Root, default).Take(10_000).ToList();
        Assert.Equal((true, 30), (files.Count < 10_000, files.Count(file => !file.Path.Contains("uses"))));
    }

    [Fact]
    public void A_walk_that_finds_nothing_stops_where_it_is_cancelled()
    {
        using var tree = new Tree(("a/file", ""), ("b/file", ""));
        using var cancellation = new CancellationTokenSource();
        var seen = new List<string>();
        var walk = new FileWalk([], (_, _, _) => true) { Wants = Cancels };
        Assert.Throws<OperationCanceledException>(() => walk.Files(tree.Root, cancellation.Token).ToList());
        Assert.Equal(["a/file"], seen);

        bool Cancels(string prefix, string name)
        {
            seen.Add(prefix + name);
            cancellation.Cancel();
            return false;
        }
    }

    [Fact]
    public void Links_are_followed_where_allowed_but_never_in_a_circle()
    {
        using var tree = new Tree(("ws/a/file", ""), ("common/lib", ""), ("secret/key", ""));
        tree.Link("ws/a/up", "..");
        tree.Link("ws/self", "self");
        tree.Link("ws/dangling", "nowhere");
        tree.Link("ws/common", "../common");
        tree.Link("ws/secret", "../secret");
        Assert.Equal(["a/file", "common/lib"], new FileWalk([], (_, real, _) => real != tree["secret"]).Files(tree["ws"], default).Select(file => file.Path));
    }
}
