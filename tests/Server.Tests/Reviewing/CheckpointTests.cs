using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Reviewing;

public sealed class CheckpointTests : IDisposable
{
    private const string Listing = "find . -mindepth 1 -printf '%p %y %m %l\\n' | sort; find . -type f | sort | xargs cksum";

    private readonly Desk desk = new(("ws/a.txt", "one\r\n"));

    private string Store => Assert.Single(Directory.GetDirectories(desk.Tree[$"{State}/checkpoints"]));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_macro_run_is_one_checkpoint_that_brings_all_back_even_if_it_fails()
    {
        desk.Shell("mkdir -p old/empty && printf '\\0\\377' > old/run && chmod 750 old/run && ln -s ../a.txt old/link && echo x > moved && chmod 600 moved");
        var before = desk.Shell(Listing).Output;
        const string Macro = """
            const at = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name), { fs } = vscode.workspace;
            const edit = new vscode.WorkspaceEdit();
            edit.insert(at("a.txt"), new vscode.Position(0, 0), "zero\n");
            await vscode.workspace.applyEdit(edit);
            const editor = await vscode.window.showTextDocument(at("a.txt"));
            await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), "minus\n"));
            await fs.delete(at("old"), { recursive: true });
            await fs.rename(at("moved"), at("new/deep/moved"));
            await fs.writeFile(at("old"), new Uint8Array([65]));
            throw new Error("late");
            """;
        Assert.Contains("late", desk.Run("macro", "eval", Macro).Error);
        var after = desk.Shell(Listing).Output;
        Assert.Equal("macro [eval]", (string?)Assert.Single(JsonNode.Parse(desk.Ok("checkpoint", "list", "--json"))!["checkpoints"]!.AsArray())!["label"]);
        Assert.Contains("+minus\r\n+zero\r\n one\r", desk.Ok("checkpoint", "diff", "--file", "a.txt"));
        desk.Ok("checkpoint", "restore", "1");
        Assert.Equal(before, desk.Shell(Listing).Output);
        desk.Ok("checkpoint", "restore", "2");
        Assert.Equal(after, desk.Shell(Listing).Output);
    }

    [Fact]
    public void A_macro_that_changes_nothing_stores_nothing()
    {
        desk.Ok("macro", "eval", "1");
        Assert.False(Directory.Exists(desk.Tree[$"{State}/checkpoints"]));
    }

    [Fact]
    public void Later_changes_are_overwritten_only_by_force_and_can_be_had_back()
    {
        using (var client = desk.Serve())
        {
            Rewrite(client, "two\n");
        }

        desk.Tree.Write("ws/a.txt", "mine");
        Assert.Equal(
            new(1, "", "error: a.txt: changed since checkpoint 1, so nothing was restored. Force the restore to overwrite that.\n"),
            desk.Run("checkpoint", "restore"));
        desk.Ok("checkpoint", "restore", "--force");
        Assert.Equal("one\r\n", desk.Tree.Read("ws/a.txt"));
        desk.Ok("checkpoint", "restore");
        Assert.Equal("mine", desk.Tree.Read("ws/a.txt"));
    }

    [Fact]
    public void The_oldest_go_and_those_that_cannot_be_used_are_kept()
    {
        using var client = desk.Serve();
        Array.ForEach(["1", "2", "3"], text => Rewrite(client, text));
        File.WriteAllText($"{Store}/1/1.json", """{"version": 2}""");
        File.WriteAllText($"{Store}/2/1.json", "{");
        File.WriteAllText($"{Store}/3/1.data", "rot");
        Assert.Contains("format version 2", client.Refusal(-32803, "UnsupportedVersion", "wsd/checkpoints/restore", new { id = "1" }));
        Assert.Contains("set aside", client.Refusal(-32803, "IoError", "wsd/checkpoints/restore", new { id = "2" }));
        Assert.Contains("damaged", client.Refusal(-32803, "IoError", "wsd/checkpoints/restore", new { id = "3" }));
        client.Refusal(-32803, "NotFound", "wsd/checkpoints/diff", new { id = "../1" });
        Enumerable.Range(4, 101).ToList().ForEach(number => Rewrite(client, $"{number}"));
        var listed = client.Request("wsd/checkpoints/list", new { })!;
        Assert.Equal(Enumerable.Range(5, 100).Reverse().Select(number => $"{number}"), listed["checkpoints"]!.AsArray().Select(each => (string?)each!["id"]));
        Assert.Contains("Upgrade wsd", (string?)Assert.Single(listed["warnings"]!.AsArray()));
        Assert.Equal("{", File.ReadAllText($"{Assert.Single(Directory.GetDirectories(Store, "2.damaged-*"))}/1.json"));
    }

    [Fact]
    public void A_kill_in_the_middle_of_a_change_leaves_its_checkpoint_and_a_refusal_leaves_none()
    {
        using (var client = desk.ServeWith(new { rootUri = desk.Tree.Uri("ws"), capabilities = new { workspace = new { applyEdit = true } } }))
        {
            const string Macro = """
                const edit = new vscode.WorkspaceEdit();
                edit.insert(vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, "a.txt"), new vscode.Position(0, 0), "x");
                edit.insert(vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, "open"), new vscode.Position(0, 0), "x");
                await vscode.workspace.applyEdit(edit);
                """;
            desk.Tree.Write("ws/open", "text");
            client.Notify(
                "textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("ws/open"), languageId = "plaintext", version = 1, text = "text" } });
            var run = client.Send("wsd/macros/run", new { source = Macro });
            client.SendRaw(Client.Frame($$$"""{"jsonrpc": "2.0", "id": {{{Asked()["id"]!.ToJsonString()}}}, "result": {"applied": false}}"""));
            Assert.Null(client.Reply(run)["result"]!["checkpoint"]);
            client.Send("wsd/macros/run", new { source = Macro });
            Asked();

            JsonObject Asked() => client.Next(message => (string?)message["method"] == "workspace/applyEdit");
        }

        Assert.Equal("xone\r\n", desk.Tree.Read("ws/a.txt"));
        Assert.Equal("restored a.txt", desk.Ok("checkpoint", "restore", "1"));
        Assert.Equal(("one\r\n", "text"), (desk.Tree.Read("ws/a.txt"), desk.Tree.Read("ws/open")));
    }

    [Fact]
    public void A_file_too_large_to_keep_is_warned_of_and_never_taken_away()
    {
        desk.Shell("truncate -s 65M big");
        const string Macro = "const root = vscode.workspace.workspaceFolders[0].uri; await vscode.workspace.fs.rename(vscode.Uri.joinPath(root, 'big'), vscode.Uri.joinPath(root, 'moved'))";
        Assert.Contains("Not all of its changes can be restored", desk.Run("macro", "eval", Macro).Error);
        Assert.Contains("could not keep this", desk.Run("checkpoint", "restore").Error);
        desk.Ok("checkpoint", "restore", "--force");
        Assert.True(File.Exists(desk.Tree["ws/moved"]));
    }

    private void Rewrite(Client client, string text) => client.Request("wsd/edit/rewrite", new { uri = desk.Tree.Uri("ws/a.txt"), text });
}
