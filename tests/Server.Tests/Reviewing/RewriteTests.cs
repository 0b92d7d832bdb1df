using System.Text;
using System.Text.Json.Nodes;
using Wsd.Server.Tests.Files;

namespace Wsd.Server.Tests.Reviewing;

[Collection(nameof(FileDesk))]
public sealed class RewriteTests(FileDesk files)
{
    private const string Rewrite = "wsd/edit/rewrite";
    private const string Code = "def area(w, h):\n\treturn w * h\n\ndef half(x):\n\treturn x / 2\n";

    private readonly Func<string, string> at = files.NewFolder("file");

    public static string Block(string original, string? updated) =>
        $"<<<<<<< ORIGINAL\n{original}\n=======\n{(updated is null ? "" : updated + "\n")}>>>>>>> UPDATED\n";

    [Theory]
    [InlineData("a\r\nb\r\nc\r\n", "a\nb", "A\nx\nB", "A\r\nx\r\nB\r\nc\r\n")]
    [InlineData("a\rb\rc", "b\nc", "B\nC", "a\rB\rC")]
    [InlineData("a\r\nb\nc\r\nd\r\n", "c", null, "a\r\nb\nd\r\n")]
    [InlineData("a\r\nb\nc\r\nd\r\n", "b\nc", "b\nC", "a\r\nb\nC\r\nd\r\n")]
    [InlineData("a\nb\nc\n", "b", "", "a\n\nc\n")]
    [InlineData("one two\n", " two", null, "one\n")]
    [InlineData("", "", "new", "new\n")]
    public void A_block_fits_whatever_the_line_ends_and_keeps_them(string text, string original, string? updated, string expected)
    {
        files.Write(at("f"), text);
        files.Ask(Rewrite, new { uri = at("f"), blocks = $"```\n{Block(original, updated)}```".Replace("\n", "\r\n") });
        Assert.Equal(expected, files.Read(at("f")));
    }

    [Fact]
    public void A_block_that_does_not_fit_is_named_and_nothing_changes()
    {
        files.Write(at("f"), Code);
        foreach (var (code, second, expected) in new[]
        {
            (
                "Conflict",
                Block("def half(x):\n    return x / 2", "x"),
                "block 2 matches nowhere. The nearest match starts at line 4. Line 5 is \"\\treturn x / 2\", where the block has \"    return x / 2\". They differ only in white space."),
            ("Conflict", Block("def halve(x):", "x"), "The nearest match starts at line 4"),
            ("Conflict", Block("return", "x"), "block 2 matches more than once, at lines 2, 5"),
            ("Conflict", Block("(w, h)", "x"), "block 2 overlaps block 1 at line 1"),
            ("Conflict", Block("", "x"), "block 2 has an empty original"),
            ("SyntaxError", "<<<<<<< ORIGINAL\nhalf\n=======\n", "block 2, at line 6 of 'blocks', has no '>>>>>>> UPDATED' line"),
            ("SyntaxError", "half\n=======\n>>>>>>> UPDATED", "has an end but no"),
            ("SyntaxError", Block("half\n=======", "x"), "make all three markers of the block longer"),
        })
        {
            Assert.Contains(expected, files.Refused(code, Rewrite, new { uri = at("f"), blocks = Block("area(w, h)", "size(w, h)") + second }));
        }

        files.Refused("InvalidParams", Rewrite, new { uri = at("f") });
        files.Refused("Conflict", Rewrite, new { uri = at("f"), text = "x", etag = "stale" });
        files.Refused("FileNotFound", Rewrite, new { uri = at("missing"), blocks = Block("a", "b") });
        Assert.Equal(Code, files.Read(at("f")));
    }

    [Fact]
    public void Longer_markers_let_a_block_hold_a_divider()
    {
        files.Write(at("f"), "Title\n=======\n");
        files.Ask(Rewrite, new { uri = at("f"), blocks = "<<<<<<<< ORIGINAL\nTitle\n=======\n========\n# Title\n>>>>>>>> UPDATED" });
        Assert.Equal("# Title\n", files.Read(at("f")));
    }

    [Fact]
    public void A_rewrite_keeps_the_encoding_and_the_ends_of_lines_that_stay()
    {
        static byte[] Wide(string text) => [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(text)];
        var path = new Uri(at("f")).LocalPath;
        File.WriteAllBytes(path, Wide("é\r\nb\nc\r\n"));
        var checkpoint = (string?)files.Ask(Rewrite, new { uri = at("f"), text = "é\nb\nü\n" })["checkpoint"];
        Assert.Equal(Wide("é\r\nb\nü\r\n"), File.ReadAllBytes(path));
        Assert.Null(files.Ask(Rewrite, new { uri = at("f"), text = "é\nb\nü\n" })["checkpoint"]);
        files.Ask("wsd/checkpoints/restore", new { id = checkpoint });
        Assert.Equal(Wide("é\r\nb\nc\r\n"), File.ReadAllBytes(path));
    }

    [Fact]
    public void Hunks_are_decided_one_by_one_and_follow_the_file()
    {
        files.Write(at("f"), "a\n1\nb\n2\nc\n3\nd\n");
        files.Ask("wsd/subscribe", new { topics = new[] { "proposals" } });
        var id = (string?)files.Ask("wsd/proposals/create", new { uri = at("f"), text = "A\nA\n1\nB\n2\nC\n3\nD\n" })["id"];
        AssertJson("[1, 2, 3, 4]", files.Client.Notification("wsd/proposals/didChange")["remaining"]);
        files.Ask("wsd/unsubscribe", new { topics = new[] { "proposals" } });
        AssertJson("[2, 3, 4]", files.Ask("wsd/proposals/accept", new { id, hunks = new[] { 1 } })["remaining"]);
        files.Write(at("f"), "top\n" + files.Read(at("f"))!.Replace("c", "mine"));
        Assert.Equal([(2, 4), (3, null), (4, 8)], Listed()[0]!["hunks"]!.AsArray().Select(hunk => ((int)hunk!["id"]!, (int?)hunk["range"]?["start"]!["line"])));
        Assert.Contains("hunk 3 have changed", files.Client.Refusal(-32803, "Conflict", "wsd/proposals/accept", new { id }));
        files.Ask("wsd/proposals/reject", new { id, hunks = new[] { 2, 3 } });
        Assert.NotNull(files.Ask("wsd/proposals/accept", new { id })["checkpoint"]);
        Assert.Equal("top\nA\nA\n1\nb\n2\nmine\n3\nD\n", files.Read(at("f")));
        Assert.Empty(Listed());

        JsonArray Listed() => files.Ask("wsd/proposals/list", new { uri = at("f") })["proposals"]!.AsArray();
    }

    [Fact]
    public void A_proposed_file_is_made_only_when_it_is_accepted()
    {
        var id = (string?)files.Ask("wsd/proposals/create", new { uri = at("new/f"), text = "x" })["id"];
        Assert.Equal("", files.Names(new { uri = at("") }));
        files.Ask("wsd/proposals/accept", new { id });
        Assert.Equal("x", files.Read(at("new/f")));
    }

    [Fact]
    public void An_open_document_is_edited_and_restored_by_its_editor()
    {
        files.Write(at("open"), "saved\n");
        files.Client.Notify("textDocument/didOpen", new { textDocument = new { uri = at("open"), languageId = "plaintext", version = 1, text = "unsaved\n" } });
        var checkpoint = (string?)ThroughEditor(Rewrite, new { uri = at("open"), text = "edited\n" }, 2, "edited\n")["checkpoint"];
        ThroughEditor("wsd/checkpoints/restore", new { id = checkpoint }, 3, "unsaved\n");
        Assert.Equal("saved\n", files.Read(at("open")));

        JsonNode ThroughEditor(string method, object parameters, int version, string text)
        {
            var id = files.Client.Send(method, parameters);
            var asked = files.NextRequest("workspace/applyEdit");
            Assert.Equal(text, (string?)asked["params"]!["edit"]!["documentChanges"]![0]!["edits"]![0]!["newText"]);
            files.Answer(asked, new { applied = true });
            files.Client.Notify("textDocument/didChange", new { textDocument = new { uri = at("open"), version }, contentChanges = new[] { new { text } } });
            return files.Client.Reply(id)["result"]!;
        }
    }
}
