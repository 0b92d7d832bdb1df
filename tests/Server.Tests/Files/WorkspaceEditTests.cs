using System.Text.Json;

namespace Wsd.Server.Tests.Files;

[Collection(nameof(FileDesk))]
public sealed class WorkspaceEditTests(FileDesk files)
{
    private const string Apply = "wsd/edit/apply";

    private readonly Func<string, string> at = files.NewFolder("file");

    private Client Client => files.Client;

    [Fact]
    public void Edits_count_in_the_agreed_unit_and_keep_mark_and_line_ends()
    {
        files.Ask("write", new { uri = at("a"), text = "é=1\r\nb\r\n", encoding = "utf8bom" });
        files.Ask(
            Apply,
            new { edit = new { changes = new Dictionary<string, object[]> { [at("a")] = [Edit(1, 0, 0, "x\n"), Edit(0, 3, 4, "2"), Edit(1, 0, 0, "y")] } } });
        Assert.Equal("\uFEFFé=2\r\nx\r\nyb\r\n"u8.ToArray(), File.ReadAllBytes(new Uri(at("a")).LocalPath));
    }

    [Fact]
    public void A_dry_run_gives_the_patch_with_which_git_does_the_same()
    {
        Array.ForEach(["edited", "old/moved", "old/both", "gone", "kept", "emptied"], name => files.Write(at(name), $"{name}\n"));
        object[] steps =
        [
            Edits(at("edited"), null, Edit(0, 0, 1, "E")),
            new { kind = "rename", oldUri = at("old"), newUri = at("new one") },
            Edits(at("new one/both"), null, Edit(9, 0, 0, "more")),
            new { kind = "create", uri = at("made") },
            Edits(at("made"), null, Edit(0, 0, 0, "fresh\n")),
            new { kind = "create", uri = at("empty") },
            new { kind = "create", uri = at("kept"), options = new { ignoreIfExists = true } },
            new { kind = "create", uri = at("emptied"), options = new { overwrite = true, ignoreIfExists = true } },
            new { kind = "rename", oldUri = at("made"), newUri = at("kept"), options = new { ignoreIfExists = true } },
            new { kind = "delete", uri = at("gone") },
            new { kind = "delete", uri = at("gone"), options = new { ignoreIfNotExists = true } },
        ];
        var folder = new Uri(at("")).LocalPath;
        files.Tree.Write("twin/patch", (string)files.Ask(Apply, new { edit = new { documentChanges = steps }, dryRun = true })["diff"]!);
        files.Tree.Run("twin", "cp", "-r", folder, ".");
        files.Tree.Run("twin", "git", "apply", "patch");
        var done = files.Ask(Apply, new { edit = new { documentChanges = steps } })["operations"]!.AsArray();
        Assert.Equal("", files.Tree.Run("twin", "diff", "-r", Path.GetFileName(folder), folder));
        Assert.Equal(("new one edited emptied empty kept made", "old/both\nmore"), (files.Names(new { uri = at("") }), files.Read(at("new one/both"))));
        Assert.Equal("gone\n", files.Read((string)done[^1]!["trashUri"]!));
    }

    [Fact]
    public void One_bad_step_stops_all()
    {
        files.Write(at("a"), "text");
        files.Ask("write", new { uri = at("latin"), base64 = "6Q==" });
        (string Code, object Step)[] bad =
        [
            ("FileNotFound", Edits(at("missing"), null, Edit(0, 0, 0, "x"))),
            ("InvalidEncoding", Edits(at("latin"), null, Edit(0, 0, 0, "x"))),
            ("InvalidParams", Edits(at("a"), null, Edit(0, 0, 2, "x"), Edit(0, 1, 3, "y"))),
            ("InvalidParams", Edits(at("a"), null, new { newText = "x" })),
            ("InvalidParams", new { kind = "chmod" }),
            ("InvalidParams", 7),
            ("AlreadyExists", new { kind = "rename", oldUri = at("a"), newUri = at("latin") }),
            ("NotEmpty", new { kind = "delete", uri = at("") }),
            ("ReadOnly", new { kind = "create", uri = at("a.lock") }),
        ];
        Assert.All(bad, each => files.Refused(each.Code, Apply, Steps(Edits(at("a"), null, Edit(0, 0, 0, "!")), each.Step)));
        Assert.Equal("text", files.Read(at("a")));
    }

    [Fact]
    public void An_open_document_is_edited_by_its_editor_and_only_once()
    {
        files.Write(at("open"), "saved");
        Open(at("open"), "é unsaved");
        files.Refused("Conflict", Apply, Steps(Edits(at("open"), 2, Edit(0, 0, 0, "x"))));
        var edit = Edits(at("open"), 3, Edit(0, 3, 5, "UN"));
        var (first, overtaking) = (Client.Send(Apply, Steps(edit)), Client.Send(Apply, Steps(edit)));
        var asked = files.NextRequest("workspace/applyEdit");
        AssertJson(JsonSerializer.Serialize(Steps(edit)), asked["params"]);
        Client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = at("open"), version = 4 }, contentChanges = new[] { new { range = Range(0, 3, 5), text = "UN" } } });
        files.Answer(asked, new { applied = true });
        AssertJson($$"""{"operations": [], "documents": ["{{at("open")}}"]}""", Client.Reply(first)["result"]);
        Assert.Equal("Conflict", (string?)Client.Reply(overtaking)["error"]!["data"]!["code"]);
        Assert.Contains(
            "\n-é UNsaved\n",
            (string?)files.Ask(Apply, new { edit = new { documentChanges = new[] { Edits(at("open"), 4, Edit(0, 0, 0, "x")) } }, dryRun = true })["diff"]);
        Assert.Equal("saved", files.Read(at("open")));
    }

    [Fact]
    public void When_the_editor_declines_the_files_are_put_back()
    {
        Array.ForEach(["a", "b"], name => files.Write(at(name), name));
        Open("untitled:Untitled-1", "draft");
        var apply = Client.Send(
            Apply,
            Steps(Edits(at("a"), null, Edit(0, 0, 1, "A")), new { kind = "delete", uri = at("b") }, Edits("untitled:Untitled-1", null, Edit(0, 0, 0, "x"))));
        files.Answer(files.NextRequest("workspace/applyEdit"), new { applied = false, failureReason = "The user said no." });
        Assert.EndsWith("the editor did not apply the edit: The user said no.", (string?)Client.Reply(apply)["error"]!["message"]);
        Assert.Equal(("a", "b"), (files.Read(at("a")), files.Read(at("b"))));
    }

    [Fact]
    public void An_open_document_that_is_edited_and_moved_is_saved_under_its_new_name()
    {
        Array.ForEach(["a", "b"], name => files.Write(at("old/" + name), "saved"));
        Array.ForEach(["a", "b"], name => Open(at("old/" + name), "unsaved"));
        files.Ask(Apply, Steps(
            Edits(at("old/a"), 3, Edit(0, 0, 0, "1")),
            new { kind = "rename", oldUri = at("old"), newUri = at("new") },
            Edits(at("new/b"), null, Edit(0, 0, 0, "2"))));
        Assert.Equal(("1unsaved", "2unsaved"), (files.Read(at("new/a")), files.Read(at("new/b"))));
    }

    [Fact]
    public void For_an_editor_that_takes_no_edits_only_a_saved_document_is_changed()
    {
        using var desk = new Desk(("ws/clean", "saved"), ("ws/dirty", "saved"));
        using var client = desk.Serve();
        var (clean, dirty) = (desk.Tree.Uri("ws/clean"), desk.Tree.Uri("ws/dirty"));
        Open(clean, "saved", client);
        Open(dirty, "unsaved", client);
        client.Refusal(-32803, "Conflict", Apply, Steps(Edits(clean, 3, Edit(0, 0, 0, "1")), Edits(dirty, 3, Edit(0, 0, 0, "1"))));
        client.Request(Apply, Steps(Edits(clean, 3, Edit(0, 0, 0, "2"))));
        Assert.Equal(("2saved", "saved"), (desk.Tree.Read("ws/clean"), desk.Tree.Read("ws/dirty")));
        Assert.Empty(client.Unclaimed);
    }

    private static object Steps(params object[] documentChanges) => new { edit = new { documentChanges } };

    private static object Edits(string uri, int? version, params object[] edits) => new { textDocument = new { uri, version }, edits };

    private static object Edit(int line, int from, int to, string newText) => new { range = Range(line, from, to), newText };

    private static object Range(int line, int from, int to) => new { start = new { line, character = from }, end = new { line, character = to } };

    private void Open(string uri, string text, Client? client = null) =>
        (client ?? Client).Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "plaintext", version = 3, text } });
}
