using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Additions;

/// <summary>Each addition to VS Code's rules: its value, its place in <c>inspect</c>, and its live reload.</summary>
public class AdditionTests
{
    [Fact]
    public void Bases_apply_beneath_their_file_and_can_be_switched_off()
    {
        using var desk = new Desk(
            (User, """{"k.user": "user", "k.base": "user"}"""),
            (Settings, """{"k.own": "own", "wsd.extends": ["../base.json", {"path": "java.json", "name": "java", "when": "isLinux"}]}"""),
            ("ws/base.json", """{"k.own": "base", "k.base": "base", "k.java": "base", "telemetry.telemetryLevel": "off"}"""),
            ("ws/.vscode/java.json", "{\"wsd.extends\": [\"jvm.json\"],\n\"k.java\": \"java\"}"),
            ("ws/.vscode/jvm.json", """{"k.jvm": "jvm"}"""));
        using var client = desk.Serve();
        AssertJson("""{"user": "user", "base": "base", "own": "own", "java": "java", "jvm": "jvm"}""", client.Get("k"));
        AssertJson("\"java\"", client.Request("wsd/config/inspect", new { key = "k.java" })!["workspaceValue"]);
        Assert.Equal(["workspace base.json:0 overridden", "workspace java.json:1 wins name: java; when: isLinux"], Describe(client.Sources("k.java")));
        Assert.Equal("scope", (string?)client.Sources("telemetry.telemetryLevel")[^1]!["ignored"]);
        desk.Expect("\"base\"", "k.java", "--os", "windows");

        desk.Tree.Replace("ws/.vscode/jvm.json", """{"k.jvm": "changed"}""");
        client.ChangeOf("k.jvm");
        desk.Tree.Replace(User, """{"wsd.disabledBases": ["java"]}""");
        client.ChangeOf("k.jvm");
        AssertJson("""{"base": "base", "own": "own", "java": "base"}""", client.Get("k"));
        Assert.Equal("disabled", (string?)client.Sources("k.jvm")[0]!["ignored"]);
    }

    [Fact]
    public void A_cycle_or_a_missing_base_is_a_problem_and_the_rest_applies()
    {
        using var desk = new Desk(
            (Settings, "{\"wsd.extends\": [\n\"later.json\",\n\"a.json\"]}"), ("ws/.vscode/a.json", """{"k.a": 1, "wsd.extends": ["settings.json"]}"""));
        Assert.Equal(
            new(0, "1\n", """
                warning: .vscode/settings.json:2:1: The base 'later.json' does not exist.
                warning: .vscode/a.json:1:28: The base 'settings.json' closes a cycle: settings.json -> a.json -> settings.json.

                """),
            desk.Run("config", "get", "k.a"));

        using var client = desk.Serve();
        desk.Tree.Replace("ws/.vscode/later.json", """{"k.later": 2}""");
        client.ChangeOf("k.later");
    }

    [Fact]
    public void Personal_settings_lie_directly_above_the_shared_ones()
    {
        using var desk = new Desk((Settings, """{"k.a": "shared", "[go]": {"k.a": "go"}}"""));
        using var client = desk.Serve();
        desk.Ok("config", "set", "k.a", "mine", "--target", "local");
        client.ChangeOf("k.a");
        AssertJson("\"mine\"", client.Get("k.a"));
        AssertJson("\"go\"", client.Get("k.a", languageId: "go"));
        Assert.Equal(["workspace settings.json:0 overridden", "local settings.local.json:1 wins"], Describe(client.Sources("k.a")));
    }

    [Fact]
    public void Overrides_need_every_selector_and_later_ones_win()
    {
        using var desk = new Desk(
            (User, """{"wsd.overrides": [{"files": ["**/*.c"], "settings": {"k.a": "user", "k.b": "user"}}]}"""),
            (Settings, """
                {"[c]": {"k.b": "block"}, "wsd.overrides": [
                  {"files": ["src/**"], "languages": ["c"], "settings": {"k.a": "src"}},
                  {"files": ["src/**"], "when": "isWindows || mode == 'ci'", "settings": {"k.a": "special"}}]}
                """));
        using var client = desk.Serve();
        var file = desk.Tree.Uri("ws/src/x.c");
        AssertJson("""{"a": "src", "b": "user"}""", client.Get("k", file));
        AssertJson("""{"a": "user", "b": "user"}""", client.Get("k", desk.Tree.Uri("ws/lib/x.c")));
        Assert.Null(client.Get("k", desk.Tree.Uri("ws/src/x.go")));
        Assert.Equal(
            [
                "user settings.json:0 overridden files: **/*.c",
                "workspace settings.json:1 wins files: src/**; languages: c",
                "workspace settings.json:2 ignored files: src/**; when: isWindows || mode == 'ci'",
            ],
            Describe(client.Sources("k.a", file)));
        desk.Expect("\"special\"", "k.a", "--file", "src/x.c", "--os", "windows");

        client.Request("wsd/context/set", new { key = "mode", value = "ci" });
        client.ChangeOf("k.a");
        AssertJson("\"special\"", client.Get("k.a", file));
        desk.Tree.Replace(User, "{}");
        client.ChangeOf("k.b");
    }

    [Fact]
    public void Nested_folders_are_further_layers_once_they_are_switched_on()
    {
        using var desk = new Desk(
            (Settings, """{"k.root": 0, "k.near": 0}"""),
            ("ws/a/.vscode/settings.json", """{"k.a": 1, "k.near": 1, "files.associations": {"*.x": "c"}}"""),
            ("ws/a/b/.vscode/settings.json", """{"k.near": 2}"""));
        using var client = desk.Serve();
        var file = desk.Tree.Uri("ws/a/b/c/x");
        AssertJson("""{"root": 0, "near": 0}""", client.Get("k", file));

        client.Request("wsd/config/update", new { key = "wsd.nestedSettings", value = true, target = "workspace" });
        client.ChangeOf("k.a");
        AssertJson("""{"root": 0, "a": 1, "near": 2}""", client.Get("k", file));
        AssertJson("{}", client.Get("files.associations", file));
        Assert.Equal(
            ["workspace settings.json:0 overridden", "folder settings.json:0 overridden", "folder settings.json:0 wins"],
            Describe(client.Sources("k.near", file)));

        desk.Tree.Replace("ws/a/b/c/.vscode/settings.local.json", """{"k.new": 3}""");
        client.ChangeOf("k.new");
    }

    [Fact]
    public void EditorConfig_beats_overrides_for_a_file_until_it_is_switched_off()
    {
        using var desk = new Desk(
            (".editorconfig", "[*]\ncharset = latin1"),
            ("ws/.editorconfig", "root = true\n[*.c]\nindent_size = 3\ntrim_trailing_whitespace = true"),
            ("ws/sub/.editorconfig", "[*]\nindent_size = 5"),
            (Settings, """{"wsd.overrides": [{"settings": {"editor.tabSize": 9}}]}"""));
        using var client = desk.Serve();
        desk.Tree.Replace("ws/.editorconfig", desk.Tree.Read("ws/.editorconfig") + "\nend_of_line = crlf");
        AssertJson("""["files.eol"]""", client.ChangeOf("files.eol")["keys"]);

        var file = desk.Tree.Uri("ws/sub/x.c");
        Assert.Equal(
            [
                "default overridden",
                "workspace settings.json:0 overridden always",
                "editorconfig .editorconfig:2 overridden [*.c]",
                "editorconfig .editorconfig:1 wins [*]",
            ],
            Describe(client.Sources("editor.tabSize", file)));
        AssertJson("true", client.Get("files", file)!["trimTrailingWhitespace"]);
        AssertJson("\"utf8\"", client.Get("files.encoding", file));
        AssertJson("9", client.Get("editor.tabSize", desk.Tree.Uri("ws/sub")));

        client.Request("wsd/config/update", new { key = "wsd.editorConfig", value = false, target = "user" });
        client.ChangeOf("editor.tabSize");
        AssertJson("9", client.Get("editor.tabSize", file));
    }

    [Fact]
    public void Memory_beats_all_belongs_to_one_connection_and_is_never_written()
    {
        using var desk = new Desk(("ws/.editorconfig", "[*]\nindent_size = 3"));
        using var client = desk.Serve();
        using var other = desk.Serve();
        var file = desk.Tree.Uri("ws/src/x.c");

        client.Request("wsd/config/update", new { key = "editor.tabSize", value = 6, target = "memory" });
        client.Request("wsd/config/update", new { key = "editor.tabSize", value = 7, target = "memory", uri = desk.Tree.Uri("ws/src"), languageId = "go" });
        client.ChangeOf("editor.tabSize");
        Assert.Equal(
            [6, 7, 6, 3],
            new[] { client.Get("editor.tabSize", file), client.Get("editor.tabSize", file, "go"), client.Get("editor.tabSize", null, "go"), other.Get("editor.tabSize", file) }.Select(value => (int)value!));
        Assert.Equal("memory wins", Describe(client.Sources("editor.tabSize", file))[^1]);
        client.Refusal(-32602, "InvalidValue", "wsd/config/update", new { key = "editor.tabSize", value = "x", target = "memory" });

        client.Request("wsd/config/update", new { key = "editor.tabSize", target = "memory" });
        AssertJson("3", client.Get("editor.tabSize", file));
        Assert.Single(Directory.GetFileSystemEntries(desk.Tree["ws"]));
    }

    [Fact]
    public void Variables_are_expanded_at_any_depth_on_request()
    {
        const string Written = """{"list": [{"path": "${workspaceFolder}${/}${relativeFile}"}], "home": "${userHome} ${env:COLOUR} ${nope}"}""";
        using var desk = new Desk((Settings, $$"""{"k": {{Written}}, "loop": "${config:loop}"}"""));
        desk.Environment["COLOUR"] = "red";
        desk.Expect(Written, "k");
        desk.Expect(
            $$"""{"list": [{"path": "{{desk.Tree["ws"]}}\\src\\x.c"}], "home": "{{desk.Tree["home"]}} red ${nope}"}""",
            "k",
            "--resolve",
            "--trust",
            "--file",
            "src/x.c",
            "--os",
            "windows");
        Assert.Contains("${nope} is left as written", desk.Run("config", "get", "k", "--resolve").Error);

        using var client = desk.Serve();
        AssertJson(
            $"\"{desk.Tree["ws"]}/a\"",
            client.Request("wsd/config/get", new { section = "k.list.0.path", uri = desk.Tree.Uri("ws/a"), resolve = true })!["value"]);
        client.Refusal(-32803, "VariableCycle", "wsd/config/get", new { section = "loop", resolve = true });
        AssertJson("""{"value": ["12"]}""", client.Request("wsd/variables/resolve", new { value = new[] { "${lineNumber}" }, lineNumber = 12 }));
    }

    [Fact]
    public void When_clauses_see_the_built_in_keys()
    {
        using var desk = new Desk();
        using var client = desk.ServeWith(new { rootUri = desk.Tree.Uri("ws"), initializationOptions = new { remoteName = "wsl" } }, "--os", "mac");
        string[] clauses =
        [
            "isMac && !isLinux && !isWindows",
            "remoteName == wsl",
            "!isWorkspaceTrusted",
            "workspaceFolderCount == 1",
            $"resourcePath == '{desk.Tree["ws/a.b.go"]}'",
            "resourceFilename == a.b.go && resourceExtname == .go && resourceScheme == file", "resourceLangId == go && editorLangId == go",
            "config.editor.tabSize == 4 && !config.editor.insertSpaces", "given == 1",
        ];
        Assert.All(clauses, expression => AssertJson(
            """{"value": true}""", client.Request("wsd/context/evaluate", new { expression, uri = desk.Tree.Uri("ws/a.b.go"), context = new { given = 1 } })));
    }

    /// <summary>Each source as "layer file:line outcome selector".</summary>
    private static List<string> Describe(JsonArray sources) =>
    [
        .. sources.Select(source => string.Join(' ', new[]
        {
            (string?)source!["layer"],
            source["uri"] is { } uri ? $"{Path.GetFileName((string?)uri)}:{source["range"]!["start"]!["line"]}" : null,
            (string?)source["outcome"],
            (string?)source["selector"],
        }.OfType<string>())),
    ];
}
