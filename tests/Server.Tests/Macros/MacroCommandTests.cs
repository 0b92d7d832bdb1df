using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Macros;

public sealed class MacroCommandTests : IDisposable
{
    private readonly Desk desk = new((User, """{"wsd.scripts.memoryLimit": 96, "wsd.scripts.busyTimeout": 0}"""));

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("embedded")]
    [InlineData("node")]
    public void A_macro_that_fails_or_runs_away_is_ended_with_its_cause_and_line(string runtime)
    {
        foreach (var (code, expected) in new[]
        {
            ("import 'path'\nasync function f() {\n  await 1; null.x }\nf()", "m.js:3: TypeError"),
            ("\nlet a = ;", "m.js:2: SyntaxError"),
            ("\nfunction f() { f() }\nf()", "m.js:2: RangeError"),
            ("\nvscode.window.createTerminal()", "m.js:2: Error: vscode.window.createTerminal is not available"),
            ("\nawait vscode.workspace.openTextDocument('/missing')", "m.js:2: Error: /missing: there is no such file"),
            ("\nsetTimeout(() => { throw new Error('late') }); new Promise(() => {})", "m.js:2: Error: late"),
            ("const all = []; for (;;) all.push(new Array(1e5).fill(0))", "more than 96 MiB of memory"),
        })
        {
            Assert.Contains(expected, Fails(code, "--runtime", runtime));
        }

        Assert.Matches(@"^error: m\.js(:1)?: Error: vscode\.env\.clipboard", Fails("await vscode.env.clipboard.readText()", "--runtime", runtime));
        Assert.Contains("timeout of 0.1 s", Fails("for (;;);", "--runtime", runtime, "--timeout", "0.1"));
        desk.Tree.Write(User, """{"wsd.scripts.busyTimeout": 1}""");
        Assert.Contains("as an endless loop does", Fails("for (;;);", "--runtime", runtime));
    }

    [Fact]
    public void TypeScript_has_its_own_lines_and_is_compiled_once()
    {
        desk.Tree.Write(
            "ws/m.ts",
            "import * as api from 'vscode';\ninterface A {\n  b: string\n}\nenum E { X }\nexport const a: A = { b: api.workspace.name! };\nthrow new Error(a.b + E[0]);");
        Assert.Equal(new(1, "", "error: m.ts:7: Error: wsX\n"), desk.Run("macro", "run", "m.ts", "--trust"));
        var cached = Assert.Single(Directory.GetFiles(desk.Tree[$"{State}/cache/typescript"]));
        File.WriteAllText(cached, File.ReadAllText(cached).Replace("a.b + ", "'cached' + "));
        Assert.Contains("cachedX", desk.Run("macro", "run", "m.ts", "--trust").Error);
        Assert.Contains("[eval]:2: SyntaxError", desk.Run("macro", "eval", "--ts", "--runtime", "node", "\nlet a: = 1").Error);
    }

    [Fact]
    public void Node_is_used_when_a_module_needs_it_and_its_children_end_with_the_macro()
    {
        desk.Tree.Write("ws/plain.js", "module.exports = require('path').sep");
        desk.Tree.Write("ws/needy.js", "module.exports = require('fs').existsSync('.')");
        Assert.Equal("/ undefined", desk.Ok("macro", "eval", "`${require('./plain')} ${typeof process}` // require('fs')"));
        Assert.Equal("raw\ntrue", desk.Ok("macro", "eval", "process.stdout.write('raw'); require('./needy')"));
        Assert.Equal([0, 1], new[] { 0, 3 }.Select(code => desk.Run("macro", "eval", $"require('fs'); process.exit({code})").Code));

        var child = desk.Ok("macro", "eval", "require('child_process').spawn('sleep', ['600']).pid");
        Assert.Equal(0, desk.Shell($"while grep -qs ') [^Z]' /proc/{child}/stat; do :; done").Code);
        desk.Tree.Write(User, """{"wsd.scripts.nodePath": "no-such-node"}""");
        Assert.Contains("needs Node.js", Fails("require('fs')"));
    }

    [Fact]
    public void Only_the_workspaces_own_macros_need_trust()
    {
        desk.Tree.Write("ws/m.js", "1");
        desk.Tree.Write("home/mine.js", "2");
        desk.Tree.Link("home/link.js", "../ws/m.js");
        Assert.All(
            ["m.js", "../home/link.js"],
            path => Assert.Matches("^1 .*wsd trust", desk.Run("macro", "run", path) is var outcome ? $"{outcome.Code} {outcome.Error}" : ""));
        Assert.Equal("2", desk.Ok("macro", "run", "../home/mine.js"));
    }

    [Fact]
    public void A_dry_run_reads_its_own_changes_prints_a_patch_and_changes_nothing()
    {
        desk.Tree.Write("ws/a.txt", "b\na\n");
        desk.Tree.Write(Settings, "{}\n");
        desk.Tree.Write("m.js", """
            const { document } = vscode.window.activeTextEditor;
            for (const line of ["1", "2"]) await vscode.window.activeTextEditor.edit((edit) => edit.insert(document.positionAt(99), line + "\n"));
            await vscode.workspace.fs.copy(document.uri, vscode.Uri.joinPath(document.uri, "../new/b.txt"));
            await vscode.workspace.getConfiguration().update("editor.tabSize", 3);
            console.log(await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(document.uri, "../new")));
            """);
        desk.Tree.Commit("ws", "Start");
        var outcome = desk.Shell(
            "wsd macro run ../m.js --file a.txt --dry-run > ../patch && git status --short && git apply ../patch && cat new/b.txt && wsd config get editor.tabSize");
        Assert.Equal(new(0, "b\na\n1\n2\n3\n", "[ [ \"b.txt\", 1 ] ]\n"), outcome);
    }

    [Fact]
    public async Task A_retained_singleton_is_seen_and_stopped_from_another_process()
    {
        desk.Tree.Write("m.js", "// @macro: retained, singleton\n__cancellationToken.onCancellationRequested(() => console.log('asked'));\n__disposables.push({ dispose: () => console.log('disposed') })");
        using var first = desk.Start("ws", Desk.Program, "macro", "run", "../m.js");
        Assert.Contains("is retained", await first.StandardError.ReadLineAsync().WaitAsync(Tree.Patience));
        Assert.Matches("^1 .*singleton", desk.Run("macro", "run", "../m.js") is var second ? $"{second.Code} {second.Error}" : "");
        Assert.Equal(first.Id, (int)Assert.Single(JsonNode.Parse(desk.Ok("macro", "ps", "--json"))!["runs"]!.AsArray())!["processId"]!);
        desk.Ok("macro", "stop", "m");
        Assert.Equal("asked\ndisposed\n", await first.StandardOutput.ReadToEndAsync().WaitAsync(Tree.Patience));
        await first.WaitForExitAsync();
        Assert.Equal((0, ""), (first.ExitCode, desk.Ok("macro", "ps")));

        using var killed = desk.Start("ws", Desk.Program, "macro", "run", "../m.js");
        await killed.StandardError.ReadLineAsync().WaitAsync(Tree.Patience);
        killed.Kill();
        await killed.WaitForExitAsync();
        Assert.Equal("", desk.Ok("macro", "ps"));
    }

    [Fact]
    public void The_REPL_keeps_what_is_declared_and_saves_and_loads_it()
    {
        desk.Tree.Write(
            "input",
            "const a = await 20\nlet [b] = [1]\nclass C {\n  v = a + b\n}\nimport { sep } from 'path'\nnope\n{ v: new C().v, sep }\n.save ../saved.js\n.clear\ntypeof a\n.load ../saved.js\n.ts\n(a as number) * 2\n");
        var outcome = desk.Shell("wsd macro repl --runtime node < ../input");
        Assert.Equal("{ v: 21, sep: \"/\" }\n\"undefined\"\n{ v: 21, sep: \"/\" }\n40\n", outcome.Output);
        Assert.Equal((1, "error: [eval]:1: ReferenceError: nope is not defined\n"), (outcome.Code, outcome.Error));
    }

    [Fact]
    public void A_terminal_is_asked()
    {
        desk.Tree.Write("m.js", """
            const { window } = vscode;
            const answers = [await window.showWarningMessage("Sure?", "No", "Yes"), await window.showQuickPick(["a", "b", "c"], { canPickMany: true })];
            `got ${answers} ${await window.showInputBox({ validateInput: (text) => text.length < 3 && "Too short." })}`
            """);
        var output = desk.Shell(@"printf '2\n9\n1 3\nx\nlong\n' | script -qec 'wsd macro run ../m.js' /dev/null").Output;
        Assert.Matches("(?s)Too short.*got Yes,a,c long", output);
    }

    [Fact]
    public void New_macros_come_with_typings_and_the_samples_work()
    {
        desk.Tree.Write(Settings, """{"macros.sourceDirectories": ["${workspaceFolder}/.vscode/m"]}""");
        desk.Tree.Write("ws/run.sh", "#!/bin/sh\r\nc\r\nb\r\na\r\n");
        desk.Ok("trust");
        Assert.Equal(
            ".vscode/m/sort.js\n.vscode/m/macros.d.ts\n.vscode/m/jsconfig.json", desk.Ok("macro", "new", ".vscode/m/sort.js", "--template", "sort-selection"));
        desk.Ok("macro", "new", ".vscode/m/licence.js", "--template", "licence-headers");
        Assert.Equal(2, desk.Run("macro", "new", ".vscode/m/sort.js").Code);
        Assert.Equal("licence  .vscode/m/licence.js\nsort     .vscode/m/sort.js", desk.Ok("macro", "list"));

        desk.Ok("command", "run", "macros.run.sort", "--file", "run.sh", "--selection", "2-3");
        Assert.Contains("macros.sourceDirectories", desk.Run("macro", "new", "tools/hello.js").Error);
        desk.Ok("macro", "run", "licence");
        desk.Ok("macro", "run", "licence");
        Assert.Equal("#!/bin/sh\r\n# SPDX-License-Identifier: MIT\r\nb\r\nc\r\na\r\n", desk.Tree.Read("ws/run.sh"));
        Assert.Equal(desk.Tree.Read("ws/.vscode/m/macros.d.ts"), desk.Tree.Read("ws/tools/macros.d.ts"));
    }

    [Fact]
    public void A_selection_ends_with_its_document()
    {
        desk.Tree.Write("ws/a.txt", "c\nb\na");
        desk.Ok("macro", "new", "../sort.js", "--template", "sort-selection");
        desk.Ok("macro", "run", "../sort.js", "--file", "a.txt", "--selection", "2-99");
        Assert.Equal("c\na\nb", desk.Tree.Read("ws/a.txt"));
    }

    private string Fails(string code, params string[] options)
    {
        desk.Tree.Write("ws/m.js", code);
        var outcome = desk.Run(["macro", "run", "m.js", "--trust", .. options]);
        Assert.True(outcome.Code == 1, $"{code}: {outcome}");
        return outcome.Error;
    }
}
