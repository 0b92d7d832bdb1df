using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Checking;

public class CheckCommandTests
{
    private const string Typo = "{\n  \"editor.tabsize\": 2\n}\n";
    private const string Broken = """{"editor.tabSize": true}""";

    [Fact]
    public void Errors_fail_and_warnings_fail_when_strict()
    {
        using var desk = new Desk(
            (Desk.Settings, Typo), ("ws/bad/.vscode/settings.json", Broken), ("ws/old/.vscode/settings.json", """{"typescript.tsdk": "a"}"""));
        string[][] runs =
        [
            [], [".vscode"], [".vscode", "--strict"], ["old", "--strict"],
            ["bad/.vscode/settings.json"], ["nowhere"], ["--format", "xml"], ["--explain", "sekret"],
        ];
        Assert.Equal([1, 0, 1, 0, 1, 2, 2, 2], runs.Select(arguments => desk.Run(["check", .. arguments]).Code));
    }

    [Fact]
    public void What_git_ignores_is_skipped_unless_it_is_tracked_or_named()
    {
        string[] folders = ["ws/tracked", "ws/ignored", "ws/node_modules/a", "ws/new"];
        using var desk = new Desk(("ws/tracked/.vscode/settings.json", Broken));
        desk.Tree.Commit("ws", "First");
        desk.Tree.Write("ws/.gitignore", "tracked/\nign*\n");
        Array.ForEach(folders, folder => desk.Tree.Write($"{folder}/.vscode/settings.json", Broken));
        Assert.Equal(["new/.vscode/settings.json", "tracked/.vscode/settings.json"], Files());
        Assert.Equal(["ignored/.vscode/settings.json"], Files("ignored"));

        IEnumerable<string?> Files(params string[] paths) =>
            JsonNode.Parse(desk.Run(["check", "--format", "json", .. paths]).Output)!["problems"]!.AsArray().Select(problem => (string?)problem!["file"]);
    }

    [Fact]
    public void The_method_gives_what_the_command_prints()
    {
        using var desk = new Desk((Desk.Settings, Typo));
        using var client = desk.Serve();
        var result = client.Request("wsd/workspace/check")!;
        AssertJson(desk.Ok("check", "--format", "json"), result);
        AssertJson("""{"start": {"line": 1, "character": 2}, "end": {"line": 1, "character": 18}}""", result["problems"]![0]!["range"]);

        client.Request("wsd/workspace/fix");
        AssertJson("2", client.Get("editor.tabSize"));
    }

    [Theory]
    [InlineData(Typo)]
    [InlineData("""{"editor.tabsize": 2}""")]
    [InlineData("{\r\n\"a\": 1,\r\n\"a\": 1,\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\"editor.tabsize\": 2,\r\n\r\n\"editor.fontsize\": 9\r\n}")]
    public void A_diff_changes_nothing_and_is_the_patch_that_a_fix_makes(string text)
    {
        using var desk = new Desk((Desk.Settings, text), ("copy/.vscode/settings.json", text));
        var diff = desk.Run("check", "--diff");
        Assert.Equal((1, text), (diff.Code, desk.Tree.Read(Desk.Settings)));
        desk.Tree.Write("fix.patch", diff.Output);
        desk.Tree.Run("copy", "git", "apply", "../fix.patch");

        Assert.Equal("No problems in 1 file.", desk.Ok("check", "--fix", "--strict"));
        Assert.Equal(desk.Tree.Read("copy/.vscode/settings.json"), desk.Tree.Read(Desk.Settings));
        Assert.Equal("", desk.Ok("check", "--diff"));
    }

    [Fact]
    public void A_fix_keeps_the_encoding()
    {
        using var desk = new Desk();
        desk.Tree.Write(Desk.Settings, Utf16(Typo));
        desk.Ok("check", "--fix");
        Assert.Equal(Utf16(Typo.Replace("tabsize", "tabSize")), File.ReadAllBytes(desk.Tree[Desk.Settings]));

        static byte[] Utf16(string text) => System.Text.Encoding.Unicode.GetBytes('\uFEFF' + text);
    }

    [Theory]
    [InlineData("--format=text")]
    [InlineData("--format=json")]
    [InlineData("--format=sarif")]
    [InlineData("--format=github")]
    [InlineData("--diff")]
    public void No_output_shows_a_secret_even_where_another_finding_quotes_its_line(string option)
    {
        var token = "ghp_" + string.Concat(Enumerable.Repeat("a1B2c3", 6));
        using var desk = new Desk(
            (Desk.Settings, $$"""{"editor.tabsize": 2, "files.eol": "{{token}}", "wsd.extends": "{{token}}", "b": "xa1B2c3", "a.secret": "xa1B2c3"}"""),
            ("ws/.vscode/tasks.json", $$"""{"tasks": [{"dependsOn": "{{token}}"}]} // {{token}}"""));
        var outcome = desk.Run("check", option);
        Assert.Contains("settings.json", outcome.Output);
        Assert.DoesNotContain("a1B2c3", outcome.Output + outcome.Error);
    }

    [Fact]
    public void An_annotation_keeps_names_and_messages_as_text()
    {
        using var desk = new Desk(("ws/a,b:100%/.vscode/tasks.json", """{"tasks": [{"dependsOn": "x\n::error::50%"}]}"""));
        Assert.Equal(
            "::error file=a%2Cb%3A100%25/.vscode/tasks.json,line=1,endLine=1,col=26,endColumn=43,title=unknown-task::There is no task 'x%0A::error::50%25'.\n",
            desk.Run("check", "--format", "github").Output);
    }

    [Fact]
    public void Sarif_has_relative_uris_and_counts_from_one()
    {
        using var desk = new Desk(("ws/my app/.vscode/settings.json", Typo));
        var run = JsonNode.Parse(desk.Ok("check", "--format", "sarif"))!["runs"]![0]!;
        var result = Assert.Single(run["results"]!.AsArray())!;
        Assert.Equal("unknown-setting", (string?)run["tool"]!["driver"]!["rules"]![(int)result["ruleIndex"]!]!["id"]);
        AssertJson(
            """{"artifactLocation": {"uri": "my%20app/.vscode/settings.json", "uriBaseId": "%SRCROOT%"}, "region": {"startLine": 2, "startColumn": 3, "endLine": 2, "endColumn": 19}}""",
            result["locations"]![0]!["physicalLocation"]);
    }

    [Fact]
    public void Nothing_outside_the_repository_is_read_without_trust()
    {
        using var desk = new Desk((Desk.Settings, """{"wsd.extends": "../../outside.json"}"""), ("outside.json", Broken));
        Assert.Contains("[untrusted]", desk.Ok("check"));
        Assert.Contains("../outside.json:1:20: error", desk.Run("check", "--trust").Output);
    }

    [Fact]
    public void A_broken_policy_is_refused_with_its_line()
    {
        using var desk = new Desk(("ws/policy.json", "{\n  \"a\": }"));
        var outcome = desk.Run("check", "--policy", "policy.json");
        Assert.Equal(2, outcome.Code);
        Assert.Contains("policy.json:2:", outcome.Error);
    }
}
