using System.Text.Json.Nodes;
using static Wsd.Server.Tests.Docs.GeneratedPage;

namespace Wsd.Server.Tests.Macros;

public class MacroApiTests
{
    private const string Members = """
        const namespaces = ["workspace", "window", "commands", "languages", "env", "l10n"];
        ({
          ...Object.fromEntries(namespaces.map((name) => [`vscode.${name}`, Object.keys(vscode[name])])),
          "vscode.workspace.fs": Object.keys(vscode.workspace.fs),
          vscode: Object.keys(vscode).filter((name) => !namespaces.includes(name)),
          "macros.extensionContext": Object.keys(macros.extensionContext),
        })
        """;

    private static string Folder => Path.Join(Tree.Repository, "tests", "Server.Tests", "Macros");

    [Theory]
    [InlineData("embedded")]
    [InlineData("node")]
    public void One_suite_passes_on_both_engines(string runtime)
    {
        using var desk = new Desk(
            (
                Settings,
                $$$"""{"wsd.scripts.runtime": "{{{runtime}}}", "editor.tabSize": 2, "[python]": {"editor.tabSize": 8}, "files.exclude": {"hidden": true}}"""),
            ("ws/a.py", "a b c"), ("ws/lib/b.py", ""), ("ws/hidden/c.py", ""), ("ws/other.js", "'the other'"));
        desk.Environment["WSL_DISTRO_NAME"] = "Debian";
        desk.Environment["SSH_CONNECTION"] = desk.Environment["SSH_CLIENT"] = "";
        var outcome = desk.Run("macro", "run", Path.Join(Folder, "api.js"), "--trust", "--file", "a.py", "--selection", "1:3-1:4");
        Assert.True(outcome.Code == 0, outcome.Error);
        AssertJson("""{"ran": 17, "failed": []}""", JsonNode.Parse(outcome.Output));
    }

    [Fact]
    public void The_embedded_engines_own_modules_answer_as_those_of_Node()
    {
        using var desk = new Desk();
        var (ours, nodes) = (Run("embedded"), Run("node"));
        Assert.True(nodes.Length > 400);
        Assert.Equal("", string.Join('\n', ours.Zip(nodes).Where(pair => pair.First != pair.Second).Select(pair => $"{pair.First}\n{pair.Second}")));
        Assert.Equal((nodes.Length, """it has 2 { a: [ 1, Map { "b" => null } ] }"""), (ours.Length, ours[^1]));

        string[] Run(string runtime) => desk.Ok("macro", "run", Path.Join(Folder, "built-ins.js"), "--runtime", runtime).Split('\n');
    }

    [Fact]
    public void The_embedded_engine_knows_the_time_zones()
    {
        using var desk = new Desk();
        desk.Environment["TZ"] = "Asia/Tokyo";
        Assert.Equal(
            "9 5:00:00 PM", desk.Ok("macro", "eval", "`${new Date(0).getHours()} ${new Date(0).toLocaleTimeString('en-US', { timeZone: 'America/Boise' })}`"));
    }

    [Fact]
    public void The_Reference_page_of_the_API_is_current()
    {
        using var desk = new Desk();
        AssertCurrent("macro-api.md", Markdown("The API of macros",
        [
            "This much of [VS Code's API](https://code.visualstudio.com/api/references/vscode-api) is there. Anything else throws an error that names it. [Macros](../macros.md) says what behaves differently.",
            .. JsonNode.Parse(desk.Ok("macro", "eval", Members))!.AsObject().SelectMany(owner => new[]
            {
                $"## `{owner.Key}`",
                string.Join(
                    '\n', owner.Value!.AsArray().Select(name => $"`{name}`").Order(StringComparer.Ordinal).Chunk(6).Select(names => string.Join(' ', names))),
            }),
        ]));
    }
}
