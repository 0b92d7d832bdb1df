using System.Text;
using CsCheck;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using static Wsd.Configuration.Tests.Lab;

namespace Wsd.Configuration.Tests;

/// <summary>The corners of bases, overrides and EditorConfig. Server.Tests has each addition through the real process.</summary>
public class AdditionsTests
{
    [Fact]
    public void Merging_all_at_once_is_merging_one_by_one() => Gen.OneOfConst(
        "{}", "1", "null", "[1]", """{"a": 1}""", """{"a": {}}""", """{"b": 2, "a": {"c": 3}}""", """{"a": {"d": {"e": 4}, "c": [5]}}""", """{"a": {"d": 6}}""")
        .Select(Parse).List[1, 6].Holds(values => Assert.Equal($"{values.Aggregate(SettingsTree.Merge)}", $"{SettingsTree.MergeAll(values)}"));

    [Fact]
    public void A_base_that_is_reached_twice_applies_where_it_comes_last()
    {
        using var lab = new Lab(
            (SettingsJson, """{"wsd.extends": ["b.json", "c.json"]}"""),
            ("ws/.vscode/b.json", """{"wsd.extends": ["d.json"], "k": "b"}"""),
            ("ws/.vscode/c.json", """{"wsd.extends": "d.json"}"""),
            ("ws/.vscode/d.json", """{"k": "d"}"""));
        lab.Expect("\"d\"", "k");
        Assert.Empty(lab.For().Problems);
    }

    [Theory]
    [InlineData(32, 0)]
    [InlineData(33, 1)]
    public void Depth_has_a_limit_and_doubling_at_each_level_costs_nothing(int depth, int problems)
    {
        using var lab = new Lab([.. Enumerable.Range(0, depth + 1).Select(i => (
            i == 0 ? SettingsJson : $"ws/.vscode/{i}.json",
            i == depth
                ? """{"k.last": 1}"""
                : $$"""{"k.first": 1, "wsd.extends": ["{{i + 1}}.json", {"path": "{{i + 1}}.json", "name": "n", "when": "isLinux"}]}"""))]);
        lab.Expect(problems == 0 ? """{"first": 1, "last": 1}""" : """{"first": 1}""", "k");
        Assert.Equal(problems * 2, lab.For().Problems.Count(problem => problem.Message.Contains("limit of 32", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_base_that_is_off_cannot_switch_others_off()
    {
        using var lab = new Lab(
            (SettingsJson, """{"wsd.extends": [{"path": "a.json", "name": "a"}, {"path": "b.json", "name": "b"}]}"""),
            ("ws/.vscode/a.json", """{"k.a": 1, "wsd.disabledBases": ["b"]}"""),
            ("ws/.vscode/b.json", """{"k.b": 1}"""));
        lab.Expect("""{"a": 1}""", "k");
        lab.Tree.Write(User, """{"wsd.disabledBases": ["a"]}""");
        lab.Expect("""{"b": 1}""", "k");
    }

    [Fact]
    public void A_condition_cannot_feed_on_what_it_guards()
    {
        using var lab = new Lab(
            (SettingsJson, """{"wsd.extends": [{"path": "a.json", "when": "!config.k.base"}], "wsd.overrides": [{"when": "config.k.base && !config.k.over", "settings": {"k.over": 1}}]}"""),
            ("ws/.vscode/a.json", """{"k.base": 1}"""));
        lab.Expect("""{"base": 1, "over": 1}""", "k");
    }

    [Theory]
    [InlineData("""{"file": ["*.c"], "settings": {"k": 1}}""", "Did you mean 'files'?")]
    [InlineData("""{"files": ["*.{c"], "settings": {"k": 1}}""", "not closed")]
    [InlineData("""{"languages": [1], "settings": {"k": 1}}""", "list of strings")]
    [InlineData("""{"when": "a &&", "settings": {"k": 1}}""", "does not parse")]
    [InlineData("""{"files": ["*.c"]}""", "with 'settings'")]
    [InlineData("7", "with 'settings'")]
    public void An_override_with_a_mistake_is_left_out_and_the_rest_apply(string entry, string message)
    {
        using var lab = new Lab((SettingsJson, $$$"""{"wsd.overrides": [{{{entry}}}, {"settings": {"other": 2}}]}"""));
        lab.Expect(null, "k", "ws/x.c");
        lab.Expect("2", "other", "ws/x.c");
        Assert.Contains(message, Assert.Single(lab.For().Problems).Message);
    }

    [Theory]
    [InlineData("[*]\nindent_style = Tab\nindent_size = tab\ntab_width = 8", """{"editor.insertSpaces": false, "editor.indentSize": "tabSize", "editor.tabSize": 8}""")]
    [InlineData("[*]\ntab_width=8\n[*.{c,h}]\nindent_size=2 # two", """{"editor.indentSize": 2, "editor.tabSize": 8}""")]
    [InlineData("[*]\nindent_size = 2\n[src/**.c]\nindent_size = unset", "{}")]
    [InlineData("[/x1.c]\nindent_size = 2\n[x{1..3}.c]\ncharset = latin1", """{"files.encoding": "iso88591"}""")]
    [InlineData("[*]\r\nend_of_line = crlf\r\ncharset = utf-8-bom\r\n", """{"files.eol": "\r\n", "files.encoding": "utf8bom"}""")]
    [InlineData("[*]\nend_of_line = cr\nindent_size = big\n; tab_width = 3", "{}")]
    [InlineData("[x{1..999999999}.c]\nindent_size = 2\n[*.c]\ninsert_final_newline = true", """{"files.insertFinalNewline": true}""")]
    public void EditorConfig_properties_become_settings(string content, string expected)
    {
        using var lab = new Lab();
        lab.Tree.Write("ws/.editorconfig", Encoding.Unicode.GetPreamble().Concat(Encoding.Unicode.GetBytes("root = true\n" + content)).ToArray());
        var stack = lab.For("ws/src/x1.c");
        AssertJson(expected, JsonObject.Of(stack.ConfiguredKeys.Select(key => (key, stack.Get(key)))));
    }

    [Fact]
    public void A_change_lists_what_a_condition_or_an_order_changed_but_not_moved_lines()
    {
        using var lab = new Lab(
            (
                SettingsJson,
                """{"wsd.extends": ["a.json", "b.json"], "flag": false, "wsd.overrides": [{"when": "config.flag", "settings": {"guarded": 1}}], "same": 1}"""),
            ("ws/.vscode/a.json", """{"both": "a", "onlyA": 1}"""),
            ("ws/.vscode/b.json", """{"both": "b"}"""));
        var before = lab.View;
        SettingsChange.Prepare(before);
        lab.Tree.Write(SettingsJson, "\n\n" + lab.Tree.Read(SettingsJson).Replace("false", "true").Replace("\"a.json\", \"b.json\"", "\"b.json\", \"a.json\""));
        Assert.Equal(["both", "flag", "guarded", "wsd.extends"], new SettingsChange(before, lab.View).Keys);
    }

    [Theory]
    [InlineData("ws/sub/.editorconfig", "[*]", "[*.md]\ntab_width = unset", "editor.tabSize")]
    [InlineData("ws/sub/.editorconfig", "[*]", "root = true\n[*]", "editor.tabSize")]
    [InlineData(SettingsJson, """{"p.q": 1, "p": {"r": 2}}""", """{"p": {"r": 2}, "p.q": 1}""", "p p.q")]
    public void A_change_lists_what_is_now_hidden_or_no_longer(string file, string old, string now, string keys)
    {
        using var lab = new Lab(("ws/.editorconfig", "root = true\n[*]\ntab_width = 2"), (file, old));
        var before = lab.View;
        Prepare(before);
        lab.Tree.Write(file, now);
        Assert.Equal(keys.Split(' '), new SettingsChange(before, Prepare(lab.View)).Keys);

        SettingsView Prepare(SettingsView view)
        {
            _ = view.For(lab.Uri("ws/sub/a.md"));
            SettingsChange.Prepare(view);
            return view;
        }
    }

    [Fact]
    public void The_overrides_of_every_layer_count()
    {
        const string Overrides = """{"wsd.overrides": [{"settings": {}}]}""";
        using var lab = new Lab((User, Overrides), (SettingsJson, Overrides));
        Assert.Equal(
            [Outcome.Merged, Outcome.Merged],
            lab.For().OriginsOf("wsd.overrides").Where(origin => origin.Location is not null).Select(origin => origin.Outcome));
    }

    [Fact]
    public void A_quoted_EditorConfig_value_is_ignored_with_a_warning()
    {
        using var lab = new Lab(("ws/.editorconfig", "root = true\n[*]\nindent_size = \"3\"\nother = \"a\""));
        lab.Expect("4", "editor.tabSize", "ws/a.c");
        Assert.EndsWith(":3:15: 'indent_size' is ignored: EditorConfig's values have no quotes.", Assert.Single(lab.For("ws/a.c").Problems).ToString());
    }
}
