using System.Text;
using CsCheck;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem;
using static Wsd.Configuration.Tests.Lab;

namespace Wsd.Configuration.Tests;

public class UpdateTests
{
    [Theory]
    [InlineData("""{"editor": {"tabSize": 4}}""", "editor.tabSize", "2", null, """{"editor": {"tabSize": 2}}""")]
    [InlineData("""{"editor.tabSize": 4, "editor": {"fontSize": 9}}""", "editor.tabSize", "2", null, """{"editor.tabSize": 4, "editor": {"fontSize": 9, "tabSize": 2}}""")]
    [InlineData("""{"files.exclude": {"a": true}}""", "files.exclude.out", "true", null, """{"files.exclude": {"a": true, "out": true}}""")]
    [InlineData("""{"editor.tabSize": 4, "editor": {"tabSize": 9}}""", "editor.tabSize", null, null, """{"editor": {}}""")]
    [InlineData("""{"[go][c]": {"editor.tabSize": 4}}""", "editor.tabSize", "2", "go", """{"[go][c]": {"editor.tabSize": 4}, "[go]": {"editor.tabSize": 2}}""")]
    [InlineData("""{"a": 1, "[go]": {"editor.tabSize": 4}}""", "editor.tabSize", null, "go", """{"a": 1}""")]
    [InlineData("""{"[go]": {/* why */ "editor.tabSize": 4}}""", "editor.tabSize", null, "go", """{"[go]": {/* why */ }}""")]
    [InlineData("""{"lab.application": 1}""", "lab.application", null, null, "{}")]
    [InlineData("""{"a": 1}""", "editor.defaultFormatter", "null", null, """{"a": 1, "editor.defaultFormatter": null}""")]
    public void A_key_is_changed_where_the_file_spells_it(string before, string key, string? value, string? language, string after)
    {
        using var lab = new Lab((SettingsJson, before));
        Assert.True(lab.Update(key, value, language: language).Changed);
        Assert.Equal(after, lab.Tree.Read(SettingsJson));
    }

    [Theory]
    [InlineData("k", Target.User, User, """{"k": 1}""")]
    [InlineData("k", Target.Workspace, WorkspaceFile, """{"folders": [{"path": "a"}, {"path": "b"}], "settings": {"k": 1}}""")]
    [InlineData("k", Target.Folder, "ws/b/.vscode/settings.json", """{"k": 1}""")]
    [InlineData("k", Target.Local, "ws/b/.vscode/settings.local.json", """{"k": 1}""")]
    [InlineData("launch.x.y", Target.Folder, "ws/b/.vscode/launch.json", """{"x": {"y": 1}}""")]
    [InlineData("tasks.x", Target.Folder, "ws/b/.vscode/tasks.json", """{"version": "2.0.0", "x": 1}""")]
    [InlineData("tasks.x", Target.User, "user/User/tasks.json", """{"version": "2.0.0", "x": 1}""")]
    [InlineData("launch.x", Target.Workspace, WorkspaceFile, """{"folders": [{"path": "a"}, {"path": "b"}], "launch": {"x": 1}}""")]
    public void Each_target_has_its_file(string key, Target target, string file, string content)
    {
        using var lab = new Lab((WorkspaceFile, """{"folders": [{"path": "a"}, {"path": "b"}]}"""));
        Assert.Equal(lab.Tree[file], lab.Update(key, "1", target, "ws/b/x").Path);
        AssertJson(content, Parse(lab.Tree.Read(file)));
        lab.Expect("1", key, "ws/b/x");
    }

    [Theory]
    [InlineData("{}", "editor.tabSize", "\"wide\"", Target.Workspace, null, ErrorCode.InvalidValue, "must be a number from 1 to 100")]
    [InlineData("{}", "editor.tabSize", "0", Target.Workspace, null, ErrorCode.InvalidValue, "from 1 to 100, not 0")]
    [InlineData("{}", "editor.wordWrap", "\"yes\"", Target.Workspace, null, ErrorCode.InvalidValue, "\"off\", \"on\"")]
    [InlineData("{}", "editor.rulers", "[80, \"x\"]", Target.Workspace, null, ErrorCode.InvalidValue, "cannot hold \"x\"")]
    [InlineData("{}", "editor", """{"tabSize": true}""", Target.Workspace, null, ErrorCode.InvalidValue, "'editor.tabSize' must be")]
    [InlineData("{}", "editor", "1", Target.Workspace, null, ErrorCode.InvalidValue, "is a section")]
    [InlineData("{}", "[go]", """{"editor.tabSize": true}""", Target.Workspace, null, ErrorCode.InvalidValue, "'editor.tabSize' must be")]
    [InlineData("{}", "files.associations.*.h", "\"c\"", Target.Workspace, null, ErrorCode.InvalidValue, "splits at every dot")]
    [InlineData("{}", "tasks", "[]", Target.Workspace, null, ErrorCode.InvalidValue, "must be an object")]
    [InlineData("{}", "lab.machine", "1", Target.Workspace, null, ErrorCode.InvalidTarget, "only user settings")]
    [InlineData("{}", "lab.window", "1", Target.Folder, null, ErrorCode.InvalidTarget, "scope is window")]
    [InlineData("{}", "lab.resource", "1", Target.Workspace, "go", ErrorCode.InvalidTarget, "cannot differ by language")]
    [InlineData("{}", "a..b", "1", Target.Workspace, null, ErrorCode.InvalidParams, "is empty")]
    [InlineData("{}", "[go].a", "1", Target.Workspace, null, ErrorCode.InvalidParams, "language apart")]
    [InlineData("{\n\"a\": 1\n\"b\": 2}", "k", "1", Target.Workspace, null, ErrorCode.SyntaxError, "settings.json:3:1: Expected ','")]
    [InlineData("[]", "k", "1", Target.Workspace, null, ErrorCode.SyntaxError, "must hold an object")]
    [InlineData("{\n\"k\": true}", "k.a", "1", Target.Workspace, null, ErrorCode.Conflict, "settings.json:2:1: 'k' is in the way")]
    [InlineData("""{"k": {"a": 1}, "k.a.b": 2}""", "k.a.b", "3", Target.Workspace, null, ErrorCode.Conflict, "'a' is in the way")]
    [InlineData("""{"k.a": 1}""", "k", "{}", Target.Workspace, null, ErrorCode.Conflict, "'k.a' is in the way")]
    [InlineData("""{"[go]": 1}""", "k", "1", Target.Workspace, "go", ErrorCode.Conflict, "'[go]' is in the way")]
    public void A_refusal_gives_its_reason_and_leaves_the_file(
        string before, string key, string value, Target target, string? language, ErrorCode code, string reason)
    {
        using var lab = new Lab((SettingsJson, before));
        var refusal = Assert.Throws<WsdException>(() => lab.Update(key, value, target, language: language));
        Assert.Equal(code, refusal.Code);
        Assert.Contains(reason, refusal.Message);
        Assert.Equal(before, lab.Tree.Read(SettingsJson));
        Assert.Single(Directory.GetFiles(lab.Tree["ws/.vscode"]));
    }

    [Fact]
    public void An_unregistered_key_is_written_with_a_warning()
    {
        using var lab = new Lab();
        Assert.Contains("Did you mean 'editor.tabSize'?", Assert.Single(lab.Update("editor.tabsize", "2").Warnings));
        lab.Expect("2", "editor.tabsize");
    }

    [Fact]
    public void Removing_from_nothing_makes_no_file()
    {
        using var lab = new Lab();
        Assert.False(lab.Update("k", null).Changed);
        Assert.False(Directory.Exists(lab.Tree["ws/.vscode"]));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    public void The_encoding_and_its_mark_are_kept(string name)
    {
        byte[] Saved(int size) =>
            [.. Encoding.GetEncoding(name).Preamble, .. Encoding.GetEncoding(name).GetBytes($"{{\r\n\u00A0 \"editor.tabSize\": {size} // é\r\n}}")];

        using var lab = new Lab();
        lab.Tree.Write(SettingsJson, Saved(4));
        lab.Update("editor.tabSize", "2");
        Assert.Equal(Saved(2), File.ReadAllBytes(lab.Tree[SettingsJson]));
    }

    [Fact]
    public void A_file_in_another_code_page_is_read_but_not_rewritten()
    {
        using var lab = new Lab();
        var latin1 = Encoding.Latin1.GetBytes("{\n  // café\n  \"k\": 1\n}");
        lab.Tree.Write(SettingsJson, latin1);
        lab.Expect("1", "k");
        var refusal = Assert.Throws<WsdException>(() => lab.Update("k", "2"));
        Assert.Equal(ErrorCode.InvalidEncoding, refusal.Code);
        Assert.Contains("settings.json:2:9: These bytes are not valid UTF-8", refusal.Message);
        Assert.Equal(latin1, File.ReadAllBytes(lab.Tree[SettingsJson]));
    }

    [Fact]
    public void Every_built_in_schema_tells_right_from_wrong()
    {
        var typed = new SettingsCatalogue([]).Below("").Where(setting => setting.Schema["type"] is JsonString).ToList();
        Assert.True(typed.Count > 1500);
        Assert.All(typed, setting => Assert.NotEmpty(ValueValidator.Check(setting.Schema, setting.Schema["type"]!.AsString == "boolean" ? "text" : true)));
        Assert.All(typed.Where(setting => setting.Schema["type"]!.AsString == "string"), setting =>
            Assert.Empty(ValueValidator.Check(setting, setting.Schema["enum"]?.Strings.Last() ?? "any")));
    }

    [Fact]
    public void An_update_is_refused_whole_or_reads_back_and_leaves_other_keys()
    {
        var key = Gen.OneOfConst("a", "b", "a.a", "a.b", "a.b.c", "c.a");
        var file = Gen.Select(key, JsoncCases.Value(2), (name, value) =>
            $"{JsonFormat.Quote(name)}: {value}").Array[0, 4].Select(lines => $"{{\n{string.Join(",\n", lines)}\n}}");
        string[] probes = ["a.a", "a.b.a", "a.b.c", "a.c", "b", "c.a"];
        using var lab = new Lab();
        Gen.Select(file, key, JsoncCases.Value(1)).Holds(c =>
        {
            lab.Tree.Write(SettingsJson, c.Item1);
            var before = lab.For();
            if (Record.Exception(() => lab.Update(c.Item2, c.Item3.ToString())) is { } refusal)
            {
                Assert.Equal(ErrorCode.Conflict, Assert.IsType<WsdException>(refusal).Code);
                Assert.Equal(c.Item1, lab.Tree.Read(SettingsJson));
                return;
            }

            var after = lab.For();
            AssertJson(c.Item3.ToString(), after.Get(c.Item2));
            Assert.All(probes.Where(probe => !SettingKey.Overlap(probe, c.Item2)), probe => AssertJson(before.Get(probe)?.ToString(), after.Get(probe)));
        }, count: 1000);
    }

    [Fact]
    public void A_workspace_file_that_was_deleted_is_not_written_anew_without_its_folders()
    {
        using var lab = new Lab((WorkspaceFile, """{"folders": [{"path": "."}]}"""));
        var view = lab.View;
        File.Delete(lab.Tree[WorkspaceFile]);
        Assert.Throws<WsdException>(() => SettingsWriter.Apply(view, new("k", 1, Target.Workspace, null, null)));
        Assert.False(File.Exists(lab.Tree[WorkspaceFile]));
    }
}
