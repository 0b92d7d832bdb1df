using System.Text.Json.Nodes;
using Wsd.Server.Tests.Gallery;

namespace Wsd.Server.Tests.Hosting;

public sealed class ExtensionHostTests : IDisposable
{
    private const string Extensions = "home/.local/share/wsd/extensions";

    private readonly Desk desk = new(("ws/lib/a.toml", ""));

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("embedded")]
    [InlineData("node")]
    public void A_command_starts_its_extension_after_the_dependencies_and_their_state_is_kept(string runtime)
    {
        desk.Tree.Write(User, $$"""{"wsd.scripts.runtime": "{{runtime}}"}""");
        Install("base", "", """
            exports.activate = (context) => (context.subscriptions.push({ dispose: () => console.log("base disposed") }), { twice: (n) => 2 * n });
            exports.deactivate = () => console.log("base off");
            """);
        Install("top", """ "extensionDependencies": ["T.Base"], "contributes": {"commands": [{"command": "top.count", "title": "Count"}]}, """, """
            const { twice } = vscode.extensions.getExtension("t.base").exports;
            exports.activate = ({ globalState, workspaceState, extension }) => vscode.commands.registerCommand("top.count", async () => {
              for (const state of [globalState, workspaceState]) await state.update("n", twice(state.get("n", 1)));
              return [globalState.get("n"), workspaceState.get("n"), extension.packageJSON.name, extension.isActive].join();
            });
            exports.deactivate = () => console.log("top off");
            """);
        Assert.Contains("not trusted", desk.Run("command", "run", "top.count").Error);
        Assert.Equal("2,2,top,true\ntop off\nbase off\nbase disposed", desk.Ok("command", "run", "top.count", "--trust"));
        Assert.StartsWith("4,4,", desk.Ok("command", "run", "top.count", "--trust"));
        Assert.StartsWith("8,2,", desk.Ok("command", "run", "top.count", "--trust", "--workspace", "lib"));
    }

    [Fact]
    public void Each_event_starts_those_that_wait_for_it_and_no_others()
    {
        desk.Tree.Write(User, """{"wsd.scripts.runtime": "node"}""");
        foreach (var (name, activationEvent) in new[]
        {
            ("star", "*"),
            ("late", "onStartupFinished"),
            ("glob", "workspaceContains:**/*.toml"),
            ("path", "workspaceContains:lib"),
            ("never", "workspaceContains:*.toml"),
        })
        {
            Install(name, $""" "activationEvents": ["{activationEvent}"], """, $"console.log('{name}')");
        }

        Install("language", """ "activationEvents": ["onLanguage:json"], """, """
            vscode.languages.registerHoverProvider("json", { provideHover: () => new vscode.Hover(vscode.extensions.all.filter((each) => each.isActive).map((each) => each.id).sort().join()) });
            """);
        using var editor = desk.Serve("--trust");
        string[] first = [Logged(editor), Logged(editor), Logged(editor)];
        Assert.Equal(["glob", "path", "star", "late"], [.. first.Order(), Logged(editor)]);
        editor.Request("wsd/extensions/activate", new { id = "t.late" });

        var textDocument = new { uri = desk.Tree.Uri("ws/a.json"), languageId = "json", version = 1, text = "1" };
        editor.Notify("textDocument/didOpen", new { textDocument });
        var hover = editor.Request("textDocument/hover", new { textDocument, position = new { line = 0, character = 0 } });
        Assert.Equal("t.glob,t.language,t.late,t.path,t.star", (string?)hover!["contents"]!["value"]);
    }

    [Fact]
    public void A_file_system_starts_when_its_scheme_is_first_used()
    {
        Install("fs", """ "activationEvents": ["onFileSystem:notes"], """, """
            const files = new Map();
            const find = (uri) => files.get(uri.path) ?? (() => { throw vscode.FileSystemError.FileNotFound(uri) })();
            vscode.workspace.registerFileSystemProvider("notes", {
              stat: (uri) => (uri.path === "/" ? { type: 2 } : { type: 1, size: find(uri).length }),
              readDirectory: () => [...files.keys()].map((path) => [path.slice(1), 1]),
              readFile: find,
              writeFile: (uri, content) => files.set(uri.path, content),
            });
            """);
        using var client = desk.Serve("--trust");
        client.Request("wsd/files/write", new { uri = "notes:/a.txt", text = "é" });
        Assert.Equal("é", (string?)client.Request("wsd/files/read", new { uri = "notes:/a.txt" })!["text"]);
        Assert.Equal("a.txt", (string?)client.Request("wsd/files/list", new { uri = "notes:/" })!["entries"]![0]!["name"]);
        client.Refusal(-32803, "FileNotFound", "wsd/files/read", new { uri = "notes:/b.txt" });
    }

    [Fact]
    public void A_crash_ends_no_other_extension_and_is_restarted_three_times()
    {
        Install("calm", """ "activationEvents": ["onCommand:calm.id"], """, """vscode.commands.registerCommand("calm.id", () => process.pid)""");
        Install(
            "crash",
            """ "contributes": {"commands": [{"command": "crash.now"}]}, """,
            """vscode.commands.registerCommand("crash.now", () => process.kill(process.pid, "SIGKILL")); console.log("up")""");
        using var client = desk.Serve("--trust");
        var calm = client.Request("wsd/commands/run", new { id = "calm.id" });
        for (var restarts = 0; restarts < 3; restarts++)
        {
            Assert.Contains("t.crash has ended by itself", client.Refusal(-32803, "ScriptFailed", "wsd/commands/run", new { id = "crash.now" }));
            Assert.Equal("up", Logged(client));
            Assert.EndsWith("It is restarted.", Logged(client));
        }

        client.Refusal(-32803, "ScriptFailed", "wsd/commands/run", new { id = "crash.now" });
        Assert.EndsWith("now stays off.", (string?)client.Notification("window/showMessage")["message"]);
        Assert.EndsWith("now stays off.", client.Refusal(-32803, "ScriptFailed", "wsd/commands/run", new { id = "crash.now" }));
        AssertJson(calm!.ToJsonString(), client.Request("wsd/commands/run", new { id = "calm.id" }));
    }

    [Fact]
    public void What_an_extension_lacks_is_named()
    {
        Install("ui", "", """
            exports.activate = () => {
              vscode.window.registerTreeDataProvider("a", {}).dispose();
              vscode.debug.onDidStartDebugSession(() => {});
              vscode.window.createTerminal();
            };
            """);
        Install("on-ui", """ "extensionDependencies": ["t.ui"], """, "");
        Install("local", """ "extensionKind": ["ui"], """, "");
        desk.Environment["CODESPACES"] = "true";
        using var client = desk.Serve("--trust");
        Assert.Matches(@"t\.on-ui could not.*t\.ui could not.*main\.js:4: Error: vscode\.window\.createTerminal", (string?)Activate("on-ui")["error"]);
        AssertJson(
            """["vscode.window.registerTreeDataProvider", "vscode.debug.onDidStartDebugSession", "vscode.window.createTerminal"]""",
            Activate("ui")["unsupported"]);
        Assert.Matches(@"(?s)failure +t\.ui could not.*unsupported +vscode\.window\.registerTreeDataProvider\n +vscode\.debug", desk.Ok("ext", "info", "t.ui"));
        Assert.Equal(1, desk.Run("ext", "activate", "t.ui", "--trust").Code);
        Assert.Contains("remote.extensionKind", client.Refusal(-32803, "Unavailable", "wsd/extensions/activate", new { id = "t.local" }));
        client.Request("wsd/config/update", """{"key": "remote.extensionKind", "value": {"t.local": ["workspace"]}, "target": "user"}""");
        Assert.True((double)Activate("local")["milliseconds"]! > 0);
        Assert.Matches(@"activated +in \d+ ms, by onDemand:t\.local, on Node\.js", desk.Ok("ext", "info", "t.local"));

        JsonNode Activate(string name) => client.Request("wsd/extensions/activate", new { id = $"t.{name}" })!;
    }

    [Theory]
    [InlineData("embedded")]
    [InlineData("node")]
    public void An_interface_that_nobody_asked_for_is_listed_and_costs_an_extension_nothing(string runtime)
    {
        desk.Tree.Write(User, $$"""{"wsd.scripts.runtime": "{{runtime}}"}""");
        Install("ui", """ "activationEvents": ["onCommand:ui.go"], """, """
            const { window, languages } = vscode;
            const item = Object.assign(window.createStatusBarItem(vscode.StatusBarAlignment.Right, 7), { text: "on" });
            item.show();
            window.createTreeView("a", { treeDataProvider: {} }).onDidChangeSelection(() => {}).dispose();
            languages.createLanguageStatusItem("b", "*").severity = vscode.LanguageStatusSeverity.Error;
            languages.setLanguageConfiguration("toml", {}).dispose();
            vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(__dirname, "*")).onDidChange(() => {});
            const marks = window.createTextEditorDecorationType({ overviewRulerLane: vscode.OverviewRulerLane.Right });
            vscode.commands.registerCommand("ui.go", () => {
              window.activeTextEditor.setDecorations(marks, []);
              return [item.text, item.alignment, item.priority, new vscode.TreeItem("leaf").label].join();
            });
            """);
        Assert.Equal("on,2,7,leaf", desk.Ok("command", "run", "ui.go", "--trust", "--file", "lib/a.toml"));
        Assert.Matches(
            @"unsupported +\S+createStatusBarItem\s+\S+createTreeView\s+\S+createLanguageStatusItem\s+\S+setLanguageConfiguration\s+\S+Watcher outside the workspace\s+\S+createTextEditorDecorationType\s+TextEditor\.setDecorations",
            desk.Ok("ext", "info", "t.ui"));
    }

    [Fact]
    public void Dependencies_that_lead_in_a_circle_fail_and_a_diamond_starts_once()
    {
        foreach (var (name, needs) in new[]
        {
            ("self", "self"),
            ("a", "b"),
            ("b", "c"),
            ("c", "a"),
            ("onto", "a"),
            ("top", "left right"),
            ("left", "base"),
            ("right", "base"),
            ("base", ""),
        })
        {
            var ids = needs.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(id => $"\"t.{id}\"");
            Install(name, $""" "extensionDependencies": [{string.Join(',', ids)}], """, $"console.log('{name}')");
        }

        using var client = desk.Serve("--trust");
        Assert.Null(ErrorOf("top"));
        Assert.Equal(["base", "left", "right", "top"], [Logged(client), Logged(client), Logged(client), Logged(client)]);
        Assert.All(["self", "b", "onto"], name => Assert.EndsWith("Its dependencies lead back to itself.", ErrorOf(name)));

        string? ErrorOf(string name) => (string?)client.Request("wsd/extensions/activate", new { id = $"t.{name}" })!["error"];
    }

    [Fact]
    public void A_commands_event_comes_whoever_has_it_and_another_extension_may_register_what_one_declares()
    {
        Install("face", """ "contributes": {"commands": [{"command": "face.go", "title": "Go"}]}, """, "");
        Install("back", """ "activationEvents": ["*"], """, """vscode.commands.registerCommand("face.go", () => "gone")""");
        Assert.Equal("gone", desk.Ok("command", "run", "face.go", "--trust"));

        Install("watcher", """ "activationEvents": ["onCommand:setContext"], """, "console.log('heard')");
        using var client = desk.Serve("--trust");
        client.Request("wsd/commands/run", new { id = "setContext", args = new[] { "a", "b" } });
        Assert.Equal("heard", Logged(client));
    }

    [Fact]
    public void Code_runs_while_the_workspace_is_trusted_and_an_asker_gets_its_exports()
    {
        Install("lazy", "", "exports.answer = 42");
        Install("asker", """ "activationEvents": ["*"], """, """
            exports.activate = async () => console.log((await vscode.extensions.getExtension("t.lazy").activate()).answer);
            exports.deactivate = () => console.log("off");
            """);
        using var client = desk.Serve();
        client.Refusal(-32803, "Untrusted", "wsd/extensions/activate", new { id = "t.asker" });
        desk.Ok("trust");
        Assert.Equal("42", Logged(client));
        client.Request("wsd/extensions/activate", new { id = "t.asker" });
        desk.Ok("trust", "--revoke");
        Assert.Equal("off", Logged(client));
    }

    [Fact]
    public void Code_from_the_folder_of_VS_Code_runs_only_while_it_is_listed()
    {
        Install(
            "theirs", """ "activationEvents": ["*"], """, """console.log("on"); exports.deactivate = () => console.log("off")""", "home/.vscode/extensions");
        using var client = desk.Serve("--trust", "--extensions-dir", desk.Tree["home/.vscode/extensions"]);
        client.Refusal(-32803, "NoPermission", "wsd/extensions/activate", new { id = "t.theirs" });
        client.Request("wsd/extensions/enable", new { id = "t.theirs" });
        Assert.Equal("on", Logged(client));
        client.Request("wsd/extensions/activate", new { id = "t.theirs" });
        client.Request("wsd/extensions/disable", new { id = "t.theirs" });
        Assert.Equal("off", Logged(client));
    }

    [Fact]
    public void An_update_takes_the_place_of_the_code_that_runs()
    {
        using var client = desk.Serve("--trust");
        foreach (var version in new[] { "1.0.0", "2.0.0" })
        {
            var manifest =
                $$"""{"publisher": "t", "name": "live", "version": "{{version}}", "engines": {"vscode": "*"}, "main": "main.js", "activationEvents": ["*"]}""";
            desk.Tree.Write("a.vsix", Parcel.Zip([new("extension/package.json", manifest), new("extension/main.js", $"console.log('{version}')")]));
            desk.Ok("ext", "install", "../a.vsix");
            Assert.Equal(version, Logged(client));
        }
    }

    private static string Logged(Client client) => (string)client.Notification("window/logMessage")["message"]!;

    private void Install(string name, string manifest, string code, string folder = Extensions)
    {
        desk.Tree.Write(
            $"{folder}/t.{name}-1.0.0/package.json", $$"""{ {{manifest}} "publisher": "t", "name": "{{name}}", "version": "1.0.0", "main": "./main"}""");
        desk.Tree.Write($"{folder}/t.{name}-1.0.0/main.js", $"const vscode = require('vscode'); {code}");
    }
}
