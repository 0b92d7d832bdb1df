using System.Text.RegularExpressions;

namespace Wsd.Server.Tests.Mcp;

public sealed class McpToolTests : IDisposable
{
    private readonly Desk desk = new(
        (User, """{"service.token": "a1b2c3d4e5f6"}"""),
        (Settings, """{"editor.tabSize": 2, "editor.fontSize": "big", "macros.sourceDirectories": ["macros"]}"""),
        ("ws/AGENTS.md", "Be brief."),
        ("ws/src/main.py", "import os\nprint('é')\n"),
        ("ws/src/deep/util.py", ""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void An_offset_past_the_end_is_not_told_as_an_empty_file_or_folder()
    {
        desk.Tree.Write("ws/dir/a", "text");
        using var agent = new AgentClient(desk);
        Assert.StartsWith("There are no lines here.", agent.Use("read_file", new { path = "dir/a", offset = 9, length = 1 })[0]);
        Assert.Equal(["The offset is past the last of 1 entries."], agent.Use("list_directory", new { path = "dir", offset = 9 }));
    }

    [Fact]
    public void By_default_it_reads_and_does_nothing_else()
    {
        using var agent = new AgentClient(desk);
        Assert.All(agent.Request("tools/list", new { })["result"]!["tools"]!.AsArray(), tool => Assert.True((bool?)tool!["annotations"]!["readOnlyHint"]));
        Assert.Contains("--allow edit", agent.Refusal("create_file", new { path = "x" }));
        Assert.Contains("--allow run", agent.Refusal("run_macro", new { name = "x" }));
        Assert.Equal(-32602, (int?)agent.Request("tools/call", new { name = "nothing" })["error"]!["code"]);
        Assert.Contains("has no argument 'scope'", agent.Refusal("find_files", new { include = "**", scope = "all" }));
        Assert.Contains("'startLine' must be", agent.Refusal("read_file", new { path = "AGENTS.md", startLine = 0 }));

        Assert.Equal("deep/\nmain.py (22 bytes)\n", agent.Use("list_directory", new { path = "src" })[0]);
        Assert.Equal("src/\n  deep/ …\n  main.py\n", agent.Use("directory_tree", new { path = "src", depth = 1 })[0]);
        Assert.Equal(
            ["src/deep/util.py", "src/main.py"],
            agent.Use("find_files", new { include = "**/*.py" })[0].Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
        Assert.Equal(["src/main.py-1- import os\nsrc/main.py:2:1: print('é')\n"], agent.Use("search_text", new { pattern = "print", contextLines = 1 }));
        Assert.Contains(
            "workspace .vscode/settings.json:1: editor.tabSize = 2", agent.Use("explain_setting", new { key = "editor.tabSize", path = "src/main.py" })[0]);
        Assert.All(
            ["service", "service.token"],
            key => Assert.Matches(@"\A(?!.*a1b2)(?s).*\*{12}", agent.Use("explain_setting", new { key })[0].ReplaceLineEndings(" ")));
        Assert.Matches(@"settings.json:1:\d+: .*\[invalid-value\]", agent.Use("check_workspace")[0]);

        var rules = (string?)Assert.Single(agent.Request("resources/list", new { })["result"]!["resources"]!.AsArray())!["uri"];
        Assert.Equal("Be brief.", (string?)agent.Request("resources/read", new { uri = rules })["result"]!["contents"]![0]!["text"]);
        Assert.Equal(-32002, (int?)agent.Request("resources/read", new { uri = desk.Tree.Uri(User) })["error"]!["code"]);

        agent.Server.StandardInput.WriteLine(
            """{"jsonrpc": "2.0", "id": "last", "method": "tools/call", "params": {"name": "read_file", "arguments": {"path": "AGENTS.md"}}}""");
        agent.Server.StandardInput.Close();
        Assert.Contains("Be brief.", agent.Server.StandardOutput.ReadLine());
        Assert.True(agent.Server.WaitForExit(Tree.Patience));
        Assert.Equal(0, agent.Server.ExitCode);
    }

    [Fact]
    public void What_is_cut_says_so_and_the_pages_make_up_the_file()
    {
        var text = string.Concat(
            Enumerable.Range(0, 5000)
                .Select(line => line == 2500 ? "x" + string.Concat(Enumerable.Repeat("😀", 50_000)) + "\r\n" : $"line {line} of some length\r\n"));
        desk.Tree.Write("ws/long.txt", text);
        using var agent = new AgentClient(desk);
        var (read, startLine, startColumn) = ("", 1, 1);
        while (startLine > 0)
        {
            var page = agent.Use("read_file", new { path = "long.txt", startLine, startColumn });
            Assert.InRange(page[0].Length, 1, 40_000);
            var next = Regex.Match(page[1], @"go on with startLine (\d+)(?: and startColumn (\d+))?").Groups;
            (read, startLine, startColumn) = (
                read + page[0], int.TryParse(next[1].Value, out var line) ? line : 0, int.TryParse(next[2].Value, out var column) ? column : 1);
        }

        Assert.Equal(text, read);
        Assert.Contains("Cut at 200 matches", agent.Use("search_text", new { pattern = "line" })[1]);
        Assert.Contains("Cut at 40,000 characters", agent.Use("search_text", new { pattern = "line", maxResults = 2000 })[1]);
        Assert.Contains("go on with offset 1", agent.Use("list_directory", new { maxResults = 1 })[1]);
    }

    [Fact]
    public void A_task_gives_its_code_the_end_of_its_output_and_its_problems()
    {
        desk.Tree.Write("ws/.vscode/tasks.json", """
            {
              "version": "2.0.0",
              "tasks": [{"label": "build", "type": "shell", "command": "cat; seq 20000; echo src/main.py:2:3: ${input:kind}: odd; exit 3", "problemMatcher": "$gcc"}],
              "inputs": [{"id": "kind", "type": "promptString"}]
            }
            """);
        desk.Tree.Write("elsewhere/package.json", """{"scripts": {"x": "true"}}""");
        using var agent = new AgentClient(desk, "--allow", "run");
        Assert.Equal(["build  (shell)\n"], agent.Use("list_tasks"));
        Assert.Contains("wsd trust", agent.Refusal("run_task", new { label = "build", inputs = new { kind = "error" } }));
        desk.Ok("trust");
        Assert.Contains("outside the workspace", agent.Refusal("run_task", new { label = "npm: x - ../elsewhere" }));
        Assert.Matches(
            @"(?s)\Abuild exited with code 3.{20000,20010}src/main.py:2:3: error: odd \[gcc\]\n\z",
            agent.Refusal("run_task", new { label = "build", inputs = new { kind = "error" } }));
        Assert.Equal(["src/main.py:2:3: error: odd [gcc]\n"], agent.Use("read_problems", new { path = "src" }));
        agent.Refusal("run_task", new { label = "build", inputs = new { kind = "fine" } });
        Assert.Equal(["There are no problems.\n"], agent.Use("read_problems"));

        desk.Tree.Run(".", "bash", "-c", $"kill {agent.Server.Id}");
        Assert.True(agent.Server.WaitForExit(Tree.Patience));
    }

    [Fact]
    public void A_macro_of_the_library_runs_once_the_workspace_is_trusted()
    {
        desk.Tree.Write("ws/macros/lint.js", """
            const editor = vscode.window.activeTextEditor;
            await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), "# "));
            vscode.languages.createDiagnosticCollection().set(editor.document.uri, [new vscode.Diagnostic(new vscode.Range(1, 0, 1, 1), "Odd.")]);
            console.log("logged");
            42
            """);
        desk.Tree.Write("ws/other.js", "1");
        using var agent = new AgentClient(desk, "--allow", "run");
        Assert.Contains("wsd trust", agent.Refusal("run_macro", new { name = "lint" }));
        desk.Ok("trust");
        Assert.Contains("no macro 'other.js'", agent.Refusal("run_macro", new { name = "other.js" }));
        Assert.Contains("outside the workspace", agent.Refusal("run_macro", new { name = "lint", path = "../elsewhere" }));
        Assert.Equal(
            ["lint gave 42\nsrc/main.py:2:1: error: Odd. [lint]\nlogged\n", "Restoring checkpoint 1 undoes this."],
            agent.Use("run_macro", new { name = "lint", path = "src/main.py" }));
        Assert.StartsWith("# import", desk.Tree.Read("ws/src/main.py"));
        Assert.Equal(["src/main.py:2:1: error: Odd. [lint]\n"], agent.Use("read_problems"));
    }
}
