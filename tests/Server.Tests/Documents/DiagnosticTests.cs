namespace Wsd.Server.Tests.Documents;

public class DiagnosticTests
{
    [Theory]
    [InlineData("utf-16", 12)]
    [InlineData("utf-8", 15)]
    [InlineData("utf-32", 11)]
    public void Unsaved_text_is_checked_as_it_changes_in_the_negotiated_positions(string encoding, int column)
    {
        using var desk = new Desk();
        using var editor = new Editor(desk, $$$"""{"general": {"positionEncodings": ["latin-1", "{{{encoding}}}", "utf-16"]}}""");
        Assert.Equal(encoding, (string?)editor.Offers["positionEncoding"]);

        editor.Open(Settings, """{"é😀": 10, "editor.tabsize": 2}""");
        Assert.Equal(column, (int)editor.Diagnostics("unknown-setting")[0]!["range"]!["start"]!["character"]!);
        editor.Change(Editor.Range(0, column + 11, 0, column + 12), "S");
        editor.Diagnostics();
        editor.Change(Editor.Range(0, column + 18, 0, 999), "true");
        editor.Diagnostics("syntax", "invalid-value");
        editor.Close();
        editor.Diagnostics();
    }

    [Fact]
    public void A_change_to_another_file_is_seen_whether_it_is_saved_or_open()
    {
        using var desk = new Desk(("ws/.vscode/tasks.json", "{}"));
        using var editor = new Editor(desk).Open("ws/.vscode/launch.json", """{"configurations": [{"preLaunchTask": "build"}]}""");
        editor.Diagnostics("unknown-task");
        desk.Tree.Replace("ws/.vscode/tasks.json", """{"tasks": [{"label": "build"}]}""");
        editor.Diagnostics();
        editor.Client.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("ws/.vscode/tasks.json"), text = "{}" } });
        editor.Diagnostics("unknown-task");
    }

    [Fact]
    public void A_base_is_checked_and_other_JSON_is_left_alone()
    {
        using var desk = new Desk((Settings, """{"wsd.extends": "../base.json"}"""), ("ws/base.json", "{}"));
        using var editor = new Editor(desk).Open("ws/package.json", "{broken");
        Assert.Null(editor.Ask("formatting"));
        editor.Open("ws/base.json", """{"editor.tabSize": true}""").Diagnostics("invalid-value");
        Assert.DoesNotContain(editor.Client.Unclaimed, message => message.ToJsonString().Contains("package.json"));
    }

    [Fact]
    public void A_finding_has_its_quick_fix()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open(Settings, """{"editor.tabsize": 2}""");
        var action = Assert.Single(editor.Ask("codeAction", new { only = new[] { "quickfix" } })!.AsArray());
        Assert.Equal("""{"editor.tabSize": 2}""", editor.AfterAction(action));
    }

    [Fact]
    public void A_client_without_capabilities_gets_commands_and_plain_text()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk, "[]").Open(Settings, """{"editor.tabsize": 2, "files.‸eol": "auto"}""");
        Assert.Equal("plaintext", (string?)editor.Ask("hover")!["contents"]!["kind"]);
        Assert.NotNull(editor.Ask("documentSymbol")![0]!["location"]);

        editor.Client.Request("workspace/executeCommand", editor.Ask("codeAction")![0]!.ToJsonString());
        Assert.StartsWith("""{"editor.tabSize": 2""", editor.AfterAction(editor.Client.Notification("workspace/applyEdit")));
        Assert.DoesNotContain(editor.Client.Unclaimed, message => (string?)message["method"] == "client/registerCapability");
    }

    [Fact]
    public void Bad_params_are_refused_and_the_server_lives_on()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open(Settings, "{}");
        Assert.Contains("'uri'", editor.Client.Refusal(-32602, "InvalidParams", "textDocument/hover", new { }));
        Assert.Contains(
            "'position'", editor.Client.Refusal(-32602, "InvalidParams", "textDocument/hover", new { textDocument = new { uri = desk.Tree.Uri(Settings) } }));
        editor.Change(Editor.Range(7, -1, 0, 1), "\"files.eol\": 1}");
        editor.Diagnostics("invalid-value");
    }
}
