using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Harness;

/// <summary>A JSON-RPC client of a real server process. Anything on its output that is not a well-formed frame fails the test.</summary>
internal sealed class Client : IDisposable
{
    private readonly Process server;
    private readonly BlockingCollection<JsonObject> incoming = [];
    private readonly Task reading;
    private int lastId;

    public Client(Process server)
    {
        this.server = server;
        reading = Task.Factory.StartNew(ReadAll, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>The messages that have arrived and that nobody has waited for yet.</summary>
    public List<JsonObject> Unclaimed { get; } = [];

    public int ProcessId => server.Id;

    public static string Frame(string body) => $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";

    public void SendRaw(string text) => SendRaw(Encoding.UTF8.GetBytes(text));

    public void SendRaw(byte[] bytes)
    {
        server.StandardInput.BaseStream.Write(bytes);
        server.StandardInput.BaseStream.Flush();
    }

    public void Notify(string method, object? parameters = null) => SendRaw(Frame(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters })));

    /// <param name="parameters">An object to serialise, or JSON as a string.</param>
    public int Send(string method, object? parameters = null)
    {
        SendRaw(Frame($$"""{"jsonrpc": "2.0", "id": {{++lastId}}, "method": "{{method}}", "params": {{parameters as string ?? JsonSerializer.Serialize(parameters)}}}"""));
        return lastId;
    }

    public JsonObject Reply(int id) => Next(message => message["method"] is null && message["id"]?.ToJsonString() == $"{id}");

    public JsonNode? Request(string method, object? parameters = null)
    {
        var reply = Reply(Send(method, parameters));
        Assert.True(reply.ContainsKey("result"), reply["error"]?.ToJsonString());
        return reply["result"];
    }

    /// <summary>Makes a request that must fail with a code and a name, and gives the message.</summary>
    public string Refusal(int code, string name, string method, object? parameters = null)
    {
        var error = Reply(Send(method, parameters))["error"];
        Assert.Equal((code, name), ((int?)error?["code"], (string?)error?["data"]?["code"]));
        return (string)error!["message"]!;
    }

    public JsonNode? Get(string section, string? uri = null, string? languageId = null) => Request("wsd/config/get", new { section, uri, languageId })!["value"];

    public JsonArray Sources(string key, string? uri = null) => Request("wsd/config/inspect", new { key, uri })!["sources"]!.AsArray();

    public JsonNode Notification(string method) => Next(message => (string?)message["method"] == method)["params"]!;

    /// <summary>Waits, asking nothing, until the server says that a key has changed.</summary>
    public JsonNode ChangeOf(string key) =>
        Next(message => (string?)message["method"] == "wsd/config/didChange" && message["params"]!["keys"]!.AsArray().Any(changed => (string?)changed == key))["params"]!;

    public JsonObject Next(Predicate<JsonObject> isWanted)
    {
        while (Unclaimed.FindIndex(isWanted) < 0)
        {
            var arrived = incoming.TryTake(out var message, Tree.Patience);
            reading.Wait(arrived ? TimeSpan.Zero : TimeSpan.FromSeconds(1));
            Assert.True(arrived, $"The message did not come. Unclaimed: {string.Join('\n', Unclaimed.Select(other => other.ToJsonString()))}");
            Unclaimed.Add(message!);
        }

        var found = Unclaimed.Find(isWanted)!;
        Unclaimed.Remove(found);
        return found;
    }

    public void EndInput() => server.StandardInput.Close();

    /// <summary>Waits for the server to close its output, and gives the exit code.</summary>
    public int WaitForExit()
    {
        Assert.True(reading.Wait(Tree.Patience) && server.WaitForExit(Tree.Patience), "The server is still running.");
        return server.ExitCode;
    }

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.WaitForExit();
        server.Dispose();
    }

    private void ReadAll()
    {
        try
        {
            var output = new BufferedStream(server.StandardOutput.BaseStream);
            var header = new StringBuilder();
            for (int next; (next = output.ReadByte()) >= 0;)
            {
                if (header.Append((char)next).ToString().EndsWith("\r\n\r\n", StringComparison.Ordinal))
                {
                    Assert.Matches(@"\AContent-Length: \d+\r\n\r\n\z", header.ToString());
                    var body = new byte[int.Parse(header.ToString()["Content-Length:".Length..], CultureInfo.InvariantCulture)];
                    output.ReadExactly(body);
                    incoming.Add(Assert.IsType<JsonObject>(JsonNode.Parse(body, documentOptions: new() { MaxDepth = 1024 })));
                    header.Clear();
                }
            }

            Assert.Equal("", header.ToString());
        }
        finally
        {
            incoming.CompleteAdding();
        }
    }
}
