using System.Text;
using CsCheck;
using Wsd.FileSystem.Searching;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Tests;

public sealed class TextSearchTests : IDisposable
{
    private readonly Tree tree = new();

    public void Dispose() => tree.Dispose();

    [Theory]
    [InlineData("a.c", "", "A.c abc", "X abc")]
    [InlineData("ÉTÉ", "", "un été", "un X")]
    [InlineData("cat", "case", "Cat cat", "Cat X")]
    [InlineData("cat", "word", "cats cat cat_", "cats X cat_")]
    [InlineData("cat(", "word", "cat(x) concat(", "Xx) concat(")]
    [InlineData("a|ab", "regex word", "ab a", "X X")]
    [InlineData(@"a\s*b", "regex", "a\nb a b", "a\nb X")]
    [InlineData(@"^b.*$", "regex", "a\r\nbc\r\nb\rab", "a\r\nX\r\nX\rab")]
    [InlineData(@"a(?!\s)", "regex", "a\na b", "X\na b")]
    [InlineData(@"a\nb", "regex", "a\r\nb\r\nab", "X\r\nab")]
    [InlineData("a\nb", "", "a\r\nb", "X")]
    [InlineData(".*", "regex", "ab\n\nc", "X\nX\nX")]
    [InlineData("^", "regex", "a\n\nb\n", "Xa\nX\nXb\n")]
    [InlineData(@"(\w)\1", "regex", "hello", "heXo")]
    public async Task Matches_are_found_as_in_VS_Code(string pattern, string flags, string text, string replaced) =>
        Assert.Equal(replaced, await ReplaceAsync(Query(pattern, flags), text, "X"));

    [Theory]
    [InlineData(@"$2-$1 $& $0 $$1 $3 $10", "cd-ab ab cd ab cd $1 $3 ab0")]
    [InlineData(@"\u$1 \U$2 \u\U$1 \l\L$2", "Ab CD AB cd")]
    [InlineData(@"$1\n\t\\n\x", "ab\r\n\t\\n\\x")]
    public async Task A_replacement_takes_groups_and_the_files_line_ends(string template, string expected) =>
        Assert.Equal(expected + "\r\n", await ReplaceAsync(Query(@"(\w+) (\w+)", "regex"), "ab cd\r\n", template));

    [Fact]
    public async Task A_literal_replacement_is_only_text() => Assert.Equal(@"$0\n", await ReplaceAsync(Query("a", ""), "a", @"$0\n"));

    [Fact]
    public void The_quick_look_never_hides_a_match() =>
        Gen.Select(
            Seeded.Text(4, "a", "B", "é", "^", "$", @"\s", @"\b", ".", "[^a]", "(?!b)", "(?<!a)", "a*"),
            Gen.OneOfConst("", "case", "regex", "regex word"),
            Seeded.Text(8, "a", "b", "É", " ", "\n", "\r\n", "\r"))
            .Where(each => each.Item1.Length > 0).Holds(count: 600, property: each =>
            {
                var query = Query(each.Item1, each.Item2);
                Assert.True(
                    query.MayMatch(Encoding.UTF8.GetBytes(each.Item3), new char[64], default) || new FileMatches(each.Item3, query, 1, default).Count == 0);
            });

    [Fact]
    public async Task Every_kind_of_file_is_read_and_results_keep_their_order()
    {
        string[] names = ["late", "across", "long line", "marked", "utf16", "binary", "gone", .. Enumerable.Range(0, 600).Select(i => $"{i}")];
        Array.ForEach(names, name => tree.Write(name, "needle"));
        tree.Write("late", string.Concat(Enumerable.Repeat("hay\n", 100_000)) + "needle");
        tree.Write("across", new string('\n', (64 * 1024) - 3) + "needle\n");
        tree.Write("long line", "hay\n" + new string('x', 200_000) + "\nneedle");
        tree.Write("marked", "\uFEFFneedle");
        tree.Write("utf16", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("hay\nneedle")]);
        tree.Write("binary", "needle\0");
        File.Delete(tree["gone"]);
        foreach (var query in new[] { Query("needle", "case"), Query("NEEDLE", ""), Query("^ne+dle$", "regex") })
        {
            var found = await SearchAsync(query, names);
            Assert.Equal(names.Except(["binary", "gone"]), found.Select(each => each.Name));
            Assert.Equal(
                [new(100_000, 0), new((64 * 1024) - 3, 0), new(2, 0), new(0, 0), new Position(1, 0)],
                found.Take(5).Select(each => each.Matches.RangeOf(0).Start));
        }
    }

    [Fact]
    public async Task No_expression_runs_for_ever()
    {
        tree.Write("file", new string('a', 50) + "!");
        Assert.Empty(await SearchAsync(Query("^(a+)+$", "regex"), "file"));
        Assert.Equal(ErrorCode.LimitExceeded, (await Assert.ThrowsAsync<WsdException>(() => SearchAsync(Query(@"^(a+)+\1$", "regex"), "file"))).Code);
        Assert.Equal(ErrorCode.InvalidParams, Assert.Throws<WsdException>(() => Query("a)(b", "regex word")).Code);
    }

    private static TextQuery Query(string pattern, string flags) => new(pattern, flags.Contains("regex"), flags.Contains("case"), flags.Contains("word"));

    private async Task<string> ReplaceAsync(TextQuery query, string text, string template)
    {
        tree.Write("file", text);
        var (matches, lines) = (Assert.Single(await SearchAsync(query, "file")).Matches, new LineMap(text));
        return TextEdit.Apply(text, Enumerable.Range(0, matches.Count).Select(i =>
            new TextEdit(new(lines.OffsetOf(matches.RangeOf(i).Start), lines.OffsetOf(matches.RangeOf(i).End)), matches.Replace(i, new(template, query)))));
    }

    private async Task<List<(string Name, FileMatches Matches)>> SearchAsync(TextQuery query, params string[] names)
    {
        var found = new List<(string, FileMatches)>();
        await new TextSearch<OnDisk>(query, 100, Take, (file, reason) =>
            Assert.Fail($"{file.RealPath}: {reason}")).RunAsync(names.Select(name => new OnDisk(tree[name])), default);
        return found;

        bool Take(OnDisk file, FileMatches matches)
        {
            found.Add((Path.GetFileName(file.RealPath), matches));
            return true;
        }
    }

    private sealed class OnDisk(string path) : SearchedFile
    {
        public override string RealPath => path;

        public override string Encoding => TextEncodings.Utf8;

        public override string? OpenText => null;
    }
}
