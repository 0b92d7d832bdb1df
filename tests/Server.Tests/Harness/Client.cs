using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Harness;

/// <summary>A JSON-RPC client of a real server process. Anything on its output that is not a well-formed frame fails the test.</summary>
internal sealed class Client : IDisposable
{
    private readonly Process? server;
    private readonly Action<byte[]> write;
    private readonly Action close;
    private readonly BlockingCollection<JsonObject> incoming = [];
    private readonly Task reading;
    private int lastId;

    /// <param name="ownsChildren">Whether what the process has started ends with it. A daemon does not.</param>
    public Client(Process server, bool ownsChildren = true)
        : this(Frames(server.StandardOutput.BaseStream), bytes =>
            Write(server.StandardInput.BaseStream, bytes), () => Kill(server, ownsChildren)) => this.server = server;

    /// <summary>A plain client of a daemon's socket.</summary>
    public Client(Stream socket)
        : this(Frames(socket), bytes => Write(socket, bytes), socket.Dispose)
    {
    }

    /// <summary>A web client, which sends each frame's body alone.</summary>
    public Client(WebSocket socket)
        : this(
            Messages(socket),
            bytes => socket.SendAsync(bytes[(bytes.AsSpan().IndexOf("\r\n\r\n"u8) + 4)..], WebSocketMessageType.Text, true, default).Wait(),
            socket.Dispose)
    {
    }

    private Client(IEnumerable<byte[]> bodies, Action<byte[]> write, Action close)
    {
        (this.write, this.close) = (write, close);
        reading = Task.Factory.StartNew(() => ReadAll(bodies), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>The messages that have arrived and that nobody has waited for yet.</summary>
    public List<JsonObject> Unclaimed { get; } = [];

    public int ProcessId => server!.Id;

    public static string Frame(string body) => $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";

    public void SendRaw(string text) => SendRaw(Encoding.UTF8.GetBytes(text));

    public void SendRaw(byte[] bytes) => write(bytes);

    /// <summary>Opens a workspace, and subscribes to its changes.</summary>
    public Client Initialize(object parameters)
    {
        Request("initialize", parameters);
        Notify("initialized", new { });
        Request("wsd/subscribe", new { topics = new[] { "config", "workspace" } });
        return this;
    }

    public void Notify(string method, object? parameters = null) =>
        SendRaw(Frame(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters })));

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

    public JsonNode? Get(string section, string? uri = null, string? languageId = null) =>
        Request("wsd/config/get", new { section, uri, languageId })!["value"];

    public JsonArray Sources(string key, string? uri = null) => Request("wsd/config/inspect", new { key, uri })!["sources"]!.AsArray();

    public JsonNode Notification(string method) => Next(message => (string?)message["method"] == method)["params"]!;

    /// <summary>Waits, asking nothing, until the server says that a key has changed.</summary>
    public JsonNode ChangeOf(string key) =>
        Next(message =>
            (string?)message["method"] == "wsd/config/didChange" && message["params"]!["keys"]!.AsArray().Any(changed => (string?)changed == key))["params"]!;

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

    public void EndInput() => server!.StandardInput.Close();

    /// <summary>All that the process wrote to standard error, once it has ended.</summary>
    public string Errors() => server!.StandardError.ReadToEnd();

    /// <summary>Waits for the server to close its output, and gives the exit code.</summary>
    public int WaitForExit()
    {
        Assert.True(reading.Wait(Tree.Patience) && server!.WaitForExit(Tree.Patience), "The server is still running.");
        return server.ExitCode;
    }

    public void Dispose() => close();

    private static void Kill(Process process, bool entireProcessTree)
    {
        process.Kill(entireProcessTree);
        process.WaitForExit();
        process.Dispose();
    }

    private static void Write(Stream stream, byte[] bytes)
    {
        stream.Write(bytes);
        stream.Flush();
    }

    private static IEnumerable<byte[]> Frames(Stream stream)
    {
        var output = new BufferedStream(stream);
        var header = new StringBuilder();
        for (int next; (next = output.ReadByte()) >= 0;)
        {
            if (header.Append((char)next).ToString().EndsWith("\r\n\r\n", StringComparison.Ordinal))
            {
                Assert.Matches(@"\AContent-Length: \d+\r\n\r\n\z", header.ToString());
                var body = new byte[int.Parse(header.ToString()["Content-Length:".Length..], CultureInfo.InvariantCulture)];
                output.ReadExactly(body);
                yield return body;
                header.Clear();
            }
        }

        Assert.Equal("", header.ToString());
    }

    private static IEnumerable<byte[]> Messages(WebSocket socket)
    {
        var (body, chunk) = (new List<byte>(), new byte[4096]);
        while (socket.ReceiveAsync(chunk, default).Result is { MessageType: WebSocketMessageType.Text } part)
        {
            body.AddRange(chunk.AsSpan(0, part.Count));
            if (part.EndOfMessage)
            {
                yield return [.. body];
                body.Clear();
            }
        }
    }

    private void ReadAll(IEnumerable<byte[]> bodies)
    {
        try
        {
            foreach (var body in bodies)
            {
                incoming.Add(Assert.IsType<JsonObject>(JsonNode.Parse(body, documentOptions: new() { MaxDepth = 1024 })));
            }
        }
        finally
        {
            incoming.CompleteAdding();
        }
    }
}
