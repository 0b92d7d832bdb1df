using System.Text;
using static Wsd.Server.Tests.Explorer.Answers;

namespace Wsd.Server.Tests.Explorer;

public sealed class SearchTests : IDisposable
{
    private readonly Desk desk = new(
        ("ws/a.txt", "one\ntwo Needle 😀 needle\r\nthree\n"),
        ("ws/src/b.txt", "needle"),
        ("ws/out/c.txt", "needle"),
        ("ws/node_modules/d.txt", "needle"),
        ("ws/hidden/e.txt", "needle"),
        ("ws/image.txt", "needle\0"), ("ws/.gitignore", "out/\n"), (Settings, """{"files.exclude": {"hidden": true}}"""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Excludes_and_ignore_files_each_have_a_switch()
    {
        using var client = desk.Serve();
        foreach (var (switches, extra) in new[]
        {
            ("", ""),
            ("\"useIgnoreFiles\": false,", "out/c.txt"),
            ("\"useSearchExclude\": false,", "node_modules/d.txt"),
            ("\"useFilesExclude\": false,", "hidden/e.txt"),
        })
        {
            string[] expected = [.. new[] { "a.txt", extra, "src/b.txt" }.Where(path => path.Length > 0)];
            Assert.Equal(expected, client.Search($$"""{{{switches}} "pattern": "needle", "caseSensitive": true}""").Select(match => match.Split(':')[0]));
            Assert.Equal(expected.Append("image.txt").Order(), client.Paths("fuzzy", $$"""{{{switches}} "query": ".txt"}""").Order());
        }

        desk.Tree.Write("ws/.gitignore", "*.txt\n");
        desk.Tree.Write("ws/.ignore", "!c.txt\n");
        Assert.Equal(["out/c.txt"], client.Paths("fuzzy", new { query = ".txt" }));
        client.Request("wsd/config/update", new { key = "search.useIgnoreFiles", value = false, target = "memory" });
        Assert.Equal(["a.txt", "out/c.txt"], client.Paths("fuzzy", new { query = ".txt", maxResults = 2 }));
    }

    [Fact]
    public void A_folder_of_a_repository_has_the_rules_above_it_unless_a_setting_says_no()
    {
        desk.Tree.Run(".", "git", "init", "-q");
        desk.Tree.Write(".gitignore", "/ws/src\n");
        Assert.Equal("a.txt", desk.Ok("search", "needle", "--files-with-matches"));
        desk.Ok("config", "set", "search.useParentIgnoreFiles", "false");
        Assert.Equal("a.txt\nsrc/b.txt", desk.Ok("search", "needle", "--files-with-matches"));
    }

    [Fact]
    public void Matches_have_ranges_context_a_limit_and_can_come_as_they_are_found()
    {
        desk.Tree.Write("ws/long.js", new string('x', 5000) + "pin" + new string('y', 5000));
        using var client = desk.Serve();
        AssertJson(
            $$$"""
            {"matches": [{"uri": "{{{desk.Tree.Uri("ws/a.txt")}}}", "range": {"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 20}},
              "line": "two Needle 😀 needle", "before": ["one"], "after": ["three"]}], "truncated": true}
            """,
            client.Request("wsd/files/search", new { pattern = "n[e]+dle", isRegex = true, caseSensitive = true, contextLines = 2, maxResults = 1 }));
        Assert.False((bool)client.Request("wsd/files/search", new { pattern = "needle", maxResults = 3 })!["truncated"]!);

        var cut = client.Request("wsd/files/search", new { pattern = "pin" })!["matches"]![0]!;
        Assert.Equal((2000, "pin"), (((string)cut["line"]!).Length, ((string)cut["line"]!).Substring(5000 - (int)cut["lineOffset"]!, 3)));

        Assert.Empty(client.Search(new { pattern = "needle", partialResultToken = "t" }));
        Assert.Equal(
            ["a.txt:1:4", "a.txt:1:14", "src/b.txt:0:0"],
            client.Unclaimed.Where(message => (string?)message["params"]!["token"] == "t").SelectMany(message => Matches(message["params"]!["value"]!)));
        Assert.Contains("Not enough )'s", client.Refusal(-32602, "InvalidParams", "wsd/files/search", new { pattern = "(", isRegex = true }));
        client.Refusal(-32602, "InvalidParams", "wsd/files/search", """{"pattern": "a", "within": [null]}""");
    }

    [Fact]
    public void A_slow_search_holds_nothing_up_and_can_be_cancelled()
    {
        // Each line is well within the time limit, and all of them take minutes.
        desk.Tree.Write("ws/slow.txt", string.Concat(Enumerable.Repeat(new string('a', 16) + "!\n", 500_000)));
        using var client = desk.Serve();
        var id = client.Send("wsd/files/search", new { pattern = @"^(a+)+\1$", isRegex = true });
        Assert.Equal(["src/b.txt"], client.Find("src/*"));
        client.Notify("$/cancelRequest", new { id });
        Assert.Equal(-32800, (int)client.Reply(id)["error"]!["code"]!);
    }

    [Fact]
    public void Unsaved_documents_are_searched_in_place_of_their_files()
    {
        using var client = desk.Serve();
        client.Open(desk.Tree.Uri("ws/a.txt"), "gone");
        client.Open(desk.Tree.Uri("ws/src/b.txt"), "\nneedle");
        client.Open(desk.Tree.Uri("ws/new.txt"), " needle");
        client.Open(desk.Tree.Uri("ws/hidden/e.txt"), "needle");
        client.Open(desk.Tree.Uri("outside.txt"), "needle");
        Assert.Equal(["src/b.txt:1:0", "new.txt:0:1"], client.Search(new { pattern = "needle" }));
        desk.Tree.Link("ws/alias", "src");
        Assert.Equal("alias/b.txt:1:0", client.Search(new { pattern = "needle" })[0]);
        Assert.Equal(7, (int)client.Request(
            "wsd/files/replace", new { pattern = "needle", replacement = "pin" })!["edit"]!["documentChanges"]![0]!["textDocument"]!["version"]!);
    }

    [Fact]
    public void A_replacement_is_an_edit_that_applies_once_to_each_file_and_not_to_one_that_has_changed()
    {
        desk.Tree.Link("ws/link.txt", "a.txt");
        using var client = desk.ServeWith(
            new { rootUri = desk.Tree.Uri("ws"), capabilities = new { general = new { positionEncodings = new[] { "utf-8" } } } });
        var result = client.Request("wsd/files/replace", new { pattern = "(n)eedle", isRegex = true, replacement = "$1ail" })!;
        Assert.Equal((3, "needle"), ((int)result["count"]!, desk.Tree.Read("ws/src/b.txt")));
        client.Request("wsd/edit/apply", new { edit = result["edit"] });
        Assert.Equal(("one\ntwo Nail 😀 nail\r\nthree\n", "nail"), (desk.Tree.Read("ws/a.txt"), desk.Tree.Read("ws/src/b.txt")));
        client.Refusal(-32803, "Conflict", "wsd/edit/apply", new { edit = result["edit"] });
    }

    [Fact]
    public void The_commands_print_as_grep_and_find_do()
    {
        Assert.Equal("a.txt:2:5:two Needle 😀 needle\nsrc/b.txt:1:1:needle", desk.Ok("search", "needle"));
        Assert.Equal(
            "a.txt-1-one\na.txt:2:5:two Needle 😀 needle\na.txt:3:1:three", desk.Ok("search", "Needle|three", "--regex", "--case-sensitive", "--context", "1"));
        Assert.Equal("b.txt:1:1:needle\n", desk.RunIn("ws/src", "search", "needle", ".").Output);
        Assert.Equal(".gitignore\n.vscode/settings.json\na.txt\nimage.txt\nnode_modules/d.txt\nout/c.txt\nsrc/b.txt", desk.Ok("files"));
        Assert.Equal("a.txt:1:1:one\na.txt-2-two Needle 😀 needle", desk.Ok("search", @"one\ntwo", "-E"));
        Assert.Equal("node_modules/d.txt\nout/c.txt", desk.Ok("search", "needle", "out", "node_modules/d.txt", "-l"));
        Assert.Equal(
            ["src/b.txt", "src/b.txt", "src/b.txt"],
            [desk.Ok("search", "needle", "-l", "--include", "src/"), desk.Ok("find", "./src/*"), desk.Ok("find", "--fuzzy", desk.Tree["ws/src/b.txt:3"])]);
        Assert.Equal("src/b.txt\0", desk.Ok("find", "--fuzzy", "sb", "-0"));
        Assert.Equal(
            [1, 1, 2, 2],
            new string[][] { ["search", "nothing"], ["find", "*.md"], ["files", "missing"], ["find", "{a"] }.Select(arguments => desk.Run(arguments).Code));

        Assert.Contains("-needle\n\\ No newline at end of file\n+pin", desk.Ok("search", "needle", "src", "--replace", "pin"));
        Assert.Equal("needle", desk.Tree.Read("ws/src/b.txt"));
        desk.Ok("search", "needle", "src", "--replace", "pin", "--write");
        Assert.Equal("pin", desk.Tree.Read("ws/src/b.txt"));
    }

    [Fact]
    public void A_languages_encoding_and_names_that_are_not_UTF8_are_kept()
    {
        desk.Tree.Write(Settings, """{"[plaintext]": {"files.encoding": "windows1252"}}""");
        desk.Tree.Write("ws/odd.md", [.. "café "u8, 0xFF]);
        desk.Tree.Write("ws/old.txt", Encoding.Latin1.GetBytes("un café"));
        Assert.Contains("odd.md: It is left as it is", desk.Run("search", "CAFÉ", "--replace", "thé", "--write").Error);
        Assert.Equal("un thé", Encoding.Latin1.GetString(File.ReadAllBytes(desk.Tree["ws/old.txt"])));
        Assert.Equal(new(0, "odd\n", ""), desk.Shell(@"echo odd > $'caf\xe9'; cat ""$(wsd search odd --files-with-matches)"" && rm caf?"));
    }
}
