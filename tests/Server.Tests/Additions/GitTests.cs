using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Additions;

/// <summary>What is answered from git: a file's tokens in templates, and <c>wsd config diff</c>.</summary>
public class GitTests
{
    [Fact]
    public void A_template_gets_a_files_name_and_outside_git_nothing_more()
    {
        using var desk = new Desk(("ws/src/a b.c", ""));
        Assert.Equal(
            $"a b.c|src|src/a b.c|{desk.Tree["ws/src/a b.c"]}|  x=1",
            desk.Ok("format", "${file}|${directory}|${path}|${filePath}${ (status)}${ id}|${n|5-}", "n=x=1", "--file", "src/a b.c"));
        AssertJson(
            """{"text": "7 true"}""",
            JsonNode.Parse(desk.Ok("call", "wsd/template/format", """{"template": "${a} ${b}${ c}", "values": {"a": 7, "b": true, "c": null}}""")));
    }

    [Fact]
    public void A_template_gets_a_files_state_and_last_commit()
    {
        using var desk = new Desk(("ws/[a].c", "1"), ("ws/a.c", "1"), ("ws/gone/x", "1"));
        desk.Tree.Commit("ws", "Start\n\nBody");

        string State(string file) => desk.Ok("format", "${status}${, working}", "--file", file);

        var id = desk.Tree.Run("ws", "git", "rev-parse", "--short", "HEAD").Trim();
        Assert.Matches(
            $@"^{id} Test Author <author@example.org> Start 2024-03-01 \d+ years? ago$",
            desk.Ok("format", "${id} ${author} ${<email>} ${message} ${date} ${ago}", "--file", "a.c"));
        desk.Tree.Write("ws/a.c", "2");
        desk.Tree.Write("ws/new.c", "");
        Directory.Delete(desk.Tree["ws/gone"], recursive: true);
        Assert.Equal(["", "modified, unstaged", "untracked, unstaged", "deleted, unstaged"], new[] { "[a].c", "a.c", "new.c", "gone/x" }.Select(State));
        desk.Tree.Run("ws", "git", "add", "new.c");
        Assert.Equal("added, staged", State("new.c"));
    }

    [Fact]
    public void Asking_git_runs_nothing_that_the_repository_configures()
    {
        using var desk = new Desk(("ws/a.c", "1"), ("ws/.gitattributes", "* filter=x"));
        desk.Tree.Commit("ws", "Start");
        desk.Tree.Run("ws", "git", "config", "core.fsmonitor", $"touch {desk.Tree["ran"]}");
        desk.Tree.Run("ws", "git", "config", "filter.x.clean", $"touch {desk.Tree["ran"]}; cat");
        desk.Tree.Run("ws", "git", "config", "filter.x.required", "true");
        desk.Tree.Write("ws/a.c", "2");

        Assert.Equal("modified Start", desk.Ok("format", "${status} ${message}", "--file", "a.c"));
        desk.Ok("config", "diff", "HEAD");
        Assert.False(File.Exists(desk.Tree["ran"]));
        desk.Tree.Run("ws", "git", "status");
        Assert.True(File.Exists(desk.Tree["ran"]));
    }

    [Fact]
    public void A_diff_gives_each_effective_change_once_by_folder_and_language()
    {
        using var desk = new Desk(
            (User, """{"editor.tabSize": 8}"""),
            ("ws/t.code-workspace", """{"folders": [{"path": "a"}, {"path": "b"}], "settings": {"wsd.extends": ["base.json"]}}"""),
            ("ws/base.json", """{"k.moved": 1}"""),
            ("ws/a/.vscode/settings.json", """{"[go]": {"editor.rulers": [80]}, "k.hidden": "a"}"""),
            ("ws/b/.editorconfig", "root = true\n[*.md]\ntab_width = 2"));
        desk.Tree.Commit("ws", "Before");
        desk.Tree.Write("ws/base.json", """{"editor.tabSize": 2, "k.hidden": "base", "k.moved": 1.0}""");
        desk.Tree.Write(
            "ws/a/.vscode/settings.json",
            """{"[go]": {"editor.rulers": [100]}, "k.hidden": "a", "wsd.overrides": [{"files": "*.x", "settings": {"k.x": 1}}]}""");
        desk.Tree.Write("ws/b/.editorconfig", "root = true\n[*.md]\ntab_width = 3");
        desk.Tree.Write("ws/b/.vscode/settings.local.json", """{"personal": 1}""");

        const string Expected = """
            [
              {"key": "editor.tabSize", "before": 4, "after": 2},
              {"key": "k.hidden", "after": "base"},
              {"key": "editor.rulers", "folder": "a", "languageId": "go", "before": [80], "after": [100]},
              {"key": "k.x", "folder": "a", "selector": "files: *.x", "after": 1},
              {"key": "editor.tabSize", "folder": "b", "selector": ".editorconfig [*.md]", "before": 2, "after": 3}
            ]
            """;
        AssertJson(Expected, JsonNode.Parse(desk.Ok("config", "diff", "HEAD", "--json", "--workspace", "t.code-workspace"))!["changes"]);
        desk.Tree.Commit("ws", "After");
        desk.Tree.Write("ws/base.json", "{}");
        AssertJson(Expected, JsonNode.Parse(desk.Ok("config", "diff", "HEAD~1", "HEAD", "--json", "--workspace", "t.code-workspace"))!["changes"]);
        Assert.Contains("'nope' is not a revision", desk.Run("config", "diff", "nope").Error);
    }

    [Fact]
    public void A_diff_in_Markdown_keeps_the_repositorys_text_as_text()
    {
        using var desk = new Desk();
        desk.Tree.Commit("ws", "Empty");
        Assert.Equal(0, desk.Run("config", "diff", "HEAD", "--exit-code").Code);
        desk.Tree.Write(Settings, """{"k|\n`": "<b>``</b>", "terminal.integrated.cwd": "x", "files.exclude": {"out": true}}""");
        var outcome = desk.Run("config", "diff", "HEAD", "--format", "markdown", "--exit-code");
        Assert.Equal((1, """
            ### `ws`

            | Setting | For | Before | After |
            | --- | --- | --- | --- |
            | `files.exclude` |  | `{}` | `{"out": true}` |
            | `` k\| ` `` |  | *(not set)* | ``` "<b>``</b>" ``` |
            | `terminal.integrated.cwd` |  | `""` | `"x"` |

            """), (outcome.Code, outcome.Output));
    }

    [Theory]
    [InlineData("sub/.editorconfig", "[*]\ncharset = utf-8", "root = true\n[*]\ncharset = utf-8", """[{"key": "editor.tabSize", "folder": "ws/sub", "selector": ".editorconfig [*]", "before": 8}]""")]
    [InlineData("sub/.editorconfig", "", "[*.md]\ntab_width = unset", """[{"key": "editor.tabSize", "folder": "ws/sub", "selector": ".editorconfig [*.md]", "after": "unset"}]""")]
    [InlineData("sub/.editorconfig", "", "[*.c]\nindent_size = 3", """[{"key": "editor.indentSize", "folder": "ws/sub", "selector": ".editorconfig [*.c]", "after": 3}]""")]
    [InlineData(".vscode/settings.json", """{"wsd.overrides": [{"languages": ["go"], "settings": {"k": 1}}]}""", """{"[go]": {"k": 1}}""", "[]")]
    [InlineData(
        ".vscode/settings.json",
        """{"wsd.overrides": [{"files": "*.a", "settings": {"k": 1}}, {"files": "*.*", "settings": {"k": 2}}]}""",
        """{"wsd.overrides": [{"files": "*.*", "settings": {"k": 2}}, {"files": "*.a", "settings": {"k": 1}}]}""",
        """[{"key": "k", "folder": "ws", "selector": "order of precedence", "before": ["files: *.a", "files: *.*"], "after": ["files: *.*", "files: *.a"]}]""")]
    public void A_diff_follows_what_conditional_values_come_to(string file, string before, string after, string expected)
    {
        using var desk = new Desk(("ws/.editorconfig", "root = true\n[*]\ntab_width = 8"), ($"ws/{file}", before));
        desk.Tree.Commit("ws", "Before");
        desk.Tree.Write($"ws/{file}", after);
        AssertJson(expected, JsonNode.Parse(desk.Ok("config", "diff", "HEAD", "--json"))!["changes"]);
    }

    [Fact]
    public void A_base_that_the_repository_does_not_hold_itself_makes_no_difference()
    {
        using var desk = new Desk(
            (Settings, """{"wsd.extends": ["../module/a.json", "../node_modules/b.json"]}"""),
            ("ws/.gitignore", "node_modules"),
            ("ws/module/a.json", """{"a": 1}"""),
            ("ws/node_modules/b.json", """{"b": 1}"""));
        desk.Tree.Commit("ws/module", "Inner");
        desk.Tree.Commit("ws", "Outer");
        Assert.Equal(0, desk.Run("config", "diff", "HEAD", "--exit-code").Code);
    }
}
