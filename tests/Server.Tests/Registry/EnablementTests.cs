using System.Text.Json.Nodes;
using static Wsd.Server.Tests.Registry.Shelf;

namespace Wsd.Server.Tests.Registry;

public class EnablementTests
{
    private const string Local = "ws/.vscode/settings.local.json";

    [Fact]
    public void The_lists_add_up_and_the_higher_layer_wins()
    {
        using var desk = new Desk(
            Extension("a"), Extension("b"), Extension("c"), Extension("d"), Extension("e"), Extension("f"),
            (Desk.User, """{"wsd.extensions.disabled": ["ACME.*"], "wsd.extensions.enabled": ["acme.a", "acme.b", "acme.f"]}"""),
            ("ws/base.json", """{"wsd": {"extensions": {"required": ["acme.c", "other.tool"]}}}"""),
            (Desk.Settings, """
                {"wsd.extends": ["../base.json"], "wsd.overrides": [
                  {"when": "isLinux", "settings": {"wsd.extensions.disabled": ["acme.b", "acme.e", "other.gone"]}},
                  {"when": "isWindows", "settings": {"wsd.extensions.disabled": ["acme.f"]}}]}
                """),
            (Local, """{"wsd.extensions.enabled": ["*.e"]}"""));
        Assert.Equal("--disable-extension acme.b --disable-extension acme.d --disable-extension other.gone", desk.Ok("ext", "args"));
        Assert.Equal("--disable-extension acme.d --disable-extension acme.f", desk.Ok("ext", "args", "--os", "windows"));
        Assert.Matches(@"other\.tool +- +not installed +required", desk.Ok("ext"));
        desk.Expect(null, "b.size");
        Assert.Equal(1, desk.Run("ext", "why", "never.heard").Code);

        var why = JsonNode.Parse(desk.Ok("ext", "why", "acme.E", "--json"))!;
        Assert.Equal(
            [("ACME.*", 0, false), ("acme.e", 1, false), ("*.e", 0, true)],
            why["sources"]!.AsArray().Select(source => ((string)source!["entry"]!, (int)source["range"]!["start"]!["line"]!, (bool)source["decides"]!)));
    }

    [Fact]
    public void Unwanted_ones_can_be_disabled_and_take_their_dependents_along()
    {
        using var desk = new Desk(
            Extension("a"),
            Extension("b", """ "extensionDependencies": ["Acme.A", "acme.c"], """),
            Extension("c", """ "extensionDependencies": ["acme.b"], """),
            Extension("d", """ "extensionDependencies": ["not.there"], """), Extension("e"),
            ("ws/one/.vscode/extensions.json", "{\"recommendations\": [\"acme.e\", \"acme.d\"],\n\"unwantedRecommendations\": [\"acme.a\"]}"),
            ("ws/one/.vscode/settings.local.json", """{"wsd.extensions.enabled": ["acme.e"]}"""),
            ("ws/two/.vscode/settings.json", """{"wsd.extensions.disabled": ["acme.e"]}"""),
            ("ws/all.code-workspace", """
                {"folders": [{"path": "one"}, {"path": "two"}], "settings": {"wsd.extensions.disableUnwanted": true}, "extensions": {"unwantedRecommendations": ["acme.e"]}}
                """));
        var listed = JsonNode.Parse(desk.Ok("ext", "list", "--json", "--workspace", "all.code-workspace"))!;
        AssertJson("""["acme.a", "acme.b", "acme.c"]""", listed["disabled"]);
        AssertJson("""["acme.d"]""", listed["recommended"]);
        Assert.Equal(
            "acme.c is disabled. It depends on acme.b, which depends on acme.a, which is listed in unwantedRecommendations at one/.vscode/extensions.json:2.",
            desk.Ok("ext", "why", "acme.c", "--workspace", "all.code-workspace"));
        Assert.Equal("", desk.Ok("ext", "args", "--workspace", "one"));
    }

    [Fact]
    public void Switching_edits_the_lists_in_place_and_says_when_it_has_no_effect()
    {
        using var desk = new Desk(
            Extension("a"),
            (Desk.Settings, "{\n  \"wsd.extensions.enabled\": [\n    \"x.y\", // ours\n    \"ACME.A\"\n  ]\n}\n"),
            (Desk.User, """{"wsd.extensions.disabled": 7}"""));
        desk.Ok("ext", "disable", "acme.a");
        Assert.Equal("""{"wsd.extensions.enabled":["x.y"//ours],"wsd.extensions.disabled":["acme.a"]}""", string.Concat(desk.Tree.Read(Desk.Settings).Split()));

        var refused = desk.Run("ext", "disable", "acme.a", "--target", "user");
        Assert.Equal((2, """{"wsd.extensions.disabled": 7}"""), (refused.Code, desk.Tree.Read(Desk.User)));
        Assert.Contains("settings.json:1:29: 'wsd.extensions.disabled' must be a list", refused.Error);

        desk.Tree.Write(Desk.User, "{}");
        Assert.Contains(
            "acme.a stays disabled. It is listed in wsd.extensions.disabled at .vscode/settings.json:",
            desk.Run("ext", "enable", "acme.a", "--target", "user").Error);
        desk.Ok("ext", "enable", "acme.*", "--target", "local");
        desk.Expect("1", "a.size");
        Assert.Equal(2, desk.Run("ext", "disable", "acme").Code);
    }

    [Fact]
    public void An_untrusted_workspace_gains_nothing_by_its_lists()
    {
        const string Theirs = "home/.vscode/extensions";
        using var desk = new Desk(
            Extension("a", folder: Theirs), Extension("b", folder: Theirs), Extension("own"),
            (
                $"{Folder}/tool/package.json",
                """{"publisher": "acme", "name": "tool", "contributes": {"configuration": {"properties": {"tool.path": {"restricted": true}}}}}"""),
            (Desk.Settings, """{"wsd.extensions.enabled": ["acme.a"], "wsd.extensions.disabled": ["acme.tool"], "tool": {"path": "./mine"}}"""));
        desk.Environment["WSD_EXTENSIONS_DIR"] = $"{desk.Tree[Folder]}:{desk.Tree[Theirs]}";
        IEnumerable<string> Runnable(params string[] flags) =>
            JsonNode.Parse(desk.Ok(["ext", "list", "--json", .. flags]))!["extensions"]!
                .AsArray()
                .Where(each => (bool)each!["mayRun"]!)
                .Select(each => (string)each!["id"]!);

        Assert.Equal(["acme.own"], Runnable());
        Assert.Equal(["acme.a", "acme.own"], Runnable("--trust"));
        desk.Expect(null, "tool.path");
        desk.Expect("\"./mine\"", "tool.path", "--trust");
    }

    [Fact]
    public void The_check_finds_what_is_required_and_disabled()
    {
        using var desk = new Desk(
            (Desk.Settings, "{\"wsd.extensions.required\": [\"acme.a\", \"other.b\", \"fine.c\"],\n\"wsd.extensions.disabled\": [\"Acme.*\", \"python\"]}"),
            (Local, """{"wsd.extensions.disabled": ["other.b"]}"""));
        var outcome = desk.Run("check", "--json");
        Assert.Equal(1, outcome.Code);
        Assert.Equal(
            ["disabled-requirement error 1", "extension-conflict warning 1", "disabled-requirement warning 0"],
            JsonNode.Parse(outcome.Output)!["problems"]!.AsArray()
                .Select(problem => $"{problem!["rule"]} {problem["severity"]} {problem["range"]!["start"]!["line"]}"));
    }
}
