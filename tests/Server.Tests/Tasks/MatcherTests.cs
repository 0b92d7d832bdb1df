using System.Text.Json.Nodes;
using static Wsd.Server.Tests.Tasks.TaskFiles;

namespace Wsd.Server.Tests.Tasks;

public class MatcherTests
{
    [Fact]
    public void Named_and_written_matchers_find_problems()
    {
        (string Matcher, string Output, string Expected)[] cases =
        [
            ("\"$tsc\"", "a.ts(2,5): error TS2322: No.\r\n\e[96mb.ts\e[0m:3:1 - warning TS1: Hm.", "a.ts 1:4-1:4 error 2322 No.|b.ts 2:0-2:0 warning 1 Hm."),
            ("\"$gcc\"", "a.c: In function 'f':\na.c:3:9: fatal error: x.h: missing\na.c:3:9: fatal error: x.h: missing\n", "a.c 2:8-2:8 error  x.h: missing"),
            ("\"$msCompile\"", "  1>a.cs(1,2,3,4): warning CS0168: Unused [p.csproj]\n", "a.cs 0:1-2:3 warning CS0168 Unused [p.csproj]"),
            (
                "\"$eslint-stylish\"",
                "\n./a.js\n  1:2  error  One  semi\n  3:4  warning  Two  eqeqeq\n\n  5:6  error  Of no file\n",
                "a.js 0:1-0:1 error semi One|a.js 2:3-2:3 warning eqeqeq Two"),
            ("\"$eslint-compact\"", "a.js: line 1, col 2, Error - One (two). (semi)\n", "a.js 0:1-0:1 error semi One (two)."),
            ("\"$go\"", "# pkg\n./a.go:7: undefined: x\n", "a.go 6:0-6:2147483647 error  undefined: x"),
            ("\"$go\"", "a\0b.go:1:1: Of no file\na.go:1:1: x\n", "a.go 0:0-0:0 error  x"),
            ("\"$rustc\"", "error[E0425]: not found\n --> a.rs:2:5\n", "a.rs 1:4-1:4 error E0425 not found"),
            ("\"$theirs\"", "a.x!note!Look\n", "a.x 0:0-0:0 info  Look"),
            ("""{"base": "$go", "fileLocation": ["relative", "${workspaceFolder}/sub"]}""", "a.go:1:1: x\n", "sub/a.go 0:0-0:0 error  x"),
            ("""{"base": "$go", "fileLocation": ["search", {"include": ["."], "exclude": ["old"]}]}""", "deep.go:1:1: x\n", "sub/in/deep.go 0:0-0:0 error  x"),
            (
                """["$tcs", {"pattern": {"regexp": "("}}, {"pattern": {"regexp": "^(a+)+\\1b$"}}, "$go"]""",
                new string('a', 60) + "\na.go:1:1: x\n",
                "a.go 0:0-0:0 error  x"),
        ];
        using var desk = With(
            string.Join(",\n", cases.Select((each, i) => $$"""{"label": "{{i}}", "command": "cat {{i}}.txt", "problemMatcher": {{each.Matcher}}}""")),
            files:
            [
                .. cases.Select((each, i) => ($"ws/{i}.txt", each.Output)), ("ws/sub/in/deep.go", ""), ("ws/old/deep.go", ""),
                ("extensions/some.one-1.0.0/package.json", """
                    {"publisher": "some", "name": "one", "version": "1.0.0", "contributes": {
                      "problemPatterns": [{"name": "bangs", "regexp": "^(.*)!(.*)!(.*)$", "kind": "file", "severity": 2, "message": 3}],
                      "problemMatchers": [{"name": "theirs", "pattern": "$bangs"}]}}
                    """),
            ]);
        using var client = desk.Serve("--trust", "--extensions-dir", desk.Tree["extensions"]);
        var results = cases.Select((_, i) => client.Request("wsd/tasks/run", new { label = $"{i}" })!).ToList();
        Assert.Equal(cases.Select(each => each.Expected), results.Select(result => string.Join('|', result["problems"]!.AsArray().Select(Show))));
        Assert.Matches(
            @"(?s)tasks.json:13:.*Did you mean '\$tsc'.*not a valid regular expression.*given up", string.Join('\n', results[^1]["warnings"]!.AsArray()));

        string Show(JsonNode? problem) =>
            $"{((string)problem!["uri"]!)[(desk.Tree.Uri("ws").Length + 1)..]} {At(problem["range"]!["start"]!)}-{At(problem["range"]!["end"]!)} {problem["severity"]} {problem["code"]} {problem["message"]}";

        static string At(JsonNode position) => $"{position["line"]}:{position["character"]}";
    }

    [Fact]
    public void A_watcher_replaces_its_diagnostics_in_each_round_and_serves_later_runs()
    {
        using var desk = With("""
            {"label": "watch", "isBackground": true, "problemMatcher": "$tsc-watch",
             "command": "mkfifo next; echo 'a.ts(1,1): error TS1: Old'; echo '1:02:03 - Found 1 error. Watching for file changes.'; cat next; cat"},
            {"label": "change", "dependsOn": "watch", "command": "printf '%s\\n' '1:02:04 - File change detected. Starting incremental compilation...' 'b.ts(1,1): error TS2: New' > next"}
            """);
        using var client = desk.Serve("--trust");
        Assert.Equal("ready", (string?)client.Request("wsd/tasks/run", new { label = "watch" })!["status"]);
        Assert.Equal("Old", (string?)Diagnostics(client, "a.ts", 1)[0]!["message"]);
        Assert.Equal("succeeded", (string?)client.Request("wsd/tasks/run", new { label = "change" })!["status"]);
        Assert.Empty(Diagnostics(client, "a.ts", 0));
        Assert.Equal("New", (string?)Diagnostics(client, "b.ts", 1)[0]!["message"]);

        Desk.AssertJson("""{"tasks": [{"label": "watch", "status": "ready", "folder": "ws"}]}""", client.Request("wsd/tasks/running", new { }));
        Assert.Equal("stopped", (string?)client.Request("wsd/tasks/stop", new { label = "watch" })!["tasks"]![0]!["status"]);
        Assert.Empty(client.Request("wsd/tasks/running", new { })!["tasks"]!.AsArray());
    }

    [Fact]
    public void A_lens_runs_a_task_and_a_later_task_of_the_same_owner_clears_its_diagnostics()
    {
        using var desk = With("""
            {"label": "broken", "command": "echo 'a.c:1:1: error: No'; exit 2", "problemMatcher": "$gcc"},
            {"label": "mended", "command": "true", "problemMatcher": "$gcc", "group": "build"}
            """);
        using var client = desk.Serve("--trust");
        var lenses = client.Request("textDocument/codeLens", new { textDocument = new { uri = desk.Tree.Uri(TasksPath) } })!.AsArray();
        Assert.Equal([1, 2], lenses.Select(lens => (int)lens!["range"]!["start"]!["line"]!));
        Assert.Equal(2, (int?)client.Request("workspace/executeCommand", lenses[0]!["command"]));
        Assert.Equal("The task 'broken' failed with exit code 2.", (string?)client.Notification("window/showMessage")["message"]);
        Assert.Equal("gcc", (string?)Diagnostics(client, "a.c", 1)[0]!["source"]);

        Assert.Equal(0, (int?)client.Request("workspace/executeCommand", new { command = "workbench.action.tasks.build" }));
        Assert.Empty(Diagnostics(client, "a.c", 0));
    }

    private static JsonArray Diagnostics(Client client, string name, int count) =>
        client.Next(message => (string?)message["method"] == "textDocument/publishDiagnostics"
        && ((string)message["params"]!["uri"]!).EndsWith(name, StringComparison.Ordinal)
        && message["params"]!["diagnostics"]!.AsArray().Count == count)["params"]!["diagnostics"]!.AsArray();
}
