using System.Text.Json.Nodes;
using Wsd.Server.Tests.Documents;

namespace Wsd.Server.Tests.Keys;

public class KeybindingTests
{
    private const string Keybindings = "home/.config/wsd/User/keybindings.json";

    [Fact]
    public void Keys_resolve_in_a_context_and_follow_the_file()
    {
        using var desk = new Desk(("extensions/a/package.json", """
            {"name": "a", "publisher": "acme", "contributes": {"keybindings":
              {"key": "ctrl+k t", "mac": "cmd+k t", "command": "test", "args": {"all": true}, "when": "focus && editorLangId == python"}}}
            """));
        using var client = desk.Serve("--extensions-dir", desk.Tree["extensions"], "--os", "mac");
        JsonNode Press(string keys, object? context = null) =>
            client.Request("wsd/keybindings/resolve", new { keys, context, uri = desk.Tree.Uri("ws/a.py") })!;

        AssertJson("""{"kind": "none"}""", Press("cmd+k"));
        Assert.Equal("pending", (string?)Press("meta+k", new { focus = true })["kind"]);
        client.Request("wsd/context/set", new { key = "focus", value = true });
        var found = Press("cmd+k t");
        Assert.Equal(("command", "test", "acme.a"), ((string?)found["kind"], (string?)found["command"], (string?)found["binding"]!["extensionId"]));
        AssertJson("""{"all": true}""", found["args"]);
        Assert.Contains("not a modifier", client.Refusal(-32602, "InvalidParams", "wsd/keybindings/resolve", new { keys = "hyper+k" }));

        desk.Tree.Write(Keybindings, """[{"key": "win+k", "command": ""}, {"command": "-test"}, 1]""");
        var disabled = Press("cmd+k");
        Assert.Equal(("none", ""), ((string?)disabled["kind"], (string?)disabled["binding"]!["command"]));
        var listed = client.Request("wsd/keybindings/list")!;
        AssertJson(
            $$"""[{"keys": "cmd+k", "command": "", "uri": "{{desk.Tree.Uri(Keybindings)}}", "range": {"start": {"line": 0, "character": 1}, "end": {"line": 0, "character": 32} } }]""",
            listed["bindings"]);
        Assert.Equal("invalid-keybinding", (string?)Assert.Single(listed["problems"]!.AsArray())!["rule"]);
    }

    [Fact]
    public void Keys_go_by_the_language_that_the_editor_gave_a_document()
    {
        using var desk = new Desk((Keybindings, """[{"key": "f5", "command": "run", "when": "editorLangId == python"}]"""));
        using var client = desk.Serve();
        var uri = desk.Tree.Uri("ws/script");
        client.Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "python", version = 1, text = "" } });
        Assert.Equal("run", (string?)client.Request("wsd/keybindings/resolve", new { keys = "f5", uri })!["command"]);
    }

    [Fact]
    public void The_commands_read_the_profile_in_use_through_a_link()
    {
        using var desk = new Desk(("dotfiles/keys.json", """[{"key": "f1", "command": "a", "when": "n > 1 && on"}, {"key": "f0", "command": "b"}]"""));
        desk.Tree.Link(Keybindings, desk.Tree["dotfiles/keys.json"]);
        Assert.Equal("a", desk.Ok("keys", "resolve", "--context", "n=2", "--context", "on", "f1"));
        Assert.Contains("[invalid-keybinding]", desk.Run("check", desk.Tree[Keybindings]).Output);
        desk.Ok("profile", "create", "bare");
        Assert.Equal(1, desk.Run("keys", "resolve", "f1", "--context", "n=2", "--context", "on", "--profile", "bare").Code);
    }

    [Fact]
    public void An_open_file_is_checked_as_it_changes()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open(Keybindings, """[{"key": "f0", "command": "a‸"}]""");
        Assert.Equal("\"f0\"", editor.TextAt(editor.Diagnostics("invalid-keybinding")[0]!["range"]));
        editor.Change(Editor.Range(0, 11, 0, 12), "1");
        editor.Diagnostics();
        Assert.Empty(editor.Completions());
        Assert.Null(editor.Ask("hover"));
        Assert.NotNull(editor.Ask("documentSymbol"));
        editor.Open("ws/.vscode/keybindings.json", """[{"key": "f1", "command": "a"}]""").Diagnostics("unread-file");
    }
}
