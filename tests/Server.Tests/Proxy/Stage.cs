using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Proxy;

/// <summary>A real <c>wsd proxy</c>, with the test playing both the editor and, through two named pipes, the server.</summary>
internal sealed class Stage : IDisposable
{
    public const string Pushed = "workspace/didChangeConfiguration";

    private readonly Desk desk;
    private readonly Process proxy;

    /// <param name="name">What the server's program is called.</param>
    public Stage(Desk desk, string name, params string[] options)
    {
        this.desk = desk;
        desk.Tree.Run(".", "mkfifo", "up", "down");
        desk.Tree.Write($"bin/{name}", "#!/bin/sh\ncat < up & exec cat > down\n");
        File.SetUnixFileMode(desk.Tree[$"bin/{name}"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        proxy = desk.Start(".", Desk.Program, ["proxy", .. options, "--", $"bin/{name}", "--stdio"]);
        Editor = new(proxy);
        Server = new(desk.Start(".", "sh", "-c", "cat < down & exec cat > up"));
    }

    public Client Editor { get; }

    public Client Server { get; }

    /// <summary>The params of <c>initialize</c> as the server got them.</summary>
    public JsonNode Greeting { get; private set; } = null!;

    public JsonNode? FirstPush { get; private set; }

    /// <param name="rest">The response's members after its id.</param>
    public static void Respond(Client side, JsonNode request, string rest) =>
        side.SendRaw(Client.Frame($$"""{"jsonrpc": "2.0", "id": {{request["id"]!.ToJsonString()}}, {{rest}}}"""));

    public static JsonObject RequestAt(Client side, string method) => side.Next(message => (string?)message["method"] == method);

    /// <summary>Gives all that has reached a side and is unclaimed, once a message that the other sends now has reached it too.</summary>
    public static List<JsonObject> Rest(Client from, Client to)
    {
        from.Notify("test/mark");
        RequestAt(to, "test/mark");
        return to.Unclaimed;
    }

    public Stage Start(bool editorAnswers = false, object? options = null) =>
        StartWith(
            new { rootUri = desk.Tree.Uri("ws"), capabilities = new { workspace = new { configuration = editorAnswers } }, initializationOptions = options });

    public Stage StartWith(object initialize)
    {
        var id = Editor.Send("initialize", initialize);
        var request = RequestAt(Server, "initialize");
        Greeting = request["params"]!;
        Respond(Server, request, """ "result": {"capabilities": {}}""");
        Editor.Reply(id);
        Editor.Notify("initialized", new { });
        Assert.Equal("initialized", (string?)Server.Next(_ => true)["method"]);
        FirstPush = NextPush();
        return this;
    }

    public JsonNode? NextPush() => Server.Notification(Pushed)["settings"];

    public void EditorPushes(string settings) => Editor.Notify(Pushed, new { settings = JsonSerializer.Deserialize<JsonElement>(settings) });

    /// <summary>The server's question, behind an editor that does not answer such.</summary>
    public JsonNode? Ask(string section, string? path = null) =>
        Server.Request("workspace/configuration", new { items = new[] { new { section, scopeUri = path is null ? null : desk.Tree.Uri(path) } } })![0];

    /// <summary>Ends the proxy, and gives its standard error.</summary>
    public string Finish()
    {
        Editor.EndInput();
        Editor.WaitForExit();
        return proxy.StandardError.ReadToEnd();
    }

    public void Dispose()
    {
        Editor.EndInput();
        proxy.WaitForExit(Tree.Patience);
        Editor.Dispose();
        Server.Dispose();
    }
}
