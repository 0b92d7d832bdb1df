using CsCheck;
using Wsd.FileSystem.Globs;

namespace Wsd.FileSystem.Tests;

public class GlobTests
{
    [Theory]
    [InlineData("*.ts", "a.ts", true)]
    [InlineData("*.ts", "src/a.ts", false)]
    [InlineData("**/*.ts", "/abs/.hidden/a.ts", true)]
    [InlineData("**/node_modules", @"C:\x\node_modules", true)]
    [InlineData("**/node_modules", "my_node_modules", false)]
    [InlineData("src/**", "src", true)]
    [InlineData("src/**", "src2/a", false)]
    [InlineData("a b/**", @"a b\c\d", true)]
    [InlineData("src/**/**", "src/a", false)]
    [InlineData("src/**/a?.c", "src/ab.c", true)]
    [InlineData("out/", "out", true)]
    [InlineData("  out ", "out", true)]
    [InlineData("{src/**,**/*.md}", "src/x", true)]
    [InlineData("{Makefile,*.md}", "a.md", true)]
    [InlineData("x{,y}", "x", true)]
    [InlineData("[^a].*", "b.c", true)]
    [InlineData("[!a].*", "a.c", false)]
    [InlineData("x[0-9].c", "x7.c", true)]
    [InlineData("[[]id[]].tsx", "[id].tsx", true)]
    [InlineData("{a,[z-a]}", "a", false)]
    [InlineData("(g)+.ts", "(g)+.ts", true)]
    [InlineData("Src", "src", false)]
    [InlineData("", "", false)]
    public void Matches_as_VS_Code_does(string pattern, string path, bool expected) => Assert.Equal(expected, new Glob(pattern).IsMatch(path));

    [Theory]
    [InlineData("**/*.TS")]
    [InlineData("S?C/*.ts")]
    [InlineData("[r-t]rc/{A,B}.ts")]
    public void Case_can_be_ignored(string pattern) => Assert.True(new Glob(pattern, ignoreCase: true).IsMatch("Src/a.Ts"));

    [Fact]
    public void The_short_cuts_and_the_library_agree_with_the_general_matcher()
    {
        var paths = Seeded.Text(3, "a", "b", ".", "A").Where(name => name.Length > 0).Array[1, 3].Select(names => string.Join('/', names));
        Gen.Select(Seeded.Text(5, "a", "b", ".", "/", "*", "?", "**/", "/**").Where(pattern => pattern.Length > 0), paths, Gen.Bool)
            .Holds(c => Assert.Equal(Glob.AnyPattern(c.Item1, c.Item3)(c.Item2), new Glob(c.Item1, c.Item3).IsMatch(c.Item2)), count: 30_000);
    }

    [Fact]
    public void Matching_by_name_and_pruning_by_folder_lose_no_match()
    {
        var names = Seeded.Text(2, "a", "b", ".a", ".b").Where(name => name.Length > 0).Array[1, 3];
        Gen.Select(Seeded.Text(4, "a", "b", ".", "/", "*", "?", "**/", "/**", "{a,b/a}", "[^a]", "**/*.{a,b}").Where(pattern => pattern.Length > 0), names)
            .Holds(count: 30_000, property: c =>
        {
            var (glob, path) = (new Glob(c.Item1), string.Join('/', c.Item2));
            var (prefix, matches) = (path[..(path.LastIndexOf('/') + 1)], GlobPart.Match(new GlobParser(ignoreCase: false).Parse(c.Item1), path));
            Assert.Equal(matches, glob.IsMatch(prefix, c.Item2[^1]));
            Assert.True(!matches || prefix.Length == 0 || glob.CouldMatchBelow(prefix));
        });
    }

    [Theory]
    [InlineData("libs/*/x.proto", "libs/a/", true)]
    [InlineData("libs/*/x.proto", "libs/a/b/", false)]
    [InlineData("{a/b,c}/**", "a/", true)]
    [InlineData("{a/b,c}/**", "a/c/", false)]
    public void The_pattern_alone_says_which_folders_could_hold_a_match(string pattern, string prefix, bool expected) =>
        Assert.Equal(expected, new Glob(pattern).CouldMatchBelow(prefix));

    // A matcher that backtracks would not finish these.
    [Theory]
    [InlineData("*a", "a", "b")]
    [InlineData("**/a/", "a/", "b")]
    public void Matching_does_not_backtrack(string piece, string text, string end) =>
        Assert.False(new Glob(string.Concat(Enumerable.Repeat(piece, 40)) + end).IsMatch(string.Concat(Enumerable.Repeat(text, 200))));

    [Fact]
    public void Alternatives_have_a_limit()
    {
        Assert.True(new Glob(string.Concat(Enumerable.Repeat("{a,b}", 10))).IsMatch("ababababab"));
        var refusal = Assert.Throws<WsdException>(() => new Glob(string.Concat(Enumerable.Repeat("{a,b}", 11))));
        Assert.Equal(ErrorCode.LimitExceeded, refusal.Code);
        Assert.Contains("1,024", refusal.Message);
    }

    [Theory]
    [InlineData("**/*.{ts,js", "'{' is not closed")]
    [InlineData("{a,{b,c}}", "braces do not nest")]
    [InlineData("x[0-9", "'[' is not closed")]
    [InlineData("[z-a]", "runs backwards")]
    public void A_mistake_is_named(string pattern, string expected)
    {
        Assert.Contains(expected, Glob.FindMistake(pattern));
        Assert.Null(Glob.FindMistake("**/{a,b}/[[]x[]].?s"));
    }
}
