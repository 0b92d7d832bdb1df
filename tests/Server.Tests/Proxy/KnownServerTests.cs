using System.Text.Json.Nodes;
using Wsd.Server.Proxy.Servers;

namespace Wsd.Server.Tests.Proxy;

public class KnownServerTests
{
    private const string OwnServers = "home/.config/wsd/User/language-servers.json";

    [Fact]
    public void The_built_in_file_obeys_the_rules_for_the_users() =>
        Assert.All(ServerList.BuiltIn().Properties, entry => Assert.Empty(ServerEntry.MistakesIn(entry.Value)));

    [Theory]
    [InlineData("pyright-langserver", "{}", "answers/python", """{"analysis": {"autoSearchPaths": true}}""")]
    [InlineData("basedpyright-langserver", """{"python.analysis.a": 1, "basedpyright.analysis.b": 2}""", "answers/basedpyright/analysis", """{"autoSearchPaths": true, "a": 1, "b": 2}""")]
    [InlineData("yaml-language-server", """{"[yaml]": {"editor.tabSize": 3}}""", "answers/[yaml]/editor.tabSize", "3")]
    [InlineData("yaml-language-server", """{"yaml.schemas": {"s.v1.json": "*.yml"}}""", "answers/yaml/schemas", """{"s.v1.json": "*.yml"}""")]
    [InlineData("vscode-json-language-server", "{}", "didChangeConfiguration/json/validate", """{"enable": true}""")]
    [InlineData("typescript-language-server", """{"[typescript]": {"editor.tabSize": 3}}""", "answers/formattingOptions", """{"tabSize": 3, "insertSpaces": true}""")]
    [InlineData("typescript-language-server", """{"typescript.preferences.quoteStyle": "single"}""", "initializationOptions/preferences/quotePreference", "\"single\"")]
    [InlineData("typescript-language-server", """{"typescript.tsdk": "old", "js/ts.tsdk.path": "lib"}""", "initializationOptions/tsserver", """{"path": "WS/lib"}""")]
    [InlineData("typescript-language-server", """{"javascript.preferences.quoteStyle": "single"}""", "initializationOptions/preferences/quotePreference", "\"single\"")]
    [InlineData("typescript-language-server", "{}", "initializationOptions/tsserver", null)]
    [InlineData("vscode-eslint-language-server", """{"eslint.validate": ["typescript"]}""", "answers//validate", "\"on\"")]
    [InlineData("vscode-eslint-language-server", """{"eslint.enable": false}""", "answers//validate", "\"off\"")]
    [InlineData("vscode-eslint-language-server", "{}", "answers//workspaceFolder", """{"uri": "file://WS", "name": "ws"}""")]
    [InlineData("vscode-eslint-language-server", """{"eslint.workingDirectories": [".", "./pkg/", "other"]}""", "answers//workingDirectory", """{"directory": "WS/pkg", "!cwd": false}""")]
    [InlineData("vscode-eslint-language-server", """{"eslint.workingDirectories": [{"pattern": "./pkg/*/", "!cwd": true}]}""", "answers//workingDirectory", """{"directory": "WS/pkg/a", "!cwd": true}""")]
    [InlineData("vscode-eslint-language-server", """{"eslint.workingDirectories": ["other", {"mode": "auto"}]}""", "answers//workingDirectory", """{"mode": "auto"}""")]
    [InlineData("gopls", """{"gopls": {"ui.semanticTokens": true}}""", "answers/gopls", """{"ui.semanticTokens": true}""")]
    [InlineData("lua-language-server", "{}", "answers/Lua", "{}")]
    public void Each_server_gets_the_form_that_it_expects(string program, string settings, string path, string? expected)
    {
        using var desk = new Desk((Settings, settings));
        var found = path.Split('/').Aggregate((JsonNode?)Explain(desk, "--file", "pkg/a/x.ts", "--", program), (node, name) => node?[name]);
        AssertJson(expected?.Replace("WS", desk.Tree["ws"]), found);
    }

    [Theory]
    [InlineData("pyright", "npx", "--yes", "pyright-langserver@1", "--stdio")]
    [InlineData("eslint", "node", "/opt/server/out/eslintServer.js")]
    [InlineData(null, "other", "--log=/tmp/gopls")]
    [InlineData(null, "env", "A=/bin/gopls", "other", "--log", "/tmp/gopls")]
    public void A_server_is_known_by_any_word_of_its_command(string? name, params string[] command)
    {
        using var desk = new Desk();
        Assert.Equal(name, (string?)Explain(desk, ["--", .. command])["server"]);
    }

    [Fact]
    public void Initialization_options_are_merged_with_the_editors()
    {
        using var desk = new Desk((Settings, """{"rust-analyzer.cargo.features": ["x"]}"""));
        using var stage = new Stage(desk, "rust-analyzer", "--trust").Start(options: new { cargo = new { features = "all", target = "wasm" } });
        AssertJson("""{"cargo": {"features": ["x"], "target": "wasm"}}""", stage.Greeting["initializationOptions"]);
        AssertJson("""{"cargo": {"features": ["x"], "target": "wasm"}}""", stage.FirstPush!["rust-analyzer"]);
        stage.EditorPushes("""{"rust-analyzer": {"a": 1}}""");
        stage.NextPush();
        AssertJson("""{"cargo": {"features": ["x"], "target": "wasm"}, "a": 1}""", stage.Ask("rust-analyzer"));
    }

    [Fact]
    public void The_proxy_takes_a_registration_for_pushes_that_the_editor_cannot()
    {
        using var desk = new Desk();
        using var stage = new Stage(desk, "vscode-eslint-language-server").Start();
        AssertJson("""{"dynamicRegistration": true}""", stage.Greeting["capabilities"]!["workspace"]!["didChangeConfiguration"]);
        var (pushes, other) = (new { id = "1", method = Stage.Pushed }, new { id = "2", method = "other" });
        Assert.Null(stage.Server.Request("client/registerCapability", new { registrations = new[] { pushes } }));
        stage.Server.Send("client/unregisterCapability", new { unregisterations = new[] { pushes, other } });
        AssertJson("""{"unregisterations": [{"id": "2", "method": "other"}]}""", stage.Editor.Next(_ => true)["params"]);
    }

    [Fact]
    public void Schemas_resolve_against_the_folder_that_names_them()
    {
        using var desk = new Desk(
            (User, """{"json.schemas": [{"url": "/etc/user.json"}]}"""),
            ("all.code-workspace", """{"folders": [{"path": "ws"}], "settings": {"json.schemas": [{"url": "./top.json#/a"}, {"url": "urn:x"}]}}"""),
            (Settings, """{"json.schemas": [{"url": "/a b.json", "fileMatch": ["x"]}, {"url": "${workspaceFolder}/c.json"}]}"""));
        var (top, folder) = (desk.Tree.Uri("top.json"), desk.Tree.Uri("ws"));
        AssertJson(
            $$"""
            [{"url": "file:///etc/user.json"}, {"url": "{{top}}#/a"}, {"url": "urn:x"},
             {"url": "{{folder}}/a%20b.json", "fileMatch": ["x"], "folderUri": "{{folder}}"}, {"url": "{{folder}}/c.json", "folderUri": "{{folder}}"}]
            """,
            Explain(desk, "--workspace", "../all.code-workspace", "--", "vscode-json-language-server")["didChangeConfiguration"]!["json"]!["schemas"]);
    }

    [Fact]
    public void The_user_adds_servers_and_changes_known_ones_and_a_workspace_does_not()
    {
        using var desk = new Desk(
            (Settings, """{"mine.mode": "fast", "gopls": {"a": 1}}"""),
            ("ws/.vscode/language-servers.json", """{"theirs": {"commands": ["theirs"]}}"""),
            (OwnServers, """
                {
                  "mine": {"commands": ["my-ls"], "defaults": {"mine.level": 2}, "initializationOptions": {"a.b": "mine.level", "quick": {"setting": "mine.mode", "values": {"fast": true}}}},
                  "gopls": {"commands": ["wrapper"], "initializationOptions": {"": null}},
                }
                """));
        AssertJson("""{"a": {"b": 2}, "quick": true}""", Explain(desk, "--", "my-ls")["initializationOptions"]);
        AssertJson(
            """{"server": "gopls", "trusted": true, "didChangeConfiguration": {"gopls": {"a": 1}}, "answers": {"gopls": {"a": 1}}}""",
            Explain(desk, "--", "wrapper"));
        Assert.Null(Explain(desk, "--", "theirs")["server"]);
    }

    [Theory]
    [InlineData("""{"gopls": 1}""", "1:11: This must be an object, not a number.")]
    [InlineData("""{"gopls": {"command": []}}""", "1:12: 'command' is not a key here.")]
    [InlineData("""{"gopls": {"sections": [1]}}""", "1:25: This must be a name or a list of names.")]
    [InlineData("""{"gopls": {"answers": {"": {"a": {"convert": "x"}}}}}""", "1:46: 'convert' must be path,")]
    [InlineData("[]", "1:1: The file must hold an object")]
    public void A_mistake_in_the_users_file_is_placed_and_the_built_in_entry_holds(string text, string message)
    {
        using var desk = new Desk((OwnServers, text));
        var outcome = desk.Run("proxy", "--explain", "--", "gopls");
        Assert.Contains($"language-servers.json:{message}", outcome.Error);
        Assert.StartsWith("Server: gopls\n", outcome.Output);
    }

    private static JsonNode Explain(Desk desk, params string[] arguments) =>
        JsonNode.Parse(desk.Ok(["proxy", "--explain", "--json", "--trust", .. arguments]))!;

    [Fact]
    public void The_editors_own_schemas_are_kept()
    {
        using var desk = new Desk((Settings, """{"json.schemas": [{"url": "urn:ours"}]}"""));
        using var stage = new Stage(desk, "vscode-json-language-server", "--trust").Start();
        stage.EditorPushes("""{"json": {"schemas": [{"url": "urn:theirs"}]}}""");
        AssertJson("""[{"url": "urn:theirs"}, {"url": "urn:ours"}]""", stage.NextPush()!["json"]!["schemas"]);
    }
}
