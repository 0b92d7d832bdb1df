using static Wsd.Extensions.Tests.Checks.Marked;

namespace Wsd.Extensions.Tests.Checks;

public class SettingsCheckTests
{
    [Theory]
    [InlineData("""{"a": 1 «syntax "b"»: 2}""")]
    [InlineData("""«syntax [1]»""")]
    [InlineData("""{"a": 1, «duplicate-key "a"»: 2, "x": [{"b": 1, «duplicate-key "b"»: 1}], "//": 1, "//": 2}""")]
    [InlineData("""{"editor.tabSize": «invalid-value "two"», "files.eol": «invalid-value "lf"», "editor.fontSize": «invalid-value 1000»}""")]
    [InlineData("""{"[go]": {"editor.insertSpaces": «invalid-value "false"»}, "editor": {"wordWrap": «invalid-value 3»}}""")]
    [InlineData("""{"editor.rulers": [80, «invalid-value "120"»], "files.exclude": {"a": true, "b": «invalid-value 1»}}""")]
    [InlineData("""{«unknown-setting "editor.tabsize"»: 2, «unknown-setting "editor.formatOnSvae"»: true, «unknown-setting "editr.fontSize"»: 12}""")]
    [InlineData("""{«wrong-scope "git.path"»: "git", "[go]": {«wrong-scope "wsd.extends"»: "a.json"}}""")]
    [InlineData("""{"x": 1, «conflicting-key "x.y"»: 2, «conflicting-key "p.q"»: 1, "p": {"r": 2}, "m": {"a": 1}, "m.b": 2}""")]
    [InlineData("""{«deprecated "typescript.tsdk"»: "lib", "editor.codeActionsOnSave": {"source.fixAll": «deprecated true»}}""")]
    [InlineData("""{"wsd.extends": [«missing-path "nothing.json"»]}""")]
    [InlineData("""{"files.exclude": {«invalid-glob "**/{a,b"»: true, "**/*.{c,h}": true}, "wsd.overrides": [{"files": [«invalid-glob "[a"»], "settings": {}}]}""")]
    [InlineData("""{"wsd.overrides": [{"when": «invalid-when "a &&"», "settings": {}}, {"files": ["*"], "settings": {"editor.tabSize": «invalid-value true»}}]}""")]
    [InlineData("""{"a.tool": «machine-path "/home/kim/bin/a"», "b.tool": «machine-path "C:\\Users\\kim\\b.exe"», "c": ["/home/vscode/c", "~/d", "src/home/e", "/Users/Shared/f"]}""")]
    [InlineData("""{"a.apiKey": "«secret k3y9Xq72Lm»", "b.password": "${env:B}", "c.token": "your-token-1", "d": "postgres://db:«secret h4nter22»@host/x"}""")]
    [InlineData("""{"a": "x\n«secret ghp_a1B2c3a1B2c3a1B2c3a1B2c3a1B2c3a1B2c3»", "b": "Password=«secret Ab1&cdefgh99»;", "c": "https://h/?token=«secret Zx81kq0Pw7»&b=1"}""")]
    [InlineData("""{"a": [{"name": "DB_PASS", "value": "«secret Zx81kq0Pw7»"}, "export API_TOKEN='«secret Yx81kq0Pw7»'", "run --password «secret Wx81kq0Pw7»", "X-Api-Key: «secret Vx81kq0Pw7»"]}""")]
    [InlineData("""{"[go]": {«wrong-scope "window.title"»: "a"}, "tasks": {"tasks": [{"runOptions": {"runOn": «auto-run-task "folderOpen"»}}]}}""")]
    [InlineData("""{"terminal.integrated.profiles.windows": {"a": {"path": "cmd", "args": «invalid-value 1»}}, "editor.find.autoFindInSelection": «deprecated true»}""")]
    public void A_mistake_is_found_at_its_range(string text) => Expect((Settings, text));

    [Theory]
    [InlineData("")]
    [InlineData("// Nothing yet.\n{\"editor.tabSize\": 2,}")]
    [InlineData("""{"yaml.format.enable": true, "prettier.tabWidth": "any", "python.analysis.typeCheckingMode": "basic", "cSpell.words": []}""")]
    [InlineData("""{"window.zoomLevel": 1, "window.titleBarStyle": "custom", "terminal.external.linuxExec": "xterm"}""")]
    [InlineData("""{"[no-such-language]": {"editor.defaultFormatter": "not.installed"}, "workbench.colorTheme": "Not Installed"}""")]
    [InlineData("""{"files.associations": {"*.x": "no-such-language"}, "files.exclude": {"**/*.js": {"when": "$(basename).ts"}}}""")]
    [InlineData("""{"a": "Basic HTTP/2 server", "b.credentials": "keys/gcp-2.json", "PWD": "src/v2", "c": "AKIAIOSFODNN7EXAMPLE", "d": "AccountKey=Eby8vdM02xNOcqFlqUwJ"}""")]
    [InlineData("""{"a": "docker run -v .:/home/builder/src", "b": [{"command": "scp", "args": ["a", "board:/home/kim"]}]}""")]
    public void What_VS_Code_accepts_is_let_pass(string text) => Assert.Empty(Expect((Settings, text)));

    [Theory]
    [InlineData(0)]
    [InlineData(130)]
    [InlineData(1000)]
    public void Secrets_are_found_however_far_apart_and_across_lines(int gap)
    {
        string[] leaks =
        [
            "{\"name\": \"DB_PASS\",\n" + new string(' ', 60) + "\"value\":\n\"«secret Zx81kq0Pw7»\"}",
            "\"curl -u kim:«secret Yx81kq0Pw7»\"",
            "\"Bearer «secret Wx81kq0Pw7Wx81kq0Pw7»\"",
            "\"Basic «secret Vx81kq0Pw7Vx81kq0Pw7»\"",
            "{\"PWD\"\n:\n\"«secret Ux81kq0Pw7»\"}",
            "\"credentials=«secret Tx81kq0Pw7»\"",
            "\"--secret «secret Sx81kq0Pw7»\"",
        ];
        Expect((Settings, $"{{\"a\": [{string.Join($",\n\"keyboard{new string('-', gap)}\",\n", leaks)}]}}"));
    }

    [Theory]
    [InlineData(36, "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "github_pat_", "glpat-", "xoxb-", "npm_", "hf_", "sk_live_", "rk_live_", "sk-proj-", "sk-")]
    [InlineData(16, "AKIA", "ASIA", "eyJa1B2c3d4.eyJa1B2c3d4.")]
    [InlineData(35, "AIza")]
    [InlineData(50, "pypi-")]
    public void Each_format_of_token_is_found_alone(int length, params string[] starts) =>
        Assert.All(starts, start => Expect((Settings, $$"""{"a": "«secret {{start}}{{new string('Q', length)}}»"}""")));

    [Fact]
    public void An_installed_extension_is_judged_by_its_manifest() => Expect(
        (
            "extensions/x/package.json",
            """{"name": "x", "publisher": "p", "contributes": {"configuration": {"properties": {"linter.level": {"type": "integer", "maximum": 3}}}}}"""),
        (Settings, """{"linter.level": «invalid-value 4», «unknown-setting "linter.levle"»: 1}"""));

    [Fact]
    public void Bases_are_checked_once_and_a_circle_shows_its_chain()
    {
        var messages = Expect(
            (Settings, """{"wsd.extends": "../a.json"}"""),
            ("other/" + Settings, """{"wsd.extends": "../../a.json"}"""),
            ("a.json", """{"wsd.extends": "b.json", "editor.tabSize": «invalid-value []»}"""),
            ("b.json", """{"wsd.extends": «extends-cycle "a.json"»}"""));
        Assert.Matches(@"a\.json -> .*b\.json -> .*a\.json", messages[1]);
    }

    [Fact]
    public void A_window_setting_is_wrong_only_in_a_folder_that_a_workspace_file_lists() => Expect(
        ("all.code-workspace", """
            {
              "folders": [{"path": "."}, {"path": "listed"}, {"path": «missing-path "gone"»}, {"uri": "vscode-vfs://elsewhere/x"}],
              "settings": {"files.hotExit.x": 1, "explorer.compactFolders": false},
              «wrong-scope "editor.tabSize"»: 2
            }
            """),
        (Settings, """{«wrong-scope:info "window.title"»: "a"}"""),
        ("listed/" + Settings, """{«wrong-scope "window.title"»: "a", "explorer.compactFolders": false, "editor.tabSize": 2}"""),
        ("alone/" + Settings, """{"window.title": "a"}"""));

    [Fact]
    public void Local_settings_are_checked_but_may_hold_what_is_personal() =>
        Expect((".vscode/settings.local.json", """{"a.path": "/home/kim/a", "a.token": "k3y9Xq72Lm", "editor.tabSize": «invalid-value {}»}"""));

    [Fact]
    public void Working_sets_hold_globs() =>
        Expect((".vscode/workingSets.json", """{"a": ["src/**", «invalid-glob "{a"»], "b": {"include": [«syntax 1»]}, "c": «syntax "x"»}"""));

    [Fact]
    public void A_comment_silences_one_rule_on_its_line_or_the_next() => Expect((Settings, """
        {
          "editor.tabsize": 2, // wsd-ignore unknown-setting
          // wsd-ignore secret, invalid-value: the server wants it so
          "editor.fontSize": "big",
          "editor.lineHeight": «invalid-value "tall"», // wsd-ignore unknown-setting
          "a": "// wsd-ignore invalid-value", "files.eol": «invalid-value 1»
        }
        """));

    [Fact]
    public void Rules_are_tuned_at_the_root_and_again_below_it() => Expect(
        (Settings, """{"wsd.check.rules": {"unknown-setting": "error", "duplicate-key": "off", «unknown-setting:error "sekret"»: "off"}, "a": 1, "a": 2}"""),
        ("one/" + Settings, """{«unknown-setting:error "editor.tabsize"»: 2}"""),
        ("two/" + Settings, """{"wsd.check.rules": {"unknown-setting": "info"}, «unknown-setting:info "editor.tabsize"»: 2}"""));

    [Fact]
    public void A_policy_holds_in_every_layer_and_cannot_be_silenced() => Expect(
        ("policy.json", """{"files.insertFinalNewline": true, "files.exclude": {"out": true}, "editor.insertSpaces": true}"""),
        (Settings, """
            {
              "wsd.check.rules": {"required-value": "off"},
              "files.insertFinalNewline": true, "files.exclude": {"out": true, "more": true},
              "[go]": {"editor.insertSpaces": «required-value false»}, // wsd-ignore required-value
              "wsd.overrides": [{"files": ["*.md"], "settings": {"files.insertFinalNewline": «required-value false»}}]
            }
            """),
        ("inner/" + Settings, """{"files.exclude": «required-value {"out": false}»}"""));

    [Fact]
    public void A_required_value_that_is_left_at_another_default_is_a_breach() =>
        Expect(("policy.json", """{"files.insertFinalNewline": true, "editor.tabSize": 4}"""), (Settings, "«required-value »{}"));

    [Theory]
    [InlineData("{\n\t\"editor.tabsize\": 2 // why\n}", "{\n\t\"editor.tabSize\": 2 // why\n}")]
    [InlineData("{\r\n  \"a\": 1\r\n  \"b\": 2\r\n}", "{\r\n  \"a\": 1,\r\n  \"b\": 2\r\n}")]
    [InlineData("{\n  \"a\": 1,\n  \"b\": 2,\n  \"a\": 1\n}", "{\n  \"a\": 1,\n  \"b\": 2\n}")]
    [InlineData("""{"editor.codeActionsOnSave": {"source.fixAll": true}}""", """{"editor.codeActionsOnSave": {"source.fixAll": "explicit"}}""")]
    public void A_safe_fix_changes_only_the_mistake(string before, string after) => Assert.Equal(after, Fixed(Settings, before));

    [Theory]
    [InlineData("""{"a": 1, "a": 2}""")]
    [InlineData("""{"editor.tabsize": 2, "editor.tabSize": 4}""")]
    [InlineData("""{"editor.tabsize": 2, "editor.TabSize": 8}""")]
    [InlineData("""{"editor.tabSize": "2"}""")]
    [InlineData("""{"editor.tabsize": 2, "b": }""")]
    public void What_has_two_readings_is_not_fixed(string text) => Assert.Equal(text, Fixed(Settings, text));
}
