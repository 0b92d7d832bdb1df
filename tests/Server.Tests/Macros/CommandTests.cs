using Wsd.Server.Tests.Proxy;

namespace Wsd.Server.Tests.Macros;

public class CommandTests
{
    [Fact]
    public void The_palette_ranks_what_is_enabled_and_shows_its_keys()
    {
        using var desk = new Desk(
            (
                "home/.local/share/wsd/extensions/a.b-1.0.0/package.json",
                """{"name": "b", "publisher": "a", "contributes": {"commands": [{"command": "b.sort", "title": "%sort%", "category": "B", "enablement": "editorLangId == python"}]}}"""),
            ("home/.local/share/wsd/extensions/a.b-1.0.0/package.nls.json", """{"sort": "Resort Imports"}"""),
            (
                "home/.config/wsd/User/keybindings.json",
                """[{"key": "Ctrl+K S", "command": "macros.run", "args": "${userHome}/macros/sort.js"}, {"key": "alt+s", "command": "own.sort", "when": "ready"}]"""),
            (User, """{"macros.sourceDirectories": ["${userHome}/macros"]}"""), ("home/macros/sort.js", ""), ("home/macros/deep/no.js", ""));
        using var client = desk.Serve();
        client.Request("wsd/commands/register", new { id = "own.sort", title = "Quick Sort", enablement = "ready" });
        Assert.Equal(["macros.run.sort ctrl+k s"], List(new { query = "sort" }).SkipLast(1));
        client.Refusal(-32803, "Unavailable", "wsd/commands/run", new { id = "own.sort" });

        client.Request("workspace/executeCommand", new { command = "setContext", arguments = new object[] { "ready", true } });
        Assert.Equal(["macros.run.sort ctrl+k s", "own.sort alt+s", "b.sort"], List(new { query = "sort", uri = desk.Tree.Uri("ws/a.py") }).SkipLast(1));
        client.Refusal(-32803, "AlreadyExists", "wsd/commands/register", new { id = "own.sort" });
        client.Refusal(-32602, "InvalidParams", "wsd/commands/register", new { id = "other", enablement = "a &&" });

        string[] List(object parameters) =>
            [
                .. client.Request("wsd/commands/list", parameters)!["commands"]!.AsArray()
                    .Select(command => string.Join(' ', command!["keys"]!.AsArray().Prepend(command["id"]))),
            ];
    }

    [Fact]
    public async Task A_clients_command_runs_in_that_client_for_as_long_as_it_is_there()
    {
        using var desk = new Desk();
        try
        {
            using (var editor = new Client(desk.Start("ws", Desk.Program, "connect")))
            {
                editor.Request("initialize", new { rootUri = desk.Tree.Uri("ws") });
                editor.Request("wsd/commands/register", new { id = "editor.add" });
                var running = Task.Run(() => desk.Ok("command", "run", "editor.add", "1", "two"));
                var request = Stage.RequestAt(editor, "wsd/commands/invoke");
                AssertJson("""{"id": "editor.add", "args": [1, "two"]}""", request["params"]);
                Stage.Respond(editor, request, """ "result": {"value": 3}""");
                Assert.Equal("3", await running);
                editor.EndInput();
                editor.WaitForExit();
            }

            Assert.Contains("There is no command 'editor.add'", desk.Run("command", "run", "editor.add").Error);
        }
        finally
        {
            desk.Run("stop");
        }
    }
}
