using CsCheck;
using Wsd.FileSystem.Finding;

namespace Wsd.FileSystem.Tests;

public class IgnoreRulesTests
{
    [Fact]
    public void A_walk_leaves_out_just_what_git_does()
    {
        string[] names = ["a", "b", "ab", "a.c", "a b", "[a]"];
        using var tree = new Tree([.. names.SelectMany(name => new[] { $"f{name}", $"a/{name}/b", $"b/{name}", $"ab/a/{name}" }).Select(path => (path, ""))]);
        tree.Run(".", "git", "init", "-q");
        var line = Gen.Select(Gen.OneOfConst("", "", "", "!", "/", "#"), Seeded.Text(4, "a", "b", "f", "*", "**", "/", "?", ".c", "[ab]", "[!a]", "[[:alpha:]]", "\\[", "[", "]", " ", "\\ "), string.Concat);
        var file = line.Array[0, 4].Select(lines => string.Join('\n', lines));
        Gen.Select(file, file).Holds(count: 400, property: rules =>
        {
            tree.Write(".gitignore", rules.Item1);
            tree.Write("a/.gitignore", rules.Item2);
            var walk = new FileWalk(new(), [new(new(".git"))], (_, _) => true) { Ignoring = IgnoreRules.For(new(), tree.Root) };
            Assert.Equal(
                tree.Run(".", "git", "ls-files", "-z", "--others", "--exclude-standard").Split('\0', StringSplitOptions.RemoveEmptyEntries).Order(),
                walk.Files(tree.Root, default).Order());
        });
    }
}
