using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Mcp;

/// <summary>A client of a real <c>wsd mcp</c>, which speaks one line of JSON at a time.</summary>
internal sealed class AgentClient : IDisposable
{
    private int lastId;

    public AgentClient(Desk desk, params string[] arguments)
    {
        Server = desk.Start("ws", Desk.Program, ["mcp", .. arguments]);
        Request("initialize", new { protocolVersion = "2025-06-18", capabilities = new { }, clientInfo = new { name = "test", version = "1" } });
        Server.StandardInput.WriteLine("""{"jsonrpc": "2.0", "method": "notifications/initialized"}""");
    }

    public Process Server { get; }

    public JsonNode Request(string method, object parameters)
    {
        Server.StandardInput.WriteLine(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = ++lastId, method, @params = parameters }));
        var reply =
            JsonNode.Parse(Server.StandardOutput.ReadLineAsync().WaitAsync(Tree.Patience).Result ?? throw new IOException(Server.StandardError.ReadToEnd()))!;
        Assert.Equal(lastId, (int?)reply["id"]);
        return reply;
    }

    /// <summary>The text of a tool that must succeed, and its notes if it has any.</summary>
    public string[] Use(string name, object? arguments = null) => Call(name, arguments, isError: false);

    public string Refusal(string name, object arguments) => Call(name, arguments, isError: true)[0];

    public void Dispose()
    {
        Server.Kill(entireProcessTree: true);
        Server.WaitForExit();
        Server.Dispose();
    }

    private string[] Call(string name, object? arguments, bool isError)
    {
        var reply = Request("tools/call", new { name, arguments });
        Assert.True((bool?)reply["result"]?["isError"] == isError, $"{name} {JsonSerializer.Serialize(arguments)}: {reply.ToJsonString()}");
        return [.. reply["result"]!["content"]!.AsArray().Select(part => (string)part!["text"]!)];
    }
}
