using CsCheck;
using Wsd.FileSystem.Finding;

namespace Wsd.FileSystem.Tests;

public class IgnoreRulesTests
{
    [Fact]
    public void A_walk_leaves_out_just_what_git_does()
    {
        string[] names = ["a", "b", "ab", "a.c", "a b", "[a]", "é", "a\\b"];
        string[] all = [.. names.SelectMany(name => new[] { $"f{name}", $"a/{name}/b", $"b/{name}", $"ab/a/{name}" })];
        using var tree = new Tree([.. all.Select(path => (path, ""))]);
        tree.Run(".", "git", "init", "-q");
        var line = Gen.Select(
            Gen.OneOfConst("", "", "", "!", "/", "#"),
            Seeded.Text(
                4, "a", "b", "f", "*", "**", "/", "?", ".c", "[ab]", "[!a]", "[a-f]", "[b-a]", "[]a]", "[[:alpha:]]", "\\[", "[", "]", "é", "\\\\", " ", "\\ "),
            string.Concat);
        var file = line.Array[0, 4].Select(lines => string.Join('\n', lines));
        Gen.Select(file, file, line).Holds(count: 400, property: rules =>
        {
            tree.Write(".gitignore", rules.Item1);
            tree.Write("a/.gitignore", rules.Item2);
            tree.Write(".git/info/exclude", rules.Item3);
            var ignored = tree.Run(".", "sh", ["-c", """printf '%s\0' "$@" | git check-ignore -z --stdin || [ $? = 1 ]""", "-", .. all]).Split('\0');
            var walk = new FileWalk([new(new("**/.git*"))], (_, _, _) => true) { Ignoring = IgnoreRules.For(new(), tree.Root, new()) };
            Assert.Equal(all.Except(ignored).Order(), walk.Files(tree.Root, default).Select(found => found.Path).Order());
        });
    }

    [Fact]
    public void A_worktree_has_the_rules_of_its_repository()
    {
        using var tree = new Tree(("main/a", ""));
        tree.Commit("main", "Start");
        tree.Run("main", "git", "worktree", "add", "-q", "../other");
        tree.Write("main/.git/info/exclude", "secret");
        Assert.True(IgnoreRules.For(new(), tree["other"], new()).Ignores("secret", isFolder: false));
    }
}
