using Wsd.Server.Lsp;

namespace Wsd.Server.Tests.Daemon;

public sealed class RemoteTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_remote_is_that_of_each_clients_environment_unless_it_names_one()
    {
        using var local = desk.Join();
        Assert.Null(local.Request("wsd/workspace/info")!["remoteName"]);
        foreach (var (variable, name) in new[]
        {
            ("WSL_DISTRO_NAME", "wsl"),
            ("SSH_CONNECTION", "ssh-remote"),
            ("REMOTE_CONTAINERS", "dev-container"),
            ("CODESPACES", "codespaces"),
        })
        {
            desk.Environment[variable] = "true";
            using var client = desk.Join();
            Assert.Equal(name, (string?)client.Request("wsd/workspace/info")!["remoteName"]);
            AssertJson("true", client.Request("wsd/context/evaluate", new { expression = $"remoteName == '{name}'" })!["value"]);
        }

        using Client alone = desk.Serve(), named = desk.Bridge().Initialize(new { initializationOptions = new { remoteName = "tunnel" } });
        Assert.Equal(["codespaces", "tunnel"], new[] { alone, named }.Select(client => (string?)client.Request("wsd/workspace/info")!["remoteName"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_map_translates_uris_and_never_text(bool throughDaemon)
    {
        const string Root = "file:///c%3A/app", Document = $"{Root}/.vscode/settings.json";
        string[] flags = ["--map", $@"C:\app={desk.Tree["ws"]}"];
        using var client = (throughDaemon ? desk.Bridge(flags) : desk.Connect(flags)).Initialize(new { rootUri = "file:///C:/app" });
        AssertJson($$"""[{"uri": "{{Root}}", "name": "ws"}]""", client.Request("wsd/workspace/info")!["folders"]);

        var value = new { uri = $"{Root}/a", target = desk.Tree.Uri("ws/b") };
        Assert.Equal(Document, (string?)client.Request("wsd/config/update", new { key = "k", value, target = "folder", uri = $"{Root}/a" })!["uri"]);
        Assert.Contains(value.uri, desk.Tree.Read(Settings));
        Assert.Equal(value.target, (string?)client.Get("k")!["target"]);

        client.Notify(
            "textDocument/didOpen", new { textDocument = new { uri = Document, languageId = "jsonc", version = 1, text = """{"editor.tabSzie": 2}""" } });
        var published = client.Notification("textDocument/publishDiagnostics");
        Assert.Equal(Document, (string?)published["uri"]);
        client.Send("workspace/executeCommand", $$"""{"command": "wsd.applyEdit", "arguments": [{"changes": {"{{Document}}": []} }]}""");
        AssertJson($$"""{"{{Document}}": []}""", client.Notification("workspace/applyEdit")["edit"]!["changes"]);
    }

    [Theory]
    [InlineData("""{"uri":"file:///r/a+b%20c"}""", """{"uri":"file:///l/a+b%20c"}""")]
    [InlineData("""{"uris":["file:///r","file:///r/in/x","file:///rx","file:\/\/\/r\/y\/"]}""", """{"uris":["file:///l","file:///inner/x","file:///rx","file:///l/y"]}""")]
    [InlineData("""{"changes":{"file:///r/é":[{"newText":"file:///r/a"}],"file:///r/b":[]}}""", """{"changes":{"file:///l/é":[{"newText":"file:///r/a"}],"file:///l/b":[]}}""")]
    [InlineData("""{"changes":[{"uri":"file:///r/a","after":{"uri":"file:///r/a"}},{"uri":"file:///r/b"}]}""", """{"changes":[{"uri":"file:///l/a","after":{"uri":"file:///r/a"}},{"uri":"file:///l/b"}]}""")]
    [InlineData("""{"text":"file:///r/a","globalValue":[{"uri":"file:///r/a"}],"\ud800":1}""", null)]
    public void Only_fields_that_are_uris_are_translated(string here, string? there) =>
        Assert.Equal(there ?? here, new UriMap(["/l=/r", "/inner=/r/in"]).ToClient(here));
}
