using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Protocol;

/// <summary>Framing, order and errors: all that OmniSharp gets wrong when it is left to itself.</summary>
public sealed class MessageTests : IDisposable
{
    private const string Info = """{"jsonrpc": "2.0", "id": 900, "method": "wsd/workspace/info"}""";

    private readonly Desk desk = new();
    private readonly Client client;

    public MessageTests() => client = desk.Serve();

    public void Dispose()
    {
        client.Dispose();
        desk.Dispose();
    }

    [Fact]
    public void Values_and_ids_come_back_as_they_were_sent()
    {
        const string Value = """{"Lua": {"When": "2024-01-02T03:04:05+02:00", "$type": "/Date(0)/", "n": 0.1, "nothing": null, "text": "日本 😀"}}""";
        client.Request("wsd/config/update", $$"""{"key": "K", "target": "workspace", "value": {{Value}} }""");
        AssertJson(Value, client.Get("K"));
        Assert.Contains("2024-01-02T03:04:05+02:00", desk.Tree.Read(Settings));

        foreach (var id in new[] { "\"2024-01-02T03:04:05Z\"", "1.5", "99999999999999999999" })
        {
            client.SendRaw(Client.Frame(Info.Replace("900", id)));
            Assert.NotNull(client.Next(message => message["id"]?.ToJsonString() == id)["result"]);
        }

        // A folder's name passes through the library's own types.
        client.Notify(
            "workspace/didChangeWorkspaceFolders",
            new { @event = new { added = new[] { new { uri = desk.Tree.Uri("50%20off é#"), name = "2024-01-02T03:04:05+02:00" } } } });
        AssertJson(
            $$"""{"uri": "{{desk.Tree.Uri("50%20off é#")}}", "name": "2024-01-02T03:04:05+02:00"}""", client.Request("wsd/workspace/info")!["folders"]![1]);
    }

    [Fact]
    public void Null_is_a_value_and_absence_is_none()
    {
        client.Request("wsd/config/update", """{"key": "k", "target": "workspace", "value": null}""");
        AssertJson("""{"value": null}""", client.Request("wsd/config/get", new { section = "k" }));
        client.Request("wsd/config/update", """{"key": "k", "target": "workspace"}""");
        AssertJson("{}", client.Request("wsd/config/get", new { section = "k" }));
    }

    [Fact]
    public void Headers_may_be_in_any_case_and_order_and_arrive_in_pieces()
    {
        foreach (var c in $"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\ncontent-length:{Info.Length}\r\n\r\n{Info}")
        {
            client.SendRaw($"{c}");
        }

        Assert.NotNull(client.Reply(900)["result"]);
    }

    [Fact]
    public void Garbage_gets_an_error_and_the_next_message_an_answer()
    {
        (string Sent, int Code)[] cases =
        [
            (Client.Frame("{oops"), -32700),
            (Client.Frame(""), -32700),
            (Client.Frame("null"), -32600),
            (Client.Frame("[]"), -32600),
            (Client.Frame("{}"), -32600),
            (Client.Frame("""{"id": {}, "method": "a"}"""), -32600), ("Content-Length: many\r\n\r\n", -32700), ("hello\r\n\r\n", -32700),
            ("Content-Length: 2\r\n\r\n{\"too\": \"short\"}", -32700),
        ];
        foreach (var (sent, code) in cases)
        {
            client.SendRaw(sent + Client.Frame(Info));
            Assert.Equal(code, (int?)client.Next(message => message["id"] is null)["error"]?["code"]);
            Assert.NotNull(client.Reply(900)["result"]);
        }

        Assert.Empty(client.Unclaimed);
    }

    [Fact]
    public void Bad_params_are_named()
    {
        (string Method, string Params, string Message)[] cases =
        [
            ("wsd/config/inspect", "{}", "'key' is required."),
            ("wsd/config/inspect", """{"key": null}""", "'key' must be a string."),
            ("wsd/config/get", """{"section": 7}""", "'section' must be a string."),
            ("wsd/config/get", "[1]", "must be an object"),
            ("wsd/config/get", """{"uri": "/a/path"}""", "is not a URI"),
            ("wsd/config/update", """{"key": "k", "target": "moon"}""", "\"user\", \"workspace\""),
            ("wsd/glob/match", """{"pattern": "*", "paths": [null]}""", "Each item of 'paths' must be a string."),
            ("wsd/subscribe", """{"topics": ["gossip"]}""", "\"config\""),
            ("wsd/context/evaluate", """{"expression": "a &&"}""", "column 5"),
            ("wsd/context/set", $$"""{"key": "k", "value": {{new string('[', 5000)}}{{new string(']', 5000)}} }""", "limit of 256"),
        ];
        Assert.All(cases, c => Assert.Contains(c.Message, client.Refusal(-32602, "InvalidParams", c.Method, c.Params)));
        Assert.Contains("Did you mean 'wsd/config/get'?", client.Refusal(-32601, "MethodNotFound", "wsd/config/gte"));
        client.Refusal(-32601, "MethodNotFound", "textDocument/rename", new { });
    }

    [Fact]
    public void A_value_that_is_hard_to_write_does_not_stop_the_output()
    {
        desk.Tree.Write(
            Settings,
            $$"""{"half": "\ud800", "huge": 1e999, "{{string.Join('.', Enumerable.Repeat("a", 250))}}": {{new string('[', 250)}}{{new string(']', 250)}} }""");
        Assert.NotNull(client.Request("wsd/config/get")!["value"]!["a"]);
        AssertJson("""{"value": null}""", client.Request("wsd/config/get", new { section = "huge" }));
    }

    [Fact]
    public void Reads_see_the_writes_sent_before_them_and_no_later_ones()
    {
        var reads = Enumerable.Range(0, 40).Select(i =>
        {
            client.Send("wsd/config/update", new { key = "k", value = i, target = i % 2 == 0 ? "workspace" : "local" });
            client.Send("wsd/config/update", new { key = "k", target = i % 2 == 0 ? "local" : "workspace" });
            return client.Send("wsd/config/get", new { section = "k" });
        }).ToList();
        Assert.Equal(Enumerable.Range(0, 40), reads.Select(id => (int)client.Reply(id)["result"]!["value"]!));
    }

    [Fact]
    public void A_slow_read_blocks_nothing_and_only_its_client_cancels_it()
    {
        desk.Tree.Commit("ws", "Start");
        desk.HangOn("git");
        using var editor = desk.Serve();
        var slow = editor.Send("wsd/config/diff", new { from = "HEAD" });
        editor.Notify("textDocument/didOpen", new { textDocument = new { uri = desk.Tree.Uri("ws/a"), languageId = "c", version = 1, text = "" } });
        editor.Notify("textDocument/didChange", new { textDocument = new { uri = desk.Tree.Uri("ws/a"), version = 2 }, contentChanges = new JsonArray() });
        editor.Request("wsd/config/update", new { key = "k", value = 1, target = "memory" });
        AssertJson("1", editor.Get("k"));
        Assert.DoesNotContain(editor.Unclaimed, message => message.ContainsKey("id"));

        editor.Notify("$/cancelRequest", new { id = slow });
        Assert.Equal(-32800, (int?)editor.Reply(slow)["error"]?["code"]);
    }
}
