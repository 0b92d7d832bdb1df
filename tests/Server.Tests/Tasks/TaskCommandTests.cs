using static Wsd.Server.Tests.Tasks.TaskFiles;

namespace Wsd.Server.Tests.Tasks;

public class TaskCommandTests
{
    [Fact]
    public void A_task_needs_trust_and_passes_on_its_input_both_outputs_and_its_exit_code()
    {
        using var desk = With("""{"label": "a", "command": "touch ran; cat; printf '\\377' >&2; exit 7", "presentation": {"echo": false}}""");
        var refused = desk.Run("task", "run", "a");
        Assert.Equal(1, refused.Code);
        Assert.Contains("wsd trust", refused.Error);
        Assert.StartsWith("# a\ntouch ran;", desk.Ok("task", "run", "a", "--dry-run"));
        Assert.False(File.Exists(desk.Tree["ws/ran"]));

        var outcome = desk.Shell("echo typed | wsd task run a --trust 2> errors");
        Assert.Equal((7, "typed\n"), (outcome.Code, outcome.Output));
        Assert.Equal([0xFF, .. "\nerror: The task 'a' failed with exit code 7.\n"u8], File.ReadAllBytes(desk.Tree["ws/errors"]));
    }

    [Fact]
    public void Options_come_from_the_system_then_the_task_then_the_file()
    {
        using var desk = With(
            """
            {"label": "own", "type": "process", "command": "wrong", "options": {"env": {"A": "task", "B": "task", "PATH": "bin:${env:PATH}"}},
             "linux": {"command": "show", "args": ["a b"], "options": {"env": {"B": "linux"}}}, "windows": {"command": "show.exe"}},
            {"label": "inherits", "args": ["last"]},
            {"label": "sh", "command": "basename $0", "options": {"shell": {"executable": "sh"}}},
            {"label": "all", "dependsOn": ["own", "inherits", "sh"], "dependsOrder": "sequence", "group": {"kind": "build", "isDefault": true}}
            """,
            """ "command": "bin/show", "args": ["first"], "options": {"cwd": "sub", "env": {"C": "file"}} """,
            ("ws/sub/bin/show", "#!/bin/sh\necho \"${PWD##*/},$A,$B,$C,$#,$*\""));
        desk.Shell("chmod +x sub/bin/show");
        Assert.Equal("sub,task,linux,,1,a b\nsub,,,file,2,first last\nsh\n", desk.RunTask().Output);
        Assert.EndsWith("\nshow.exe", desk.Ok("task", "run", "own", "--trust", "--os", "windows", "--dry-run"));
    }

    [Fact]
    public void Dependencies_run_side_by_side_and_once_and_a_failure_ends_the_chain()
    {
        using var desk = With("""
            {"label": "base", "command": "mkfifo meeting && echo base"},
            {"label": "left", "command": "echo met > meeting", "dependsOn": "base"},
            {"label": "right", "command": "cat meeting", "dependsOn": ["base"]},
            {"label": "both", "command": "exit 3", "dependsOn": ["left", "right"]},
            {"label": "never", "command": "echo never"},
            {"label": "top", "command": "echo top", "dependsOn": ["both", "never"], "dependsOrder": "sequence"}
            """);
        var outcome = desk.RunTask("top");
        Assert.Equal((3, "base\nmet\n"), (outcome.Code, outcome.Output));
    }

    [Fact]
    public void A_background_dependency_is_waited_for_and_stopped_afterwards()
    {
        using var desk = With("""
            {"label": "serve", "command": "echo starting; echo $$ > id; echo listening; cat", "isBackground": true,
             "problemMatcher": {"pattern": {"regexp": "^$"}, "background": {"beginsPattern": "starting", "endsPattern": "listening"}}},
            {"label": "test", "command": "kill -0 $(cat id)", "dependsOn": "serve", "group": "test"}
            """);
        Assert.Equal(0, desk.RunTask("--group", "test").Code);
        desk.AssertEnded(desk.Tree.Read("ws/id"));
    }

    [Fact]
    public async Task An_interrupt_ends_all_that_the_task_started()
    {
        using var desk = With("""{"label": "a", "command": "tail -f /dev/null & a=$!; setsid tail -f /dev/null & b=$!; trap '' TERM; tail -f /dev/null & echo $$ $a $b $!; wait"}""");
        using var wsd = desk.Start("ws", Desk.Program, "task", "run", "a", "--trust");
        var ids = await wsd.StandardOutput.ReadLineAsync().WaitAsync(Tree.Patience);
        desk.Shell($"kill -TERM {wsd.Id}");
        await wsd.WaitForExitAsync().WaitAsync(Tree.Patience);
        Assert.Equal((1, 4), (wsd.ExitCode, ids!.Split(' ').Length));
        desk.AssertEnded(ids);
    }

    [Fact]
    public void What_a_task_leaves_behind_does_not_hold_up_the_run()
    {
        using var desk = With("""{"label": "a", "command": "tail -f /dev/null & echo $!"}""");
        desk.AssertEnded(desk.Ok("task", "run", "a", "--trust"));
    }

    [Fact]
    public void A_writer_ends_when_its_reader_has_gone_both_inside_a_task_and_after_wsd()
    {
        using var desk = With("""{"label": "a", "command": "while :; do echo inner; done | head -1; yes"}""");
        var outcome = desk.Shell("wsd task run a --trust | head -2");
        Assert.Equal("inner\ny\n", outcome.Output);
        Assert.EndsWith("; yes\nerror: The task 'a' was stopped, since nobody reads its output.\n", outcome.Error);
    }

    [Fact]
    public void Tasks_of_the_workspace_file_folders_packages_and_the_user_are_told_apart()
    {
        const string Build = """{"tasks": [{"label": "build", "command": "make", "args": ["${workspaceFolderBasename}", "${relativeFile}"]}]}""";
        using var desk = new Desk(
            ("ws/all.code-workspace", """
                {"folders": [{"path": "a"}, {"path": "b"}], "tasks": {"tasks": [
                  {"label": "all", "command": "echo", "args": ["${workspaceFolder:b}"], "dependsOn": ["npm: lint", {"type": "npm", "script": "x y", "path": "web/"}, "mine"]}]}}
                """),
            ("ws/a/.vscode/tasks.json", Build),
            ("ws/b/.vscode/tasks.json", Build),
            ("ws/b/package.json", """{"scripts": {"lint": "eslint ."}}"""),
            ("ws/b/yarn.lock", ""),
            ("ws/b/web/package.json", """{"packageManager": "pnpm@9.0.0", "scripts": {"x y": "true"}}"""),
            ("home/.config/wsd/User/tasks.json", """{"tasks": [{"label": "mine", "command": "true"}]}"""));
        desk.Environment["SHELL"] = "/bin/sh";
        string[] run = ["task", "run", "--workspace", "all.code-workspace", "--dry-run"];
        Assert.Contains("Name the folder: 'a' or 'b'.", desk.Run([.. run, "build"]).Error);
        Assert.Equal("# build, in a\nmake a ../b/x.c", desk.Ok([.. run, "build", "--folder", "a", "--file", "b/x.c"]));
        Assert.Equal(
            $"# npm: lint, in b\nyarn run lint\n# npm: x y - web, in b/web\npnpm run 'x y'\n# mine, in a\ntrue\n# all, in a\necho {desk.Tree["ws/b"]}",
            desk.Ok([.. run, "all"]));
    }

    [Fact]
    public void An_npm_task_has_variables_and_says_when_its_script_is_missing()
    {
        using var desk = With(
            """{"label": "web", "type": "npm", "script": "build", "path": "${workspaceFolder}/web"}, {"label": "all", "dependsOn": "web"}""",
            files: [("ws/web/package.json", "{}"), ("ws/package.json", """{"scripts": {"test": "node t.js"}}""")]);
        var outcome = desk.RunTask("all", "--dry-run");
        Assert.Equal(
            ("# web, in web\nnpm run build\n", "warning: .vscode/tasks.json:2:1: web/package.json has no script 'build'.\n"), (outcome.Output, outcome.Error));
        Assert.Equal("web           npm\nall           composite\nnpm: test     npm        test  node t.js\nnpm: install  npm", desk.Ok("task", "list"));
    }

    [Fact]
    public void Problems_become_annotations_in_which_text_stays_text()
    {
        using var desk = With("""
            {"label": "a", "command": "printf 'a,b.c|3|100%% wrong\\n::second'", "problemMatcher": {"source": "x:y", "severity": "warning",
             "pattern": [{"regexp": "^(.*)\\|(\\d+)\\|(.*)$", "file": 1, "line": 2, "message": 3}, {"regexp": "^::.*", "message": 0}]}}
            """);
        desk.Environment["GITHUB_ACTIONS"] = "true";
        Assert.EndsWith("::second\n::warning file=a%2Cb.c,line=3,endLine=3,title=x%3Ay::100%25 wrong%0A::second\n", desk.RunTask("a").Output);
    }

    [Fact]
    public void A_launch_configuration_and_a_compound_are_resolved()
    {
        using var desk = With("""{"label": "make", "command": "make", "group": {"kind": "build", "isDefault": true}}""", files: ("ws/.vscode/launch.json", """
            {"configurations": [
              {"name": "app", "program": "app", "args": ["${input:port}"], "linux": {"program": "${relativeFile}"}, "osx": {"program": "mac"}},
              {"name": "attach", "processId": "${command:pickProcess}", "url": "${port}"}],
             "compounds": [{"name": "both", "configurations": ["app", "attach"], "preLaunchTask": "${defaultBuildTask}"}, {"name": "bad", "configurations": ["apps"]}],
             "inputs": [{"id": "port", "type": "promptString", "default": "80"}]}
            """));
        Desk.AssertJson(
            """
            {"name": "both", "preLaunchTask": "make", "configurations": [
              {"name": "app", "program": "a b.c", "args": ["80"]}, {"name": "attach", "processId": "${command:pickProcess}", "url": "${port}"}]}
            """,
            System.Text.Json.Nodes.JsonNode.Parse(desk.Ok("launch", "resolve", "both", "--file", "a b.c")));
        Assert.Matches(@"launch.json:4:\d+: There is no launch configuration 'apps'. Did you mean 'app'\?", desk.Run("launch", "resolve", "bad").Error);
        Assert.Matches(@"app\s*\nattach\s*\nboth +compound\n", desk.Ok("launch", "list"));

        desk.Tree.Write("ws/.vscode/launch.json", System.Text.Encoding.Latin1.GetBytes("""{"configurations": [{"name": "app", "program": "é"}]}"""));
        Assert.Contains("launch.json:1:49: These bytes are not valid", desk.Run("launch", "resolve", "app").Error);
    }
}
