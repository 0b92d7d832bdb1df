using static Wsd.Server.Tests.Proxy.Stage;

namespace Wsd.Server.Tests.Proxy;

public class WithholdingTests
{
    private const string Question = "window/showMessageRequest";

    [Fact]
    public void An_untrusted_workspace_gives_the_server_nothing_by_any_route()
    {
        using var desk = new Desk(
            (User, """{"rust-analyzer.own": "${env:OWN} ${config:team} ${workspaceFolderBasename}", "wsd.nestedSettings": true}"""),
            (Settings, """{"team": 1, "rust-analyzer.a": 1, "[rust]": {"rust-analyzer.b": 1}, "wsd.extends": "base.json"}"""),
            ("ws/.vscode/base.json", """{"rust-analyzer.c": 1}"""), ("ws/.vscode/settings.local.json", """{"rust-analyzer.d": 1}"""),
            ("ws/src/.vscode/settings.json", """{"rust-analyzer.e": 1}"""), ("ws/.editorconfig", "[*]\nindent_size = 7\ntab_width = 7\n"));
        desk.Environment["OWN"] = "mine";
        using var stage = new Stage(desk, "rust-analyzer").Start();
        const string Own = """{"own": "mine ${config:team} ws"}""";
        AssertJson(Own, stage.Greeting["initializationOptions"]);
        AssertJson(Own, stage.FirstPush!["rust-analyzer"]);
        AssertJson(Own, stage.Ask("rust-analyzer", "ws/src/main.rs"));
        AssertJson("4", stage.Ask("editor.tabSize", "ws/src/main.rs"));

        desk.Ok("trust");
        stage.NextPush();
        AssertJson("""{"own": "mine 1 ws", "a": 1, "b": 1, "c": 1, "d": 1, "e": 1}""", stage.Ask("rust-analyzer", "ws/src/main.rs"));
        AssertJson("7", stage.Ask("editor.tabSize", "ws/src/main.rs"));
        desk.Ok("trust", "--revoke");
        AssertJson(Own, stage.NextPush()!["rust-analyzer"]);
        Assert.Single(stage.Finish().Split('\n'), line => line.Contains("Run 'wsd trust'"));
    }

    [Fact]
    public void Saying_trust_stores_it_and_pushes()
    {
        using var desk = new Desk((Settings, """{"demo": 1}"""));
        using var stage = new Stage(desk, "some-server").Start();
        AssertJson("{}", stage.FirstPush);
        var question = RequestAt(stage.Editor, Question);
        Assert.Contains(desk.Tree["ws"], (string?)question["params"]!["message"]);
        Respond(stage.Editor, question, $""" "result": {question["params"]!["actions"]![0]!.ToJsonString()}""");

        AssertJson("""{"demo": 1}""", stage.NextPush());
        Assert.Contains("ws", desk.Ok("trust", "--list"));
        Assert.Empty(Rest(stage.Editor, stage.Server));
    }

    [Theory]
    [InlineData(""" "result": null""")]
    [InlineData(""" "result": {"title": "Not now"}""")]
    [InlineData(""" "error": {"code": -32601, "message": "no"}""")]
    public void Any_other_answer_changes_nothing_and_is_not_asked_for_again(string response)
    {
        using var desk = new Desk((Settings, """{"demo": 1}"""));
        using var stage = new Stage(desk, "some-server").Start();
        Respond(stage.Editor, RequestAt(stage.Editor, Question), response);
        Assert.Empty(Rest(stage.Editor, stage.Server));
        Assert.Null(stage.Ask("demo"));
        Assert.Empty(Rest(stage.Server, stage.Editor));
    }

    [Fact]
    public void Nothing_is_asked_until_there_is_something_to_withhold()
    {
        using var desk = new Desk((Settings, """{"unrelated": 1}"""));
        using var stage = new Stage(desk, "gopls").Start();
        Assert.Null(stage.Ask("gopls"));
        Assert.Empty(Rest(stage.Server, stage.Editor));
        desk.Tree.Replace(Settings, """{"gopls": {"env": {}}}""");
        AssertJson("\"Trust\"", RequestAt(stage.Editor, Question)["params"]!["actions"]![0]!["title"]);
    }

    [Fact]
    public void A_yes_does_not_reach_a_folder_that_was_added_after_the_question()
    {
        using var desk = new Desk((Settings, """{"demo": 1}"""), ("later/.vscode/settings.json", """{"demo": 2}"""));
        using var stage = new Stage(desk, "some-server").Start();
        var question = RequestAt(stage.Editor, Question);
        stage.Editor.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = new[] { new { uri = desk.Tree.Uri("later") } } } });
        Respond(stage.Editor, question, """ "result": {"title": "Trust"}""");
        Rest(stage.Editor, stage.Server);
        Assert.Null(stage.Ask("demo", "later"));
        Assert.EndsWith("ws", Assert.Single(desk.Ok("trust", "--list").Split('\n')));
    }

    [Fact]
    public void A_folder_that_is_added_brings_a_new_question()
    {
        using var desk = new Desk((Settings, """{"my.a": 1}"""), ("more/a", ""));
        using var stage = new Stage(desk, "server").Start();
        Stage.Respond(stage.Editor, Stage.RequestAt(stage.Editor, "window/showMessageRequest"), """ "result": {"title": "Trust"} """);
        stage.NextPush();
        stage.Editor.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = new[] { new { uri = desk.Tree.Uri("more") } } } });
        Assert.Contains(desk.Tree["more"], (string?)Stage.RequestAt(stage.Editor, "window/showMessageRequest")["params"]!["message"]);
    }
}
