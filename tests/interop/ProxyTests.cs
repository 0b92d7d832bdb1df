using System.Text.Json.Nodes;

namespace Wsd.Interop;

/// <summary>Real language servers behind <c>wsd proxy</c>, for an editor that has no settings and takes no requests for any.</summary>
public sealed class ProxyTests : IDisposable
{
    private static readonly string Modules = Path.Join(Tree.Repository, "tests", "interop", "node_modules");

    // The user's settings keep the servers off the network.
    private readonly Desk desk = new((User, $$"""
        {
          "yaml.schemaStore.enable": false, "yaml.kubernetesCRDStore.enable": false, "typescript.disableAutomaticTypeAcquisition": true,
          "typescript.tsdk": "{{Modules}}/typescript/lib", "eslint.nodePath": "{{Modules}}"
        }
        """));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Pyright_follows_the_settings()
    {
        // The import is found only while autoSearchPaths is on.
        desk.Tree.Write("ws/src/helper.py", "value = 1\n");
        using var editor = Open("main.py", "python", "import helper\nprint(helper.value, missing)\n", "pyright-langserver");
        AwaitDiagnostics(editor, "\"missing\" is not defined");
        desk.Tree.Replace(Settings, """{"python.analysis.diagnosticSeverityOverrides": {"reportUndefinedVariable": "none"}}""");
        AwaitDiagnostics(editor);
        desk.Tree.Replace(Settings, """{"python.analysis.autoSearchPaths": false}""");
        AwaitDiagnostics(editor, "\"helper\" could not be resolved", "\"missing\" is not defined");
    }

    [Fact]
    public void The_yaml_server_follows_the_settings()
    {
        desk.Tree.Write("ws/app.schema.json", """{"properties": {"port": {"type": "integer"}}}""");
        using var editor = Open("app.yaml", "yaml", "port: high\n", "yaml-language-server");
        AwaitDiagnostics(editor);
        desk.Tree.Replace(Settings, """{"yaml.schemas": {"${workspaceFolder}/app.schema.json": "app.yaml"}}""");
        AwaitDiagnostics(editor, "Expected \"integer\"");
        File.Delete(desk.Tree[Settings]);
        AwaitDiagnostics(editor);
    }

    [Fact]
    public void The_json_server_follows_the_settings()
    {
        desk.Tree.Write("ws/app.schema.json", """{"properties": {"port": {"type": "integer"}}}""");
        using var editor = Open("app.json", "json", """{"port": "high",}""", "vscode-json-language-server");
        AwaitDiagnostics(editor, "Trailing comma");
        desk.Tree.Replace(Settings, """{"json.schemas": [{"fileMatch": ["app.json"], "url": "./app.schema.json"}]}""");
        AwaitDiagnostics(editor, "Trailing comma", "Expected \"integer\"");
        desk.Tree.Replace(Settings, """{"json.validate.enable": false}""");
        AwaitDiagnostics(editor);
    }

    [Fact]
    public void The_eslint_server_follows_the_settings()
    {
        desk.Tree.Write("ws/.eslintrc.json", """{"root": true, "rules": {"semi": "error"}}""");
        using var editor = Open("main.js", "javascript", "debugger\n", "vscode-eslint-language-server");
        Assert.Equal(["semi"], Rules());
        desk.Tree.Replace(Settings, """{"eslint.options": {"overrideConfig": {"rules": {"no-debugger": "error"}}}, "eslint.workingDirectories": ["."]}""");
        AwaitRules("no-debugger", "semi");
        desk.Tree.Replace(Settings, """{"eslint.enable": false}""");
        AwaitRules();

        IEnumerable<string?> Rules() => editor.Request("textDocument/diagnostic", new { textDocument = new { uri = desk.Tree.Uri("ws/main.js") } })!["items"]!
            .AsArray().Select(item => (string?)item!["code"]);

        void AwaitRules(params string[] rules)
        {
            do
            {
                editor.Next(message => (string?)message["method"] == "workspace/diagnostic/refresh");
            }
            while (!Rules().SequenceEqual(rules));
        }
    }

    [Fact]
    public void The_typescript_server_takes_its_options_its_indentation_and_pushed_settings()
    {
        desk.Tree.Write(
            Settings, """{"typescript.preferences.quoteStyle": "single", "[typescript]": {"editor.tabSize": 7}, "typescript.format.semicolons": "remove"}""");
        using var editor = Open("main.ts", "typescript", "work();\n", "typescript-language-server");
        Assert.Equal("user-setting", (string?)editor.Notification("$/typescriptVersion")["source"]);
        var diagnostics = AwaitDiagnostics(editor, "Cannot find name 'work'");
        var fixes = editor.Request(
            "textDocument/codeAction",
            new { textDocument = new { uri = desk.Tree.Uri("ws/main.ts") }, range = diagnostics[0]!["range"], context = new { diagnostics } });
        Assert.Contains(TextsIn(fixes), text => text.Contains("{\n       throw new Error('Function not implemented.')\n}"));
    }

    private static IEnumerable<string> TextsIn(JsonNode? node) => node switch
    {
        JsonArray items => items.SelectMany(TextsIn),
        JsonObject members => members.SelectMany(member => TextsIn(member.Value)),
        _ => [$"{node}"],
    };

    /// <summary>Waits until the server publishes just these, in any order. What it published before is forgotten.</summary>
    private static JsonArray AwaitDiagnostics(Client editor, params string[] messages)
    {
        var found = editor.Next(message => (string?)message["method"] == "textDocument/publishDiagnostics" && message["params"]!["diagnostics"] is JsonArray all
            && all.Count == messages.Length && messages.All(text => all.Any(one => ((string)one!["message"]!).Contains(text))));
        editor.Unclaimed.Clear();
        return found["params"]!["diagnostics"]!.AsArray();
    }

    private Client Open(string file, string languageId, string text, string server)
    {
        desk.Tree.Write($"ws/{file}", text);
        desk.Ok("trust");
        var editor = new Client(desk.Start("ws", Desk.Program, "proxy", "--", server, "--stdio"));
        var root = desk.Tree.Uri("ws");
        editor.Request(
            "initialize",
            new { rootUri = root, workspaceFolders = new[] { new { uri = root, name = "ws" } }, capabilities = new { textDocument = new { publishDiagnostics = new { } } } });
        editor.Notify("initialized", new { });
        editor.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri($"ws/{file}"), languageId, version = 1, text } });
        return editor;
    }
}
