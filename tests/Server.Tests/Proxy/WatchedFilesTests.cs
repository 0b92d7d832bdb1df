namespace Wsd.Server.Tests.Proxy;

public sealed class WatchedFilesTests : IDisposable
{
    private const string Method = "workspace/didChangeWatchedFiles";

    private readonly Desk desk = new(("ws/a.py", ""), ("ws/conf/a.toml", ""), ("ws/b.toml", ""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_server_gets_the_changes_that_it_registered_for_behind_an_editor_that_cannot_watch()
    {
        using var stage = new Stage(desk, "server").Start();
        Assert.True((bool)stage.Greeting["capabilities"]!["workspace"]!["didChangeWatchedFiles"]!["dynamicRegistration"]!);
        stage.Server.Request("client/registerCapability", new
        {
            registrations = new[]
            {
                Watching("py", new { globPattern = "**/*.py", kind = 4 }),
                Watching("toml", new { globPattern = new { baseUri = desk.Tree.Uri("ws/conf"), pattern = "*.toml" } }),
            },
        });
        desk.Tree.Write("ws/new.py", "");
        Expect(stage, "ws/a.py", "ws/b.toml");

        stage.Server.Request("client/unregisterCapability", new { unregisterations = new[] { new { id = "py", method = Method } } });
        Expect(stage, "ws/conf/a.toml", "ws/new.py");
        Assert.Empty(Stage.Rest(stage.Server, stage.Editor));
    }

    [Fact]
    public void An_editor_that_can_watch_is_left_to_it()
    {
        var capabilities = new { workspace = new { didChangeWatchedFiles = new { dynamicRegistration = true } } };
        using var stage = new Stage(desk, "server").StartWith(new { rootUri = desk.Tree.Uri("ws"), capabilities });
        stage.Server.Send("client/registerCapability", new { registrations = new[] { Watching("py", new { globPattern = "**/*.py" }) } });
        Assert.Equal("py", (string?)Stage.RequestAt(stage.Editor, "client/registerCapability")["params"]!["registrations"]![0]!["id"]);
    }

    private static object Watching(string id, object watcher) => new { id, method = Method, registerOptions = new { watchers = new[] { watcher } } };

    private void Expect(Stage stage, string watched, string unwatched)
    {
        File.Delete(desk.Tree[unwatched]);
        File.Delete(desk.Tree[watched]);
        AssertJson($$"""[{"uri": "{{desk.Tree.Uri(watched)}}", "type": 3}]""", stage.Server.Notification(Method)["changes"]);
    }
}
