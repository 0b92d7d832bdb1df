namespace Wsd.Server.Tests.Protocol;

public sealed class LiveReloadTests : IDisposable
{
    private readonly Desk desk = new();

    private Tree Tree => desk.Tree;

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Every_way_of_changing_the_file_is_announced()
    {
        using var client = desk.Serve("--trust");
        Action<string>[] changes =
        [
            text => Tree.Write(Settings, text),
            text => Tree.Replace(Settings, text),
            text =>
            {
                Tree.Write("ws/other/settings.json", text);
                Directory.Move(Tree["ws/.vscode"], Tree["ws/old"]);
                Directory.Move(Tree["ws/other"], Tree["ws/.vscode"]);
            },
            text =>
            {
                Tree.Write("dotfiles/a.json", text);
                Tree.Link(Settings, "../../dotfiles/a.json");
            },
            text => Tree.Replace("dotfiles/a.json", text),
            text =>
            {
                Directory.Delete(Tree["ws"], recursive: true);
                Tree.Write(Settings, text);
            },
            text => Tree.Write(User, text),
        ];
        foreach (var (i, change) in changes.Index())
        {
            change($$"""{"k{{i}}": {{i}} }""");
            client.ChangeOf($"k{i}");
            AssertJson($"{i}", client.Get($"k{i}"));
        }
    }

    [Fact]
    public void A_branch_switch_is_announced()
    {
        Tree.Commit("ws", "Empty");
        Tree.Run("ws", "git", "branch", "bare");
        Tree.Write(Settings, """{"k": 1}""");
        Tree.Commit("ws", "Settings");
        using var client = desk.Serve();

        Tree.Run("ws", "git", "switch", "-q", "bare");
        client.ChangeOf("k");
        Assert.Null(client.Get("k"));
        Tree.Run("ws", "git", "switch", "-q", "main");
        client.ChangeOf("k");
        AssertJson("1", client.Get("k"));
    }

    [Fact]
    public void A_query_sees_every_finished_change_and_an_unsubscribed_client_hears_nothing()
    {
        using var client = desk.Connect();
        client.Request("initialize", new { rootUri = Tree.Uri("ws") });
        for (var i = 0; i < 30; i++)
        {
            Tree.Write(Settings, $$"""{"k": {{i}} }""");
            AssertJson($"{i}", client.Get("k"));
        }

        Assert.Empty(client.Unclaimed);
    }

    [Fact]
    public void A_save_that_changes_no_value_is_not_announced_and_a_broken_one_costs_one_key()
    {
        Tree.Write(Settings, """{"a": 1, "b": 2}""");
        using var client = desk.Serve();
        Tree.Replace(Settings, "// note\n{\"b\": 2, \"a\": 1.0}");
        AssertJson("1", client.Get("a"));
        Assert.Empty(client.Unclaimed);

        Tree.Replace(Settings, "{\"b\": 2,\n\"a\": }");
        AssertJson("""["a"]""", client.ChangeOf("a")["keys"]);
        AssertJson("1", client.Request("wsd/config/problems")!["problems"]![0]!["range"]!["start"]!["line"]);
    }

    [Fact]
    public void A_client_can_ask_what_a_change_affects()
    {
        Tree.Write("ws/all.code-workspace", """{"folders": [{"path": "a"}, {"path": "b"}]}""");
        using var client = desk.ServeWith(new { initializationOptions = new { workspaceFile = Tree.Uri("ws/all.code-workspace") } });
        Tree.Replace("ws/a/.vscode/settings.json", """{"[go]": {"editor.tabSize": 3}}""");
        var version = (int)client.ChangeOf("editor.tabSize")["version"]!;
        client.Request("wsd/config/update", new { key = "later", value = 1, target = "memory" });

        bool Affects(string section, string? path = null, string? languageId = null) =>
            (bool)client.Request("wsd/config/affects", new { version, section, uri = path is null ? null : Tree.Uri(path), languageId })!["affected"]!;

        Assert.True(Affects("editor") && Affects("editor.tabSize", "ws/a/x.go") && Affects("editor", "ws/a", "go"));
        Assert.False(Affects("edit") || Affects("later") || Affects("editor", "ws/a/x.py") || Affects("editor", "ws/b/x.go"));
        AssertJson("""{"affected": true}""", client.Request("wsd/config/affects", new { section = "later" }));
    }

    [Fact]
    public void Folders_follow_the_editor_and_the_workspace_file()
    {
        Tree.Write(Settings, """{"files.associations": {"*.x": "go"}, "k": "first"}""");
        Tree.Write("b/.vscode/settings.json", """{"k": "second"}""");
        using var client = desk.Serve();
        var b = new[] { new { uri = Tree.Uri("b"), name = "B" } };

        client.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = b, removed = b[..0] } });
        AssertJson("\"second\"", client.Get("k", Tree.Uri("b/x")));
        AssertJson("{}", client.Get("files.associations"));
        Assert.Equal("Untitled (Workspace)", (string?)client.Notification("wsd/workspace/didChange")["name"]);
        client.Refusal(-32602, "InvalidTarget", "wsd/config/update", new { key = "k", value = 1, target = "workspace" });

        client.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = b[..0], removed = b } });
        AssertJson("\"first\"", client.Get("k", Tree.Uri("b/x")));

        client.Request("wsd/workspace/save", new { uri = Tree.Uri("t.code-workspace") });
        AssertJson("""{"*.x": "go"}""", client.Get("files.associations"));
        client.Unclaimed.Clear();
        Tree.Replace("t.code-workspace", """{"folders": [{"path": "b"}]}""");
        Assert.Equal("b", (string?)client.Notification("wsd/workspace/didChange")["folders"]![0]!["name"]);
    }

    [Fact]
    public void Files_are_found_in_every_folder_by_its_own_excludes()
    {
        foreach (var path in new[] { "ws/a.ts", "ws/out/a.ts", "ws/inner/out/a.ts", "ws/inner/b.ts", "ws/.git/x.ts" })
        {
            Tree.Write(path, "");
        }

        Tree.Write(Settings, """{"files.exclude": {"**/out": true}}""");
        using var client = desk.ServeWith(
            new { workspaceFolders = new[] { new { uri = Tree.Uri("ws"), name = "ws" }, new { uri = Tree.Uri("ws/inner"), name = "inner" } } });
        AssertJson(
            $$"""{"uris": ["{{Tree.Uri("ws/a.ts")}}", "{{Tree.Uri("ws/inner/b.ts")}}", "{{Tree.Uri("ws/inner/out/a.ts")}}"], "truncated": false}""",
            client.Request("wsd/files/find", new { include = "**/*.ts", maxResults = 3 }));
        AssertJson(
            $$"""{"uris": ["{{Tree.Uri("ws/inner/b.ts")}}"], "truncated": true}""",
            client.Request("wsd/files/find", new { include = "**/*.ts", exclude = "a.ts", maxResults = 1 }));
    }
}
