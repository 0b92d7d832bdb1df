using static Wsd.Server.Tests.Proxy.Stage;

namespace Wsd.Server.Tests.Proxy;

public class SettingsTests
{
    [Fact]
    public void The_editor_beats_defaults_and_files_beat_the_editor()
    {
        using var desk = new Desk(
            (User, """{"demo.deep.user": 1, "editor.insertSpaces": true}"""),
            (Settings, """{"demo.deep.team": ["${workspaceFolder}/x", {"${workspaceFolderBasename}": "${3rd}"}], "demo.list": [2]}"""));
        using var stage = new Stage(desk, "some-server", "--trust").Start(editorAnswers: true);
        var id = stage.Server.Send("workspace/configuration", """{"items": [{"section": "demo"}, {"section": "editor"}, {"section": "unknown"}]}""");
        Respond(stage.Editor, RequestAt(stage.Editor, "workspace/configuration"), """
            "result": [{"deep": {"user": 0, "team": 0, "own": "${workspaceFolderBasename}"}, "list": [0, 1]}, {"tabSize": 7, "insertSpaces": false, "minimap": []}, null]
            """);

        var answers = stage.Server.Reply(id)["result"]!.AsArray();
        AssertJson($$"""{"deep": {"user": 1, "own": "ws", "team": ["{{desk.Tree["ws/x"]}}", {"ws": "${3rd}"}]}, "list": [2]}""", answers[0]);
        Assert.Equal(
            (7, true, "off", true),
            ((int)answers[1]!["tabSize"]!, (bool)answers[1]!["insertSpaces"]!, (string)answers[1]!["wordWrap"]!, (bool)answers[1]!["minimap"]!["enabled"]!));
        Assert.Null(answers[2]);
    }

    [Theory]
    [InlineData(""" "error": {"code": -32601, "message": "no"}""")]
    [InlineData(""" "result": null""")]
    [InlineData(""" "result": [null]""")]
    [InlineData(""" "result": {"0": 1}""")]
    public void An_editor_that_answers_badly_still_gets_the_server_its_answers(string response)
    {
        using var desk = new Desk((Settings, """{"a": 1}"""));
        using var stage = new Stage(desk, "some-server", "--trust").Start(editorAnswers: true);
        var id = stage.Server.Send("workspace/configuration", """{"items": [{"section": "a"}, {"section": "editor.tabSize"}]}""");
        Respond(stage.Editor, RequestAt(stage.Editor, "workspace/configuration"), response);
        AssertJson($$"""{"jsonrpc": "2.0", "id": {{id}}, "result": [1, 4]}""", stage.Server.Reply(id));
    }

    [Fact]
    public void An_editor_that_cannot_answer_is_not_asked_and_what_it_pushed_counts()
    {
        using var desk = new Desk((Settings, """{"demo.team": 1}"""));
        using var stage = new Stage(desk, "some-server", "--trust").StartWith(new { rootPath = desk.Tree["ws"] });
        AssertJson("true", stage.Greeting["capabilities"]!["workspace"]!["configuration"]);
        stage.EditorPushes("""{"demo": {"own": 2, "team": 2}}""");
        AssertJson("""{"demo": {"own": 2, "team": 1}}""", stage.NextPush());
        AssertJson("""{"own": 2, "team": 1}""", stage.Ask("demo"));
        Assert.Empty(Rest(stage.Server, stage.Editor));
    }

    [Fact]
    public void Each_item_has_its_own_folder_and_language()
    {
        using var desk = new Desk(
            ("a/.vscode/settings.json", """{"k": "a", "[python]": {"k": "python"}, "[go]": {"k": "go"}}"""),
            ("b/.vscode/settings.json", """{"k": "${fileBasename}"}"""));
        using var stage = new Stage(desk, "some-server", "--trust").StartWith(
            new { workspaceFolders = new[] { new { uri = desk.Tree.Uri("a") }, new { uri = desk.Tree.Uri("b") } } });
        Assert.Equal(["a", "python", "x.py"], new[] { "a", "a/x.py", "b/x.py" }.Select(path => (string?)stage.Ask("k", path)));

        stage.Editor.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("a/x.py"), languageId = "go", text = "" } });
        stage.Server.Notification("textDocument/didOpen");
        AssertJson("\"go\"", stage.Ask("k", "a/x.py"));
        stage.Editor.Notify("textDocument/didClose", new { textDocument = new { uri = desk.Tree.Uri("a/x.py") } });
        stage.Server.Notification("textDocument/didClose");
        AssertJson("\"python\"", stage.Ask("k", "a/x.py"));
    }

    [Fact]
    public void Odd_items_are_answered()
    {
        using var desk = new Desk((Settings, """{"k": 1, "json": {"x": 2}, "[json]": {"k": 3}, "loop": "${config:loop}"}"""));
        using var stage = new Stage(desk, "some-server", "--trust").Start();
        AssertJson("""[1, 1, 1, 1, 1, 1, 2, 3, "${config:loop}", null]""", stage.Server.Request("workspace/configuration", $$"""
            {"items": [{"section": "k"}, {"section": "k", "scopeUri": null}, {"section": "k", "scopeUri": ""}, {"section": "k", "scopeUri": "null"},
              {"section": "k", "scopeUri": 5}, {"section": "k", "scopeUri": "untitled:1"}, {"section": "json.x"}, {"section": "[json].k"}, {"section": "loop"}, {"section": "{{new string('.', 999)}}"}]}
            """));
        AssertJson("1", stage.Server.Request("workspace/configuration", """{"items": [{}]}""")![0]!["k"]);
        AssertJson("[]", stage.Server.Request("workspace/configuration", "null"));
        Assert.Contains("Variables form a cycle", stage.Finish());
    }

    [Fact]
    public void A_change_is_pushed_if_it_bears_on_what_was_pushed_or_asked_for()
    {
        using var desk = new Desk((Settings, """{"demo.a": 1, "other": 1}"""));
        using var stage = new Stage(desk, "some-server", "--trust", "--section", "demo").Start();
        AssertJson("""{"demo": {"a": 1}}""", stage.FirstPush);
        stage.EditorPushes("""{"demo": {"own": true}, "more": 1}""");
        AssertJson("""{"demo": {"a": 1, "own": true}, "more": 1}""", stage.NextPush());

        // The question makes the proxy read the file. Had that led to a push, it would come before the next.
        desk.Tree.Replace(Settings, """{"demo.a": 1, "other": 2}""");
        Assert.Null(stage.Ask("asked"));
        desk.Tree.Replace(Settings, """{"demo.a": 2, "other": 2}""");
        AssertJson("""{"demo": {"a": 2, "own": true}, "more": 1}""", stage.NextPush());

        desk.Tree.Replace(Settings, """{"demo.a": 2, "asked": 1}""");
        stage.NextPush();
        AssertJson("1", stage.Ask("asked"));
        File.Delete(desk.Tree[Settings]);
        AssertJson("""{"demo": {"own": true}, "more": 1}""", stage.NextPush());
    }

    [Fact]
    public void A_server_of_which_nothing_is_known_is_pushed_all_that_is_written()
    {
        using var desk = new Desk(
            (User, """{"editor.tabSize": 3}"""), (Settings, """{"pylsp.plugins.x": 1 "b": 2}"""), ("ws/.vscode/tasks.json", """{"tasks": []}"""));
        using var stage = new Stage(desk, "pylsp", "--trust").Start();
        AssertJson("""{"editor": {"tabSize": 3}, "pylsp": {"plugins": {"x": 1}}, "b": 2}""", stage.FirstPush);
        Assert.StartsWith($"wsd: {desk.Tree[Settings]}:1:", stage.Finish());
    }

    [Fact]
    public void Folders_follow_the_editor()
    {
        using var desk = new Desk((Settings, """{"demo": "first"}"""), ("b/.vscode/settings.json", """{"demo": "second"}"""));
        using var stage = new Stage(desk, "some-server", "--trust", "--section", "demo").Start();
        stage.Editor.Notify(
            "workspace/didChangeWorkspaceFolders",
            new { @event = new { added = new[] { new { uri = desk.Tree.Uri("b") } }, removed = new[] { new { uri = desk.Tree.Uri("ws") } } } });
        Assert.Equal("workspace/didChangeWorkspaceFolders", (string?)stage.Server.Next(_ => true)["method"]);
        AssertJson("""{"demo": "second"}""", stage.NextPush());
    }

    [Theory]
    [InlineData("team.code-workspace", null, "file")]
    [InlineData(null, "team.code-workspace", "file")]
    [InlineData("ws", "team.code-workspace", "folder")]
    [InlineData(null, "missing.code-workspace", "folder")]
    public void A_workspace_is_named_by_the_flag_or_else_by_the_editor(string? flag, string? option, string expected)
    {
        using var desk = new Desk(
            (Settings, """{"demo": "folder"}"""), ("team.code-workspace", """{"folders": [{"path": "ws"}], "settings": {"demo": "file"}}"""));
        using var stage = new Stage(desk, "some-server", ["--trust", .. flag is null
            ? []
            : new[] { "--workspace", flag }]).Start(options: new { workspaceFile = option is null ? null : desk.Tree.Uri(option) });
        Assert.Equal(expected, (string?)stage.Ask("demo"));
        Assert.Equal(option == "missing.code-workspace", stage.Finish().Contains("there is no such workspace file"));
    }

    [Fact]
    public void Opening_a_file_in_another_language_than_was_answered_for_is_a_change()
    {
        using var desk = new Desk((Settings, """{"[shellscript]": {"my.a": 1}}"""));
        using var stage = new Stage(desk, "server", "--trust").Start();
        Assert.Null(stage.Ask("my", "ws/run"));
        stage.Editor.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("ws/run"), languageId = "sh" } });
        Assert.Equal("textDocument/didOpen", (string?)stage.Server.Next(_ => true)["method"]);
        stage.NextPush();
        AssertJson("""{"a": 1}""", stage.Ask("my", "ws/run"));
    }
}
