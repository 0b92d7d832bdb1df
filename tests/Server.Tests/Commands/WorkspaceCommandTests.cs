using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Commands;

public class WorkspaceCommandTests
{
    [Theory]
    [InlineData("home/repo/src/deep", "home/repo")]
    [InlineData("home/repo/app/src", "home/repo/app")]
    [InlineData("home/worktree/src", "home/worktree")]
    [InlineData("home/loose/notes", "home/loose/notes")]
    public void The_workspace_is_the_nearest_folder_with_a_marker(string start, string expected)
    {
        using var desk = new Desk(
            ("home/.vscode/argv.json", "{}"), ("home/repo/.git/HEAD", ""), ("home/repo/app/.vscode/x", ""), ("home/worktree/.git", "gitdir: elsewhere"),
            ("home/repo/src/near.code-workspace", """{"folders": []}"""));
        desk.Tree.Folder(start);
        Assert.Equal(desk.Tree.Uri(expected), (string?)JsonNode.Parse(desk.RunIn(start, "workspace", "info", "--json").Output)!["folders"]![0]!["uri"]);
    }

    [Fact]
    public void Folders_are_added_renamed_and_removed_without_touching_the_rest()
    {
        const string Before = "{\n\t\"folders\": [\n\t\t// the app\n\t\t{ \"path\": \".\" },\n\t],\n}\n";
        using var desk = new Desk(("ws/t.code-workspace", Before), ("docs/x", ""));
        string[] named = ["--workspace", "t.code-workspace"];

        desk.Ok(["workspace", "add", "../docs", .. named]);
        desk.Ok(["workspace", "add", "../docs/", .. named]);
        desk.Ok(["workspace", "rename", "docs", "Handbook", .. named]);
        Assert.Equal(
            Before.Replace("},\n\t]", "},\n\t\t{\n\t\t\t\"path\": \"../docs\",\n\t\t\t\"name\": \"Handbook\"\n\t\t},\n\t]"),
            desk.Tree.Read("ws/t.code-workspace"));

        desk.Ok(["workspace", "remove", "Handbook", .. named]);
        Assert.Equal(Before, desk.Tree.Read("ws/t.code-workspace"));
        Assert.Contains("no such folder", desk.Run(["workspace", "add", "nowhere", .. named]).Error);
    }

    [Fact]
    public void Saving_elsewhere_keeps_comments_and_mends_paths_but_overwrites_nothing()
    {
        using var desk = new Desk(
            ("ws/t.code-workspace", """{"folders": [/* app */ {"path": "app"}, {"path": "/abs"}], "settings": {"wsd.extends": ["base.json"]}}"""),
            ("ws/taken.code-workspace", "mine"));
        desk.Ok("workspace", "save", "sub/u.code-workspace", "--workspace", "t.code-workspace");
        Assert.Equal(
            """{"folders": [/* app */ {"path": "../app"}, {"path": "/abs"}], "settings": {"wsd.extends": ["../base.json"]}}""",
            desk.Tree.Read("ws/sub/u.code-workspace"));

        Assert.Equal(2, desk.Run("workspace", "save", "taken.code-workspace").Code);
        Assert.Equal("mine", desk.Tree.Read("ws/taken.code-workspace"));
    }

    [Fact]
    public void Saving_a_folder_carries_its_window_settings_however_they_are_written()
    {
        using var desk = new Desk(
            (Settings, """{"wsd.extends": "base.json", "window": {"title": "x"}}"""),
            ("ws/.vscode/base.json", """{"window.title": "y", "workbench.colorTheme": "Red"}"""));
        desk.Ok("workspace", "save", "t.code-workspace");
        desk.Expect("\"x\"", "window.title", "--workspace", "t.code-workspace");
        desk.Expect("\"Red\"", "workbench.colorTheme", "--workspace", "t.code-workspace");
    }
}
