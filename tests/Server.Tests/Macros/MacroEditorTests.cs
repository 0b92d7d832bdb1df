using System.Text.Json.Nodes;
using Wsd.Server.Tests.Proxy;

namespace Wsd.Server.Tests.Macros;

/// <summary>Macros as an editor meets them. The editor counts in UTF-8, and scripts in UTF-16.</summary>
public sealed class MacroEditorTests : IDisposable
{
    private const string Features = """
        // @macro: retained
        const { languages, Range } = vscode;
        const word = new Range(0, 2, 0, 6);
        const problems = languages.createDiagnosticCollection("test");
        vscode.workspace.onDidOpenTextDocument((document) => problems.set(document.uri, [new vscode.Diagnostic(word, document.getText(word), vscode.DiagnosticSeverity.Warning)]));
        vscode.commands.registerCommand("test.echo", (uri, range) => [uri.path.split("/").pop(), range.isSingleLine, __startup]);
        languages.registerHoverProvider("python", { provideHover: () => new vscode.Hover("not for this language") });
        languages.registerHoverProvider("*", { provideHover() { throw new Error("broken") } });
        languages.registerHoverProvider({ pattern: "**/*.txt" }, { provideHover: (document, at) => new vscode.Hover(document.getText(document.getWordRangeAtPosition(at)), word) });
        languages.registerCompletionItemProvider("plaintext", { provideCompletionItems: () => [{ label: "item", kind: vscode.CompletionItemKind.Text, insertText: new vscode.SnippetString("a${1:b}") }] });
        languages.registerCodeLensProvider("plaintext", { provideCodeLenses: (document) => [new vscode.CodeLens(word, { title: "Echo", command: "test.echo", arguments: [document.uri, word] })] });
        languages.registerDocumentFormattingEditProvider("plaintext", { provideDocumentFormattingEdits: () => [vscode.TextEdit.delete(word)] });
        languages.registerCodeActionsProvider("plaintext", {
          provideCodeActions(document, _, { diagnostics }) {
            const edit = new vscode.WorkspaceEdit();
            edit.replace(document.uri, word, "fixed");
            return [{ title: `Fix ${diagnostics[0].message}`, kind: vscode.CodeActionKind.QuickFix, edit }];
          },
        });
        """;

    private const string Word = """{"start": {"line": 0, "character": 3}, "end": {"line": 0, "character": 7}}""";

    private readonly Desk desk = new(("ws/a.txt", "saved"));

    private object Document => new { uri = desk.Tree.Uri("ws/a.txt") };

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("embedded")]
    [InlineData("node")]
    public void A_startup_macros_features_are_served_over_LSP_and_end_with_it(string runtime)
    {
        desk.Tree.Write("ws/features.js", Features);
        desk.Tree.Write(User, """{"macros.startupMacros": ["${workspaceFolder}/features.js", "${userHome}/missing.js"]}""");
        desk.Tree.Write(Settings, $$"""{"wsd.scripts.runtime": "{{runtime}}", "macros.startupMacros": ["features.js"]}""");
        using var editor = Serve();
        editor.Request("wsd/commands/list");
        Assert.Equal(runtime, (string?)Assert.Single(editor.Request("wsd/macros/running")!["runs"]!.AsArray())!["runtime"]);

        Open(editor, "é word");
        AssertJson($$"""[{"range": {{Word}}, "message": "word", "severity": 2}]""", editor.Notification("textDocument/publishDiagnostics")["diagnostics"]);
        var place = new { textDocument = Document, position = new { line = 0, character = 7 }, range = JsonNode.Parse(Word), context = new { only = new[] { "quickfix" } } };
        AssertJson($$"""{"contents": {"kind": "plaintext", "value": "word"}, "range": {{Word}}}""", editor.Request("textDocument/hover", place));
        Assert.EndsWith("features.js:8: Error: broken", (string?)editor.Notification("window/logMessage")["message"]);
        AssertJson(
            $$$"""[{"label": "item", "kind": 1, "textEdit": {"range": {{{Word}}}, "newText": "ab"}}]""",
            editor.Request("textDocument/completion", place)!["items"]);
        AssertJson($$"""[{"range": {{Word}}, "newText": ""}]""", editor.Request("textDocument/formatting", place));
        var action = Assert.Single(editor.Request("textDocument/codeAction", place)!.AsArray())!;
        Assert.Equal("Fix word", (string?)action["title"]);
        AssertJson($$"""[{"range": {{Word}}, "newText": "fixed"}]""", action["edit"]!["changes"]![desk.Tree.Uri("ws/a.txt")]);
        AssertJson("""["a.txt", true, true]""", editor.Request("workspace/executeCommand", editor.Request("textDocument/codeLens", place)![0]!["command"]));

        editor.Request("wsd/macros/stop", new { id = "features" });
        AssertJson("[]", editor.Notification("textDocument/publishDiagnostics")["diagnostics"]);
        Assert.Null(editor.Request("textDocument/hover", place));
        editor.Refusal(-32803, "NotFound", "wsd/commands/run", new { id = "test.echo" });
    }

    [Fact]
    public void A_macro_of_the_library_is_an_action_that_edits_the_unsaved_buffer()
    {
        desk.Tree.Write(Settings, """{"macros.sourceDirectories": ["m"]}""");
        desk.Tree.Write("ws/m/shout.js", """
            const { document, selection } = vscode.window.activeTextEditor;
            await vscode.window.activeTextEditor.edit((edit) => edit.replace(selection, document.getText(selection).toUpperCase()));
            [document.isDirty, await document.save(), document.getText()]
            """);
        using var editor = Serve();
        Open(editor, "é word");
        var action = editor.Request("textDocument/codeAction", new { textDocument = Document, range = JsonNode.Parse(Word) })![0]!;
        var id = editor.Send("workspace/executeCommand", action["command"]);
        var request = Stage.RequestAt(editor, "workspace/applyEdit");
        AssertJson($$"""[{"range": {{Word}}, "newText": "WORD"}]""", request["params"]!["edit"]!["documentChanges"]![0]!["edits"]);
        Stage.Respond(editor, request, """ "result": {"applied": true}""");
        editor.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = desk.Tree.Uri("ws/a.txt"), version = 2 }, contentChanges = new[] { new { text = "é WORD" } } });
        AssertJson("""[true, true, "é WORD"]""", editor.Reply(id)["result"]);
        Assert.Equal("é WORD", desk.Tree.Read("ws/a.txt"));
        Assert.Equal(
            "Run macro",
            (string?)editor.Request("textDocument/codeLens", new { textDocument = new { uri = desk.Tree.Uri("ws/m/shout.js") } })![0]!["command"]!["title"]);
    }

    [Fact]
    public void Will_save_listeners_come_before_the_rules_and_one_that_fails_three_times_is_dropped()
    {
        desk.Tree.Write(Settings, """{"files.trimTrailingWhitespace": true}""");
        using var editor = Serve();
        Open(editor, "text\n");
        Run(editor, """
            // @macro: retained
            var calls = 0;
            vscode.workspace.onWillSaveTextDocument((event) => event.waitUntil(Promise.resolve([vscode.TextEdit.insert(new vscode.Position(0, 0), `calls: ${calls}  \n`)])));
            vscode.workspace.onWillSaveTextDocument((event) => { if (++calls > 1) throw new Error("broken"); event.waitUntil(new Promise(() => {})) });
            """);
        var inserted = Enumerable.Range(0, 5)
            .Select(_ =>
                (string?)editor.Request("textDocument/willSaveWaitUntil", new { textDocument = Document, reason = 1 })!.AsArray().FirstOrDefault()?["newText"])
            .ToList();
        Assert.Equal(["calls: 3\n", "calls: 3\n"], inserted[^2..]);
        editor.Next(message => ((string?)message["params"]?["message"])?.Contains("is dropped") == true);
    }

    [Fact]
    public void Prompts_go_to_the_client_and_cancelling_stops_the_macro()
    {
        using var editor = Serve();
        var id = editor.Send(
            "wsd/macros/run", new { source = "[await vscode.window.showQuickPick([{ label: 'a' }, { label: 'b' }]), await vscode.window.showInputBox()]" });
        Stage.Respond(editor, Stage.RequestAt(editor, "window/showMessageRequest"), """ "result": {"title": "b"}""");
        AssertJson("""[{"label": "b"}, null]""", editor.Reply(id)["result"]!["value"]);

        editor.Request("wsd/subscribe", new { topics = new[] { "prompts" } });
        id = editor.Send("wsd/macros/run", new { source = "await vscode.window.showInputBox({ prompt: await vscode.window.showInputBox() })" });
        Stage.Respond(editor, Stage.RequestAt(editor, "wsd/window/input"), """ "result": {"value": "typed"}""");
        Assert.Equal("typed", (string?)editor.Notification("wsd/window/input")["prompt"]);
        editor.Notify("$/cancelRequest", new { id });
        Assert.Equal(-32800, (int)editor.Reply(id)["error"]!["code"]!);
        Assert.Empty(editor.Request("wsd/macros/running")!["runs"]!.AsArray());
    }

    [Fact]
    public void Persistent_globals_last_until_reset_and_a_runaway_harms_no_other_macro()
    {
        desk.Tree.Write("ws/count.js", "// @macro:persistent\nvar count = (count ?? 0) + 1; const own = await count; own");
        using var editor = Serve();
        Assert.Equal([1, 2], [Count(), Count()]);
        editor.Refusal(-32803, "TimedOut", "wsd/macros/run", new { source = "for (;;) console.log('x'.repeat(1000))", timeout = 0.5 });
        Assert.Equal(3, Count());
        editor.Request("wsd/commands/run", new { id = "macros.resetContext" });
        Assert.Equal(1, Count());

        int Count() => (int)editor.Request("workspace/executeCommand", new { command = "macros.run", arguments = new[] { "${workspaceFolder}/count.js" } })!;
    }

    [Fact]
    public void An_untrusted_workspaces_startup_macros_wait_for_trust()
    {
        desk.Tree.Write(Settings, """{"macros.startupMacros": ["hello.js"]}""");
        desk.Tree.Write("ws/hello.js", "vscode.window.showInformationMessage(`trusted: ${vscode.workspace.isTrusted}`)");
        using var editor = desk.Serve();
        editor.Refusal(-32803, "Untrusted", "workspace/executeCommand", new { command = "macros.run", arguments = new[] { "hello.js" } });
        desk.Ok("trust");
        Assert.Equal("trusted: true", (string?)editor.Notification("window/showMessage")["message"]);
    }

    [Fact]
    public void A_workspaces_macros_end_with_its_trust_and_the_users_own_go_on()
    {
        desk.Tree.Write(Settings, """{"macros.startupMacros": ["stay.js"]}""");
        desk.Tree.Write(
            "ws/stay.js",
            "// @macro: retained\n__disposables.push({ dispose: () => vscode.window.showInformationMessage('off') }); vscode.window.showInformationMessage('on')");
        desk.Tree.Write("ws/count.js", "// @macro: persistent\nvar count = (count ?? 0) + 1; count");
        desk.Tree.Write("home/mine.js", "// @macro: retained");
        desk.Ok("trust");
        using var editor = desk.Serve();
        Assert.Equal("on", Shown());
        var mine = editor.Request("wsd/macros/run", new { uri = desk.Tree.Uri("home/mine.js") })!["id"];
        Assert.Equal(1, Count());

        desk.Ok("trust", "--revoke");
        Assert.EndsWith("no longer trusted.", (string?)editor.Notification("window/logMessage")["message"]);
        Assert.Equal("off", Shown());
        desk.Ok("trust");
        Assert.Equal(("on", 1), (Shown(), Count()));
        Assert.Contains((string?)mine, editor.Request("wsd/macros/running")!["runs"]!.AsArray().Select(run => (string?)run!["id"]));

        string? Shown() => (string?)editor.Notification("window/showMessage")["message"];

        int Count() => (int)editor.Request("wsd/macros/run", new { uri = desk.Tree.Uri("ws/count.js") })!["value"]!;
    }

    private static void Run(Client editor, string source) => editor.Request("wsd/macros/run", new { source });

    private void Open(Client editor, string text) =>
        editor.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("ws/a.txt"), languageId = "text", version = 1, text } });

    private Client Serve() => desk.ServeWith(
        new
        {
            rootUri = desk.Tree.Uri("ws"),
            capabilities = new { general = new { positionEncodings = new[] { "utf-8" } }, workspace = new { applyEdit = true }, textDocument = new { codeAction = new { codeActionLiteralSupport = new { } } } },
        },
        "--trust");
}
