using System.Diagnostics;

namespace Wsd.Server.Tests.Protocol;

public sealed class LifecycleTests : IDisposable
{
    private readonly Desk desk = new((Settings, """{"k": "private value"}"""), (User, """{"mine": 1}"""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Each_stage_takes_only_its_own_messages()
    {
        using var client = desk.Connect();
        client.Notify("wsd/config/update", new { key = "mine", value = 2, target = "user" });
        client.Refusal(-32002, "ServerNotInitialized", "wsd/workspace/info");
        client.Refusal(-32803, "FileNotFound", "initialize", new { initializationOptions = new { workspaceFile = desk.Tree.Uri("none.code-workspace") } });

        // Without capabilities, and without a folder.
        var result = client.Request("initialize", new { })!;
        Assert.Equal("wsd", (string?)result["serverInfo"]!["name"]);
        AssertJson("""{"supported": true, "changeNotifications": true}""", result["capabilities"]!["workspace"]!["workspaceFolders"]);
        AssertJson("""{"name": "", "folders": [], "trusted": true, "profile": "Default"}""", client.Request("wsd/workspace/info"));
        AssertJson("1", client.Get("mine"));
        client.Refusal(-32602, "InvalidTarget", "wsd/config/update", new { key = "k", value = 1, target = "workspace" });
        client.Refusal(-32600, "InvalidRequest", "initialize", new { });

        Assert.Null(client.Request("shutdown"));
        client.Refusal(-32600, "InvalidRequest", "wsd/workspace/info");
        client.Notify("exit");
        Assert.Equal(0, client.WaitForExit());
    }

    [Fact]
    public void Exit_without_shutdown_is_a_failure()
    {
        using var client = desk.Serve();
        client.Notify("exit");
        Assert.Equal(1, client.WaitForExit());
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("Content-Le", 1)]
    [InlineData("Content-Length: 100\r\n\r\n{\"jsonrpc\"", 1)]
    public void The_server_answers_what_it_has_and_ends_with_its_input(string last, int code)
    {
        using var client = desk.Connect();
        client.Send("initialize", new { rootUri = desk.Tree.Uri("ws") });
        client.Send("wsd/config/update", new { key = "k", value = 2, target = "workspace" });
        var id = client.Send("wsd/config/get", new { section = "k" });
        client.SendRaw(last);
        client.EndInput();
        Assert.Equal(code, client.WaitForExit());
        AssertJson("2", client.Reply(id)["result"]!["value"]);
    }

    [Fact]
    public void A_message_without_a_header_is_explained() => Assert.Contains("Content-Length", desk.Shell("echo '{}' | wsd serve --stdio").Error);

    [Fact]
    public void The_server_ends_with_the_process_that_the_client_names()
    {
        using var editor = desk.Start(".", "cat");
        using var client = desk.ServeWith(new { processId = editor.Id });
        editor.Kill();
        Assert.Equal(1, client.WaitForExit());
    }

    [Fact]
    public void The_server_ends_with_its_parent_though_its_input_stays_open()
    {
        using var client = new Client(desk.Start(".", "bash", "-c", "wsd serve --stdio; true"));
        client.Request("initialize", new { });
        Process.GetProcessById(client.ProcessId).Kill();
        client.WaitForExit();
        Assert.Contains($"process {client.ProcessId} has ended", Log());
    }

    [Fact]
    public void The_log_goes_to_a_file_and_holds_no_value()
    {
        desk.Environment["WSD_LOG_LEVEL"] = "debug";
        using var client = desk.Serve();
        client.Get("k");
        client.Refusal(-32602, "InvalidValue", "wsd/config/update", new { key = "editor.tabSize", value = "private value", target = "user" });
        client.EndInput();
        client.WaitForExit();
        Assert.Contains("wsd/config/get", Log());
        Assert.DoesNotContain("private", Log());
    }

    [Fact]
    public void A_client_with_many_capabilities_is_sent_nothing_unasked()
    {
        var dynamic = new { dynamicRegistration = true };
        using var client = desk.ServeWith(new
        {
            rootUri = desk.Tree.Uri("ws"),
            capabilities = new { workspace = new { configuration = true, workspaceFolders = true, didChangeConfiguration = dynamic }, textDocument = new { synchronization = dynamic } },
        });
        client.Notify("workspace/didChangeConfiguration", new { settings = (object?)null });
        AssertJson("\"private value\"", client.Get("k"));
        client.SendRaw(Client.Frame("""{"jsonrpc": "2.0", "id": 1, "result": null}"""));
        client.Request("shutdown");
        Assert.Empty(client.Unclaimed);
    }

    private string Log() => File.ReadAllText(Assert.Single(Directory.GetFiles(desk.Tree[$"{State}/logs"])));
}
