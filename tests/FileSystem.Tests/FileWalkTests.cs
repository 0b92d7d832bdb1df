using Wsd.FileSystem.Finding;

namespace Wsd.FileSystem.Tests;

public class FileWalkTests
{
    [Fact]
    public void Excludes_prune_folders_and_can_ask_for_a_sibling()
    {
        using var tree = new Tree(("a.js", ""), ("a.ts", ""), ("b.js", ""), ("out/x", ""), ("src/out/y", ""), (".hidden", ""));
        var walk = new FileWalk(new(), [new(new("out")), new(new("**/*.js"), "$(basename).ts")], (_, _) => true);
        Assert.Equal([".hidden", "a.ts", "b.js", "src/out/y"], walk.Files(tree.Root, default));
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
        Assert.Equal(["a/file", "common/lib"], new FileWalk(new(), [], (_, real) => real != tree["secret"]).Files(tree["ws"], default));
    }
}
