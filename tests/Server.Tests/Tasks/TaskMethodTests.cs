using static Wsd.Server.Tests.Tasks.TaskFiles;

namespace Wsd.Server.Tests.Tasks;

public class TaskMethodTests
{
    private const string Run = "wsd/tasks/run";
    private const string Waits = """{"label": "waits", "command": "tail -f /dev/null & echo $$ $!; wait"}""";

    [Fact]
    public void An_input_is_given_else_asked_for_once_else_its_default()
    {
        using var desk = With("""{"label": "a", "command": "echo ${input:text} ${input:pick} ${input:text}"}""", """
            "inputs": [
              {"id": "text", "type": "promptString", "default": "usual"},
              {"id": "pick", "type": "pickString", "options": ["one", {"label": "Second", "value": "two"}]}]
            """);
        using var client = desk.Serve("--trust");
        Assert.Equal("usual two usual\n", (string?)client.Request(Run, new { label = "a", inputs = new { pick = "Second" } })!["output"]);
        Assert.Contains("The input 'pick' has no value and no default", client.Refusal(-32602, "InvalidParams", Run, new { label = "a" }));
        Assert.Contains("must be 'one' or 'two'", client.Refusal(-32602, "InvalidParams", Run, new { label = "a", inputs = new { pick = "three" } }));
        Assert.Contains("Did you mean 'text'?", client.Refusal(-32602, "InvalidParams", Run, new { label = "a", inputs = new { txet = "" } }));

        client.Request("wsd/subscribe", new { topics = new[] { "prompts" } });
        var asked = client.Send(Run, new { label = "a" });
        Answer("wsd/window/input", """{"value": "typed"}""");
        Answer("wsd/window/pick", """{"picked": [0]}""");
        Assert.Equal("typed one typed\n", (string?)client.Reply(asked)["result"]!["output"]);

        var dismissed = client.Send(Run, new { label = "a" });
        Answer("wsd/window/input", "{}");
        Assert.Equal("Stopped", (string?)client.Reply(dismissed)["error"]!["data"]!["code"]);

        void Answer(string method, string result) =>
            client.SendRaw(Client.Frame(
                $$"""{"jsonrpc": "2.0", "id": {{client.Next(message => (string?)message["method"] == method)["id"]!.ToJsonString()}}, "result": {{result}}}"""));
    }

    [Fact]
    public void Variables_count_in_the_default_and_the_options_of_an_input_but_not_in_what_is_typed()
    {
        using var desk = With(
            """{"label": "a", "command": "printf [%s] ${input:text} ${input:pick}"}, {"label": "loop", "command": "echo ${input:loop}"}""", """
            "inputs": [
              {"id": "text", "type": "promptString", "default": "${workspaceFolderBasename} *"},
              {"id": "pick", "type": "pickString", "options": [{"label": "Secret", "value": "-${input:secret}"}]},
              {"id": "secret", "type": "promptString", "password": true, "default": "word"},
              {"id": "loop", "type": "promptString", "default": "${input:loop}"}]
            """);
        using var client = desk.Serve("--trust");
        var result = client.Request(Run, new { label = "a", inputs = new { pick = "Secret" } })!;
        Assert.Equal(("[ws *][-word]", "printf [%s] 'ws *' ***"), ((string?)result["output"], (string?)result["commands"]![0]!["commandLine"]));
        Assert.Equal(
            "[${env:HOME}][-word]", (string?)client.Request(Run, new { label = "a", inputs = new { text = "${env:HOME}", pick = "Secret" } })!["output"]);
        Assert.Equal("VariableCycle", (string?)client.Reply(client.Send(Run, new { label = "loop" }))["error"]!["data"]!["code"]);
    }

    [Fact]
    public void A_task_ends_though_what_it_left_behind_never_stops_writing()
    {
        using var desk = With("""{"label": "a", "command": "trap '' HUP; yes \"$(printf %999s)\" &"}""");
        using var client = desk.Serve("--trust");

        // Output for a subscriber is slowed down, so the pipe is never found empty.
        client.Request("wsd/subscribe", new { topics = new[] { "tasks" } });
        Assert.Equal("succeeded", (string?)client.Request(Run, new { label = "a" })!["status"]);
    }

    [Fact]
    public void Output_streams_and_cancelling_or_leaving_ends_the_processes()
    {
        using var desk = With(Waits);
        using var client = desk.Serve("--trust");
        client.Request("wsd/subscribe", new { topics = new[] { "tasks" } });
        var id = client.Send(Run, new { label = "waits" });
        var ids = (string)client.Notification("wsd/tasks/output")["text"]!;
        Assert.Equal("Conflict", (string?)client.Reply(client.Send(Run, new { label = "waits" }))["error"]!["data"]!["code"]);
        client.Notify("$/cancelRequest", new { id });
        Assert.Equal(-32800, (int?)client.Reply(id)["error"]!["code"]);
        desk.AssertEnded(ids);
        Assert.Equal(["running", "stopped"], Enumerable.Range(0, 2).Select(_ => (string?)client.Notification("wsd/tasks/didChange")["status"]));

        client.Send(Run, new { label = "waits" });
        ids = (string)client.Notification("wsd/tasks/output")["text"]!;
        client.EndInput();
        client.WaitForExit();
        desk.AssertEnded(ids);
    }

    [Fact]
    public void A_result_has_the_end_of_the_output_and_says_when_time_ran_out()
    {
        using var desk = With(Waits + """, {"label": "long", "command": "seq 100000"}""");
        using var client = desk.Serve("--trust");
        var result = client.Request(Run, new { label = "long" })!;
        Assert.Equal((0, true, 65536), ((int)result["exitCode"]!, (bool)result["truncated"]!, ((string)result["output"]!).Length));
        Assert.EndsWith("\n100000\n", (string?)result["output"]);

        result = client.Request(Run, new { label = "waits", timeout = 0.2 })!;
        Assert.Equal(("timedOut", null), ((string?)result["status"], (int?)result["exitCode"]));
    }

    [Fact]
    public void A_mistake_is_named_with_its_line_before_anything_runs()
    {
        (string Task, string Expected)[] cases =
        [
            (""" "dependsOn": ["first", "frist"] """, "There is no task 'frist'. Did you mean 'first'?"),
            (""" "dependsOn": "1" """, "in a circle: 1 -> 1."),
            (""" "dependsOn": "first", "type": "cmake" """, "has the type 'cmake'"),
            (""" "dependsOn": "first", "command": "cc ${file}" """, "${file} has no value: no file was named."),
            (""" "command": "echo ${input:none}" """, "no entry with the id 'none'"),
            (""" "command": "echo ${command:some.thing}" """, "--input command:some.thing=VALUE"),
            (""" "command": "echo ${config:no.such}" """, "the setting has no value"),
            (""" "command": "echo", "args": [1] """, "must be a string"),
            (""" "command": "echo", "options": [] """, "'options' must be an object"),
            (""" "command": "echo \u0000" """, "NUL"),
            (""" "command": "echo", "options": {"cwd": "\u0000"} """, "NUL"),
            (""" "command": "echo", "options": {"cwd": "gone"} """, "gone does not exist"),
            (""" "command": "no such", "type": "process" """, "no such program on PATH. A whole command line needs"),
            (""" "windows": {"command": "dir"} """, "neither a 'command' for linux"),
        ];
        using var desk = With(
            string.Concat(cases.Select((each, i) => $"{{\"label\": \"{i}\", {each.Task}}},\n")) + """{"label": "first", "command": "touch ran"}""");
        using var client = desk.Serve("--trust");
        Assert.All(cases, (each, i) =>
        {
            var message = (string?)client.Reply(client.Send(Run, new { label = $"{i}" }))["error"]?["message"];
            Assert.StartsWith($"{desk.Tree[TasksPath]}:{i + 2}:", message);
            Assert.Contains(each.Expected, message);
        });

        desk.Tree.Write(TasksPath, """{"tasks": [{"label": "first", "command": "touch", "args": ["ran" "too"]}]}""");
        Assert.StartsWith("error: .vscode/tasks.json:1:", desk.RunTask("first").Error);
        Assert.False(File.Exists(desk.Tree["ws/ran"]));
    }

    [Fact]
    public void A_confined_client_cannot_run_a_task()
    {
        using var desk = With("""{"label": "a", "command": "touch ran", "group": "build"}""");
        using var daemon = new Foreground(desk, "--web", "--trust");
        using var client = daemon.OpenWeb().Initialize(new { rootUri = desk.Tree.Uri("ws") });
        Assert.Equal("NoPermission", (string?)client.Reply(client.Send(Run, new { label = "a" }))["error"]!["data"]!["code"]);
        Assert.Equal(
            "NotFound", (string?)client.Reply(client.Send("wsd/commands/run", new { id = "workbench.action.tasks.build" }))["error"]!["data"]!["code"]);
        Assert.False(File.Exists(desk.Tree["ws/ran"]));
    }
}
