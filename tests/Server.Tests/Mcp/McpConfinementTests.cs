using System.Text.Json;
using Wsd.Server.Tests.Reviewing;

namespace Wsd.Server.Tests.Mcp;

public sealed class McpConfinementTests
{
    [Fact]
    public void It_keeps_to_the_workspace_and_to_the_sets_that_are_active_now()
    {
        using var desk = new Desk(
            ("secret", "needle"), ("ws/app/a", "needle"), ("ws/app/gen/g", "needle"), ("ws/lib/b", "needle"), ("ws/.voidrules", "Rules."),
            ("ws/.vscode/workingSets.json", """{"app": {"include": ["app"], "exclude": ["app/gen"]}}"""));
        desk.Tree.Link("ws/app/out", "../../secret");
        desk.Tree.Link("ws/app/across", "../lib/b");
        using var agent = new AgentClient(desk, "--allow", "edit");
        Assert.All(
            ["../secret", desk.Tree["secret"], desk.Tree.Uri("secret"), "app/out"],
            path => Assert.Contains("outside the workspace", agent.Refusal("read_file", new { path })));
        agent.Use("edit_file", new { path = "lib/b", text = "needle 2" });
        desk.Ok("call", "wsd/workingSets/activate", """{"names": ["app"], "remember": true}""");
        foreach (var path in new[] { "lib/b", "app/across", "app/gen/g", "new" })
        {
            Assert.Contains("outside the active working sets", agent.Refusal("read_file", new { path }));
            Assert.Contains("outside the active working sets", agent.Refusal("edit_file", new { path, text = "x" }));
        }

        Assert.Contains("outside the active working sets", agent.Refusal("delete_file", new { path = "app", recursive = true }));
        Assert.Contains("outside the active working sets", agent.Refusal("restore_checkpoint", new { id = "1" }));
        Assert.DoesNotContain("needle", agent.Use("diff_checkpoint", new { id = "1" })[0]);
        Assert.Equal(["There are no checkpoints.\n"], agent.Use("list_checkpoints"));
        Assert.Equal(["app/a:1:1: needle\n"], agent.Use("search_text", new { pattern = "needle" }));
        Assert.Equal(["app/\n"], agent.Use("list_directory"));
        agent.Use("create_file", new { path = "app/new/file" });
        Assert.Single(agent.Request("resources/list", new { })["result"]!["resources"]!.AsArray());
        Assert.Equal(2, desk.Run("mcp", "--set", "missing").Code);
    }

    [Fact]
    public void A_folder_comes_back_with_the_files_that_a_named_set_holds()
    {
        using var desk = new Desk(("ws/pkg/a.py", "a"), ("ws/b.txt", "b"), ("ws/.vscode/workingSets.json", """{"python": ["**/*.py"]}"""));
        using var agent = new AgentClient(desk, "--allow", "edit", "--set", "python");
        Assert.Contains("outside the active working sets", agent.Refusal("delete_file", new { path = "b.txt" }));
        agent.Use("delete_file", new { path = "pkg", recursive = true });
        Assert.False(Directory.Exists(desk.Tree["ws/pkg"]));
        agent.Use("restore_checkpoint", new { id = "1" });
        Assert.Equal("a", desk.Tree.Read("ws/pkg/a.py"));
    }

    [Theory]
    [InlineData("[core]\n\thooksPath = my hooks # ours\n", "my hooks")]
    [InlineData("[core]\r\n\thookspath=hooks;ours\r\n", "hooks")]
    [InlineData("[core] hooksPath = hooks\n", "hooks")]
    [InlineData("[core]\n\thooksPath = \"a#b\" ; ours\n", "a#b")]
    public void The_hooks_are_protected_however_git_is_told_of_them(string configuration, string hooks)
    {
        using var desk = new Desk(("ws/.git/config", configuration));
        using var agent = new AgentClient(desk, "--allow", "edit");
        Assert.Contains("is a git hook", agent.Refusal("create_file", new { path = $"{hooks}/pre-commit" }));
    }

    [Fact]
    public void No_edit_changes_what_would_run()
    {
        using var desk = new Desk(
            (Settings, """{"wsd.extends": ["../config/base.json", {"path": "../config/off.json", "when": "false"}], "macros.startupMacros": ["${workspaceFolder}/boot.js"]}"""),
            ("ws/config/base.json", """{"wsd": {"extends": "../via/deep.json"}, "macros.sourceDirectories": ["tools"]}"""),
            ("ws/real/deep.json", "{}"),
            ("ws/tools/tidy.js", "require('../shared/util')"),
            ("ws/shared/tasks.json", "{}"),
            ("ws/pkg/.vscode/settings.json", """{"wsd.extends": "../base.json"}"""),
            ("ws/.git/config", "[core]\n\thooksPath = hooks\n"),
            ("home/.config/wsd/User/keybindings.json", """[{"key": "f1", "command": "macros.run", "args": {"path": "keyed.js"}}]"""),
            ("ws/package.json", """{"version": "1", "scripts": {"test": "true"}}"""));
        desk.Tree.Link("ws/via", "real");
        desk.Tree.Link("ws/alias", ".vscode");
        desk.Tree.Link("ws/.vscode/tasks.json", "../shared/tasks.json");
        desk.Ok("call", "wsd/edit/rewrite", JsonSerializer.Serialize(new { uri = desk.Tree.Uri("ws/tools/tidy.js"), text = "require('../shared/util');" }));
        using var agent = new AgentClient(desk, "--allow", "edit");
        string[] files =
        [
            ".vscode/settings.json", ".VSCode/launch.json", ".vscode./x", "VSCODE~1/x", "new/.vscode/tasks.json",
            "alias/new.json", "shared/tasks.json", "team.code-workspace", ".git/hooks/pre-commit",
            "hooks/pre-commit", "config/base.json", "CONFIG/Base.json", "config/off.json", "real/deep.json",
            "pkg/base.json", "boot.js", "tools/new.js", "shared/util.js", "shared/util/index.js",
            "keyed.js", "node_modules/x/index.js", ".editorconfig", "pnpm-workspace.yaml", ".pnp.cjs", ".pnp.loader.mjs", ".pnpmfile.mjs",
        ];
        Assert.All(files, path => Assert.Contains("An agent cannot change", agent.Refusal("edit_file", new { path, text = "[]" })));
        Assert.All(
            ["via", "real", "config", "pkg", "tools", ".git"],
            path => Assert.Contains("An agent cannot change", agent.Refusal("delete_file", new { path, recursive = true })));
        Assert.Contains("An agent cannot change", agent.Refusal("restore_checkpoint", new { id = "1", force = true }));
        Assert.Contains("npm tasks", agent.Refusal("edit_file", new { path = "package.json", blocks = RewriteTests.Block("true", "false") }));
        Assert.Contains("workspace folder", agent.Refusal("delete_file", new { path = ".", recursive = true }));

        Assert.Equal("Changed package.json\n", agent.Use("edit_file", new { path = "package.json", blocks = RewriteTests.Block("1", "2") })[0]);
        Assert.All(
            ["config/other.json", "via/other.json", "shared/other.js"], path => Assert.Equal($"Created {path}\n", agent.Use("create_file", new { path })[0]));
        Assert.Equal("{}", agent.Use("read_file", new { path = ".vscode/tasks.json" })[0]);
    }
}
