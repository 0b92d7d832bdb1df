namespace Wsd.Server.Tests.Documents;

public class AuthoringTests
{
    private const string Tasks = "ws/.vscode/tasks.json";
    private const string Launch = "ws/.vscode/launch.json";
    private const string Local = "ws/.vscode/settings.local.json";

    [Fact]
    public void Completion_fits_the_place()
    {
        (string File, string Before, string Label, string After)[] cases =
        [
            (Settings, """{"editor.tab‸}""", "editor.tabSize", """{"editor.tabSize": 4}"""),
            (Settings, """{‸ "a": 1}""", "[python]", """{"[python]": {}, "a": 1}"""),
            (Settings, """{"edi‸tor.x": 1}""", "editor.fontSize", """{"editor.fontSize": 1}"""),
            (Settings, """{"[go]": {"editor": {wor‸}}}""", "wordWrap", """{"[go]": {"editor": {"wordWrap": "off"}}}"""),
            (Settings, """{"editor.wordWrap": "‸"}""", "bounded", """{"editor.wordWrap": "bounded"}"""),
            (
                Settings,
                """{"wsd.overrides": [{"settings": {"files.insertFinalNewline": ‸}}]}""",
                "true",
                """{"wsd.overrides": [{"settings": {"files.insertFinalNewline": true}}]}"""),
            (Settings, """{"files.associations": {"*.x": ‸}}""", "shellscript", """{"files.associations": {"*.x": "shellscript"}}"""),
            ("ws/a.code-workspace", """{"settings": {"files.eol": ‸}}""", "\"\\n\"", """{"settings": {"files.eol": "\n"}}"""),
            (Launch, """{"configurations": [{"preLaunchTask": "b‸"}]}""", "build", """{"configurations": [{"preLaunchTask": "build"}]}"""),
            (Launch, """{"configurations": [{"request": ‸}]}""", "attach", """{"configurations": [{"request": "attach"}]}"""),
            (Launch, """{"a": "x ${work‸/y"}""", "workspaceFolder", """{"a": "x ${workspaceFolder}/y"}"""),
            (Launch, """{"a": "${input:‸}", "inputs": [{"id": "port"}]}""", "port", """{"a": "${input:port}", "inputs": [{"id": "port"}]}"""),
            (Launch, """{"a": "${‸src/main"}""", "workspaceFolder", """{"a": "${workspaceFolder}src/main"}"""),
            (Launch, """{"a": "${config:edi‸tor.tabSize}"}""", "editor.fontSize", """{"a": "${config:editor.fontSize}"}"""),
            (Launch, """{"a": "${con‸fig:k}"}""", "env:", """{"a": "${env:k}"}"""),
            (Settings, """{"editor.wordWrap": "o‸, "k": 1}""", "on", """{"editor.wordWrap": "on", "k": 1}"""),
            (Settings, """{"editor.t‸"k": 1}""", "editor.tabSize", """{"editor.tabSize": 4,"k": 1}"""),
            ("ws/a.code-snippets", """{"a": {"scope": "c,ty‸pe,go"}}""", "typescript", """{"a": {"scope": "c,typescript,go"}}"""),
        ];
        using var desk = new Desk((Tasks, """{"tasks": [{"label": "build"}]}"""));
        using var editor = new Editor(desk);
        Assert.All(cases, each => Assert.Equal(each.After, editor.Open(each.File, each.Before).After(editor.Completions()[each.Label]["textEdit"])));

        Assert.All(["{ // ‸\n}", """{"k": "v"‸}""", """{"k" ‸}"""], nowhere => Assert.Empty(editor.Open(Settings, nowhere).Completions()));
        var keys = editor.Open(Settings, """{"[go]": {"editor.tabSize": 1, ‸, "editor.rulers": []}}""").Completions().Keys;
        Assert.Equal(["editor.wordWrap"], keys.Intersect(["editor.wordWrap", "editor.tabSize", "editor.rulers", "window.title", "git.path", "[go]"]));
    }

    [Fact]
    public void A_setting_says_what_it_is_and_what_overrides_it()
    {
        using var desk = new Desk((Local, "{\n\"editor.tabSize\": 8}"));
        using var editor = new Editor(desk).Open(
            Settings, """{"editor.tab‸Size": 2, "git.path": "a", "editor.fontSize": 9, "wsd.overrides": [{"files": "*.c", "settings": {"k": 1}}]}""");
        Assert.Equal("""
            `editor.tabSize`: `number`

            The width of a tab, in columns.

            Default: `4`. Scope: language-overridable.

            Effective value: `8`, from `.vscode/settings.local.json:2` (local).

            This line is overridden by `.vscode/settings.local.json:2`.
            """, (string?)editor.Ask("hover")!["contents"]!["value"]);
        Assert.Equal([".vscode/settings.local.json:2"], editor.Places("definition"));
        Assert.Equal([".vscode/settings.json:1", ".vscode/settings.local.json:2"], editor.Places("references"));
        Assert.Equal(
            [(20, "overridden by .vscode/settings.local.json:2: 8"), (37, "ignored: its scope is machine, so only user settings can set it")],
            editor.Ask("inlayHint")!.AsArray().Select(hint => ((int)hint!["position"]!["character"]!, (string?)hint["label"])));
    }

    [Fact]
    public void A_hover_keeps_the_repositorys_text_as_text_and_the_environment_unread()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk);
        Assert.Contains("``` \"``[a](b)\" ```", Hover(Settings, """{"‸k": "``[a](b)"}"""));
        Assert.Contains(desk.Tree["ws"], Hover(Tasks, """{"command": "ls ${work‸spaceFolder}"}"""));
        Assert.Contains("not trusted", Hover(Tasks, """{"command": "${env:H‸OME}"}"""));

        string Hover(string file, string text) => (string)editor.Open(file, text).Ask("hover")!["contents"]!["value"]!;
    }

    [Fact]
    public void Tasks_inputs_and_bases_can_be_followed()
    {
        using var desk = new Desk(
            (Tasks, "{\"tasks\": [\n{\"label\": \"build\"},\n{\"dependsOn\": [\"build\"]}], \"inputs\": [{\"id\": \"port\"}]}"), ("ws/base.json", "{}"));
        using var editor = new Editor(desk).Open(Launch, """{"configurations": [{"preLaunchTask": "bu‸ild"}]}""");
        Assert.Equal([".vscode/tasks.json:2"], editor.Places("definition"));
        Assert.Equal([".vscode/launch.json:1", ".vscode/tasks.json:2", ".vscode/tasks.json:3"], editor.Places("references"));
        Assert.Equal([".vscode/launch.json:2"], editor.Open(Launch, "{\"a\": \"-p ${input:po‸rt}\",\n\"inputs\": [{\"id\": \"port\"}]}").Places("definition"));
        Assert.Equal(["base.json:1"], editor.Open(Settings, """{"wsd.extends": [{"path": "../ba‸se.json"}]}""").Places("definition"));

        var link = Assert.Single(editor.Ask("documentLink")!.AsArray())!;
        Assert.Equal(("../base.json", desk.Tree.Uri("ws/base.json")), (editor.TextAt(link["range"]), (string?)link["target"]));
    }

    [Fact]
    public void A_file_has_symbols_folds_and_colours()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open(Tasks, "// one\n// two\n{\n\"tasks\": [\n{\"label\": \"a\", \"\": \"#f008\"}\n]\n}");
        var task = editor.Ask("documentSymbol")![0]!["children"]![0]!;
        Assert.Equal(("a", "\"a\"", "\"\""), ((string?)task["name"], editor.TextAt(task["selectionRange"]), (string?)task["children"]![1]!["name"]));
        AssertJson(
            """[{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 2, "endLine": 5}, {"startLine": 3, "endLine": 4}]""",
            editor.Ask("foldingRange"));

        var colour = Assert.Single(editor.Ask("documentColor")!.AsArray())!.AsObject();
        Assert.Equal("#f008", editor.TextAt(colour["range"]));
        colour["textDocument"] = new System.Text.Json.Nodes.JsonObject { ["uri"] = desk.Tree.Uri(Tasks) };
        Assert.Equal("#ff000088", (string?)editor.Client.Request("textDocument/colorPresentation", colour.ToJsonString())![0]!["label"]);
    }

    [Fact]
    public void Formatting_is_offered_for_configuration_files_alone()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open(Settings, "{\"a\":[1], // why\n\"b\":{ }}\n");
        Assert.Null(editor.Offers["documentFormattingProvider"]);
        Assert.Contains("*.code-workspace", editor.Client.Notification("client/registerCapability").ToJsonString());
        Assert.Equal("{\n  \"a\": [\n    1\n  ], // why\n  \"b\": {}\n}\n", editor.After(editor.Ask("formatting")!.AsArray()));
        Assert.Null(editor.Open("ws/a.py", "x=1", "python").Ask("formatting"));
    }
}
