using System.Text;
using static Wsd.Server.Tests.Proxy.Stage;

namespace Wsd.Server.Tests.Proxy;

public class RelayTests
{
    private const string Able = """{"workspace":{"configuration":true,"didChangeWatchedFiles":{"dynamicRegistration":true}}}""";
    private const string Greeting = """{"id":9007199254740993,"method":"initialize","params":{"n":1.0e0,"capabilities":""" + Able + "}}";

    [Fact]
    public void Messages_and_all_that_is_none_pass_byte_for_byte_both_ways()
    {
        string[] parts =
        [
            Client.Frame(Greeting),
            "content-length:  34\r\nContent-Type: application/vscode-jsonrpc; charset=utf8\r\n\r\n{ \"method\" : \"x/y\", \"id\" : \"\\/1\" }",
            Client.Frame("""{"id":null,"error":{"code":1,"message":"é😀\ud800"}}"""),
            Client.Frame("""{"id":1.50,"method":"workspace/applyEdit","params":{"method":"initialized","at":"2020-01-01T00:00:00+01:00"}}"""),
            Client.Frame("""[{"method":"batch"}]"""), Client.Frame("{not json"), Client.Frame(""), Client.Frame(new string('[', 100_000)),
            Client.Frame("""{"method":"textDocument/didOpen","params":7}"""),
            "Content-Length: many\r\n\r\n", "Starting up...\n", new string('x', 200_000), "\n",
            Client.Frame("{}"), "Content-Length: 50\r\n\r\n{\"cut",
        ];
        AssertEchoed([.. parts.SelectMany(Encoding.UTF8.GetBytes), 0xff, 0x00]);
    }

    [Fact]
    public void Much_output_on_both_sides_and_a_message_past_the_limit_pass_too()
    {
        var frames = Enumerable.Range(0, 3000).Select(i => Client.Frame($$"""{"method":"m","params":"{{new string('x', i * 7919 % 9000)}}"}"""));
        AssertEchoed(
            Encoding.UTF8.GetBytes(string.Concat([Client.Frame(Greeting), .. frames, Client.Frame(new string(' ', (64 << 20) + 1)), Client.Frame("{}")])));
    }

    [Fact]
    public void Initialize_changes_only_where_it_must()
    {
        var greeting = Greeting.Replace(Able, """{"a":"\u0041"}""");
        using var desk = new Desk(("ws/in", Client.Frame(greeting)));
        var added = """\u0041","workspace":{"configuration": true,"didChangeWatchedFiles":{"dynamicRegistration": true, "relativePatternSupport": true}}}""";
        Assert.Equal(Client.Frame(greeting.Replace("""\u0041"}""", added)), desk.Shell("wsd proxy -- cat < in").Output);
    }

    [Fact]
    public void A_server_that_asks_much_before_it_reads_is_not_deadlocked()
    {
        const int Requests = 400;
        var requests = Enumerable.Range(0, Requests)
            .Select(i => Client.Frame(
                $$$"""{"id":{{{i}}},"method":"workspace/configuration","params":{"items":[{"section":"big"}],"pad":"{{{new string('x', 2000)}}}"}}"""));
        using var desk = new Desk((User, $$"""{"big": "{{new string('y', 2000)}}"}"""), ("requests", string.Concat(requests)));

        // It waits for the start of 'initialize', writes far more than a pipe holds, and only then hands all its input back.
        using var editor = new Client(desk.Start(".", Desk.Program, "proxy", "--", "bash", "-c", "read -r header; cat requests; echo \"$header\"; exec cat"));
        editor.Send("initialize", new { });
        Assert.All(Enumerable.Range(0, Requests), id => Assert.Equal(2000, ((string)editor.Reply(id)["result"]![0]!).Length));
    }

    [Fact]
    public void Ids_of_the_two_sides_and_of_both_types_are_kept_apart()
    {
        using var desk = new Desk((User, """{"k": "set"}"""));
        using var stage = new Stage(desk, "some-server").Start(editorAnswers: true);
        stage.Server.SendRaw(Client.Frame("""{"id":"\u0037","method":"workspace/configuration","params":{"items":[{"section":"k"}]}}"""));
        var asked = RequestAt(stage.Editor, "workspace/configuration");
        stage.Editor.SendRaw(Client.Frame("""{"id":7,"result":"of another request"}""") + Client.Frame("""{"id":"7","method":"x/y"}"""));
        Respond(stage.Editor, asked, """ "result": [null]""");

        AssertJson("""{"id":7,"result":"of another request"}""", stage.Server.Next(_ => true));
        AssertJson("""{"id":"7","method":"x/y"}""", stage.Server.Next(_ => true));
        AssertJson("""{"jsonrpc":"2.0","id":"7","result":["set"]}""", stage.Server.Next(_ => true));
    }

    private static void AssertEchoed(byte[] bytes)
    {
        using var desk = new Desk();
        desk.Tree.Write("ws/in", bytes);
        Assert.Equal(new(0, "", ""), desk.Shell("set -o pipefail; wsd proxy -- tee seen < in | cmp in - && cmp in seen"));
    }
}
