using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using static Wsd.Configuration.Tests.Lab;

namespace Wsd.Configuration.Tests;

/// <summary>VS Code's rules for the value of a setting.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("""{"k": {"a": 1}, "k.b": 2}""", """{"a": 1, "b": 2}""")]
    [InlineData("""{"k.b": 2, "k": {"a": 1}}""", """{"a": 1}""")]
    [InlineData("""{"k.a": true, "k.a.b": 2}""", """{"a": true}""")]
    [InlineData("""{"k.a": 1, "k": {"b": 2}, "k.a": 3}""", """{"b": 2}""")]
    [InlineData("""{"k.a": {"x.y": 1}, "k.A": 2}""", """{"a": {"x.y": 1}, "A": 2}""")]
    [InlineData("""[{"k": 1}]""", null)]
    public void Keys_make_a_tree(string settings, string? expected)
    {
        using var lab = new Lab((SettingsJson, settings));
        lab.Expect(expected, "k");
    }

    [Fact]
    public void Objects_merge_and_all_else_replaces()
    {
        using var lab = new Lab(
            (User, """{"k": {"deep": {"a": 1}, "list": [1, 2], "gone": {"a": 1}}, "editor.tabSize": 8}"""),
            (SettingsJson, """{"k": {"deep": {"b": 2}, "list": [3], "gone": null}, "editor.tabSize": "wide"}"""));
        lab.Expect("""{"deep": {"a": 1, "b": 2}, "list": [3], "gone": null}""", "k");
        lab.Expect(null, "k.gone.a");
        lab.Expect("3", "k.list.0");
        lab.Expect("\"wide\"", "editor.tabSize");
    }

    [Theory]
    [InlineData("application", "user", "user")]
    [InlineData("machine", "user", "user")]
    [InlineData("window", "folder", "workspace")]
    [InlineData("machine-overridable", "folder", "folder")]
    [InlineData("resource", "folder", "folder")]
    [InlineData("language-overridable", "folder", "folder")]
    [InlineData("unregistered", "folder", "folder")]
    public void Scopes_filter_registered_keys_however_they_are_spelled(string scope, string inOneFolder, string inWorkspaceFile) =>
        Assert.All(["""{"lab.KEY": "WHO"}""", """{"lab": {"KEY": "WHO"}}""", """{"[go]": {"lab.KEY": "WHO"}}"""], spelling =>
        {
            string Saying(string who) => spelling.Replace("KEY", scope).Replace("WHO", who);

            using var lab = new Lab((User, Saying("user")), (SettingsJson, Saying("folder")));
            lab.Expect($"\"{inOneFolder}\"", $"lab.{scope}", "ws/main.go");
            lab.Tree.Write(WorkspaceFile, $$"""{"folders": [{"path": "."}], "settings": {{Saying("workspace")}}}""");
            lab.Expect($"\"{inWorkspaceFile}\"", $"lab.{scope}", "ws/main.go");
        });

    [Fact]
    public void The_deepest_folder_counts_and_only_that_one()
    {
        using var lab = new Lab(
            (WorkspaceFile, """{"folders": [{"path": "a"}, {"path": "a\\inner"}, {"path": "a/"}, {"path": "gone", "name": "Gone"}, {"path": "all.code-workspace"}], "settings": {"k.w": 0}}"""),
            ("ws/a/.vscode/settings.json", """{"k.a": 1}"""),
            ("ws/a/inner/.vscode/settings.json", """{"k.inner": 2}"""));
        Assert.Equal(["a", "inner", "Gone"], lab.View.Snapshot.Workspace.Folders.Select(folder => folder.Name));
        lab.Expect("""{"w": 0, "inner": 2}""", "k", "ws/a/inner/x");
        lab.Expect("""{"w": 0, "a": 1}""", "k", "ws/a/inner2/x");
        lab.Expect("""{"w": 0}""", "k", "elsewhere/x");
    }

    [Fact]
    public void Language_blocks_beat_plain_values_and_one_language_beats_several()
    {
        using var lab = new Lab(
            (
                User,
                """{"[python]": {"k.a": "user single"}, "[go][python]": {"k.b": "user first", "k.c": "user first"}, "[python][c]": {"k.c": "user second"}}"""),
            (SettingsJson, """{"k.a": "plain", "k.d": "plain", "[go][python]": {"k.a": "ws first", "k.b": "ws first", "k.c": "ws first"}}"""));
        lab.Expect("""{"a": "user single", "b": "ws first", "c": "user second", "d": "plain"}""", "k", "ws/x.py");
        lab.Expect("""{"a": "plain", "d": "plain"}""", "k", "ws");
        lab.Expect("""{"k.c": "user second"}""", "[python][c]");
    }

    [Theory]
    [InlineData("1", "false", "1")]
    [InlineData("[1, 2]", "[3]", "[3, 2]")]
    [InlineData("""{"a": 1}""", "[3]", """{"a": 1, "0": 3}""")]
    public void A_key_without_a_dot_has_VS_Codes_oddities_in_a_language_block(string plain, string forGo, string expected)
    {
        using var lab = new Lab((SettingsJson, $$"""{"k": {{plain}}, "[go]": {"k": {{forGo}} } }"""));
        lab.Expect(expected, "k", language: "go");
    }

    [Fact]
    public void Extensions_change_defaults()
    {
        using var lab = new Lab((User, """{"editor.wordWrap": "bounded"}"""))
        {
            Defaults = """{"search.exclude": {"out": true}, "editor.fontSize": 20, "no.such": 1, "[markdown]": {"editor.quickSuggestions": {"other": "on"}}}""",
        };
        lab.Expect("""{"**/node_modules": true, "**/bower_components": true, "**/*.code-search": true, "out": true}""", "search.exclude");
        lab.Expect("20", "editor.fontSize");
        lab.Expect(null, "no.such");
        lab.Expect("""{"comments": "off", "strings": "off", "other": "on"}""", "editor.quickSuggestions", language: "markdown");
        lab.Expect("\"on\"", "editor.wordWrap", language: "markdown");
    }

    [Fact]
    public void Tasks_and_launch_are_sections_that_beat_settings()
    {
        using var lab = new Lab(
            (SettingsJson, """{"launch": {"configurations": [1], "compounds": [2]}}"""),
            ("ws/.vscode/launch.json", """{"configurations": [3]}"""),
            ("user/User/tasks.json", """{"version": "2.0.0"}"""));
        lab.Expect("""{"configurations": [3], "compounds": [2]}""", "launch");
        lab.Expect("""{"version": "2.0.0"}""", "tasks");
    }

    [Fact]
    public void A_lone_folders_value_is_the_folders_only_for_what_lies_in_it()
    {
        using var lab = new Lab((SettingsJson, """{"k.a": 1, "[go]": {"k.a": 2}}"""));
        var inside = new Inspection(lab.For("ws/x.go"), "k.a");
        Assert.Equal(
            ["1", "2", "1", "2"],
            new[] { inside.Workspace.Plain, inside.Workspace.Language, inside.Folder.Plain, inside.Folder.Language }.Select(value => $"{value}"));
        Assert.Equal(["go"], inside.LanguageIds);
        Assert.Null(new Inspection(lab.For("elsewhere/x.go"), "k.a").Folder.Plain);
    }

    [Fact]
    public void Each_origin_says_what_became_of_it()
    {
        using var lab = new Lab(
            (User, """{"k.map": {"a": 1, "b": 1}}"""),
            (SettingsJson, "{\n\"k.map\": {\"z\": 0},\n\"k.map\": {\"a\": 2},\n\"k.map.a.x\": 3,\n\"[go]\": {\"k\": {\"map\": {\"a\": 4}}}\n}"));
        var origins = lab.For("ws/x.go").OriginsOf("k.map");
        Assert.Equal(
            [
                (0, Outcome.Merged, null),
                (1, Outcome.Ignored, IgnoredBecause.Duplicate),
                (2, Outcome.Overridden, null),
                (3, Outcome.Ignored, IgnoredBecause.Conflict),
                (4, Outcome.Merged, null),
            ],
            origins.Select(origin => (origin.Location!.Range.Start.Line, origin.Outcome, origin.Ignored?.Cause)));
        Assert.Equal(4, origins[2].OverriddenBy);
    }

    [Fact]
    public void A_key_of_too_many_parts_costs_only_itself()
    {
        using var lab = new Lab((SettingsJson, $$"""{"{{string.Join('.', Enumerable.Repeat("a", 100_000))}}": 1, "k": 2}"""));
        lab.Expect("2", "k");
        Assert.Contains("limit of 256", Assert.Single(lab.For().Problems).Message);
    }

    [Fact]
    public void The_index_of_built_in_settings_finds_all_that_the_data_holds()
    {
        var all = ((JsonObject)EmbeddedData.Json("vscode-settings.json")).Written;
        Assert.Equal(all.Select(setting => setting.Name), BuiltInSettings.StartingWith("").Select(setting => setting.Key));
        Assert.All(all, setting => Assert.True(JsonValue.AreEqual(setting.Value, BuiltInSettings.Find(setting.Name)?.Schema), setting.Name));
    }

    [Theory]
    [InlineData("A.PY", "", "python")]
    [InlineData("tsconfig.build.json", "", "jsonc")]
    [InlineData("x.js.map", "", "json")]
    [InlineData(".github/agents/a.md", "", "chatagent")]
    [InlineData("b.H", "", "c")]
    [InlineData("templates/p.html", "", "razor")]
    [InlineData("templates/deep/p.html", "", "html")]
    [InlineData("run", "\uFEFF#!/usr/bin/env python3\r\nimport bash", "python")]
    [InlineData("script.rb", "#!/bin/sh", "ruby")]
    [InlineData("notes", "see #!/bin/sh", "plaintext")]
    public void A_files_language_is_detected(string path, string content, string expected)
    {
        using var lab = new Lab((SettingsJson, """{"files.associations": {"*.h": "c", "**/templates/*.html": "razor"}}"""), ($"ws/{path}", content));
        Assert.Equal(expected, lab.For($"ws/{path}").Resource.LanguageId);
        Assert.Null(lab.For("ws/.vscode").Resource.LanguageId);
    }
}
