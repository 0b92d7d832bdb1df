using System.Net.Sockets;
using System.Text.Json.Nodes;
using Wsd.Server.Daemon;

namespace Wsd.Server.Tests.Daemon;

public sealed class ConnectTests : IDisposable
{
    private readonly Desk desk = new((Settings, """{"k": 1}"""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Twenty_at_once_start_one_daemon_and_share_one_workspace()
    {
        var clients = Enumerable.Range(0, 20).Select(_ => desk.Bridge()).ToList();
        clients.ForEach(client => AssertJson("1", client.Initialize(new { rootUri = desk.Tree.Uri("ws") }).Get("k")));

        var status = desk.Status();
        Assert.Equal((20, 20), ((int)status["clients"]!, (int)Assert.Single(status["workspaces"]!.AsArray())!["clients"]!));
        Assert.True((int)status["watches"]! > 0 && (long)status["memoryBytes"]! > 0);
        Assert.Single(File.ReadLines((string)status["logPath"]!), line => line.Contains("is a daemon on"));
        AssertJson("19", clients[0].Request("wsd/daemon/status")!["clients"]);
        Assert.Contains($"{desk.Tree["ws"]}: 20 client(s)", desk.Ok("status"));
        clients.ForEach(client => client.Dispose());
    }

    [Fact]
    public void It_exits_as_a_language_server_does_and_leaves_the_daemon_running()
    {
        using Client orderly = desk.Join(), abrupt = desk.Join(), silent = desk.Join();
        orderly.Request("shutdown");
        orderly.Notify("exit");
        abrupt.Notify("exit");
        var last = silent.Send("wsd/config/get", new { section = "k" });
        silent.EndInput();

        Assert.Equal((0, 1, 0), (orderly.WaitForExit(), abrupt.WaitForExit(), silent.WaitForExit()));
        AssertJson("""{"value": 1}""", silent.Reply(last)["result"]);
        Assert.Equal("", silent.Errors());
        AssertJson("true", desk.Status()["running"]);
    }

    [Fact]
    public void Flags_and_environment_are_each_clients_own()
    {
        desk.Tree.Write("other/User/settings.json", """{"mine": "${env:WHO} ${userHome}"}""");
        desk.Tree.Write("second/.vscode/settings.json", """{"k": 2}""");
        desk.Tree.Write("extensions/a.b/package.json", """{"name": "b", "contributes": {"configuration": {"properties": {"b.c": {"default": 7}}}}}""");
        desk.Ok("profile", "create", "Work");
        desk.Environment["WHO"] = "first";
        using var first = desk.Join("--trust", "--os", "windows", "--profile", "Work", "--extensions-dir", "extensions");
        (desk.Environment["WHO"], desk.Environment["HOME"], desk.Environment["WSD_STATE_DIR"]) = ("second", desk.Tree["elsewhere"], desk.Tree[State]);
        using var second = desk.Join("--workspace", "second", "--user-data-dir=other");

        Assert.Equal(
            ["ws true Work", "second false Default"],
            new[] { first, second }.Select(client => client.Request("wsd/workspace/info")!)
                .Select(info => $"{info["name"]} {info["trusted"]} {info["profile"]}"));
        Assert.Equal(
            [true, false], new[] { first, second }.Select(client => (bool)client.Request("wsd/context/evaluate", new { expression = "isWindows" })!["value"]!));
        Assert.Equal([7, null], new[] { first, second }.Select(client => (int?)client.Get("b.c")));
        Assert.Equal($"second {desk.Tree["elsewhere"]}", (string?)second.Request("wsd/config/get", new { section = "mine", resolve = true })!["value"]);
        AssertJson("2", desk.Status()["clients"]);
    }

    [Theory]
    [InlineData("--workspace", "nowhere", "no such folder")]
    [InlineData("--map", "a=b", "LOCAL=REMOTE")]
    [InlineData("--os", "beos", "linux, mac or windows")]
    [InlineData("--trsut", "--json", "Did you mean '--trust'?")]
    public void A_mistake_is_explained_with_or_without_a_daemon(string flag, string value, string expected)
    {
        var alone = desk.Run("connect", flag, value);
        Assert.Equal(1, desk.Run("status").Code);
        using var daemon = new Foreground(desk, "--socket");
        Assert.Equal((2, alone), (alone.Code, desk.Run("connect", flag, value)));
        Assert.Contains(expected, alone.Error);
    }

    [Fact]
    public void The_socket_of_a_killed_daemon_is_cleared()
    {
        using var killed = new Foreground(desk, "--socket");
        using var orphan = desk.Join();
        killed.Kill();
        Assert.Equal(1, orphan.WaitForExit());
        Assert.Contains("The daemon has ended the connection", orphan.Errors());
        Assert.True(File.Exists(killed.Socket));

        using var client = desk.Join();
        AssertJson("1", client.Get("k"));
    }

    [Fact]
    public void A_daemon_that_cannot_start_says_why()
    {
        desk.Tree.Write($"{State}/daemon/wsd.sock", "precious");
        Assert.Contains("this exists and is not a socket", desk.Run("connect").Error);
        Assert.Equal("precious", desk.Tree.Read($"{State}/daemon/wsd.sock"));
    }

    [Fact]
    public void A_daemon_of_another_version_is_not_used_and_that_is_said()
    {
        using var old = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        old.Bind(new UnixDomainSocketEndPoint(desk.Tree["old.sock"]));
        old.Listen();
        desk.Tree.Write($"{State}/daemon/address", desk.Tree["old.sock"]);
        using var answering = new Accepting(async stop => new NetworkStream(await old.AcceptAsync(stop), ownsSocket: true), line =>
        {
            line.ReadByte();
            Handshake.Read(line);
            Handshake.Write(line, ["0.0.1+old", "", "{}"]);
        }, Serilog.Core.Logger.None);

        using var client = desk.Join();
        AssertJson("1", client.Get("k"));
        client.Refusal(-32803, "NotFound", "wsd/daemon/status");
        client.EndInput();
        Assert.Contains("The daemon is wsd 0.0.1+old", client.Errors());
        Assert.Contains("Run 'wsd stop'", desk.Ok("doctor"));
    }

    [Fact]
    public void An_idle_daemon_frees_its_workspaces_and_exits()
    {
        (desk.Environment["WSD_WORKSPACE_IDLE_SECONDS"], desk.Environment["WSD_DAEMON_IDLE_SECONDS"]) = ("0", "0");
        using var observer = desk.Bridge().Initialize(new { });
        var before = observer.Request("wsd/daemon/status")!;
        using (desk.Join())
        {
            Assert.NotEqual(Holdings(before), Holdings(observer.Request("wsd/daemon/status")!));
        }

        Assert.True(SpinWait.SpinUntil(() => Holdings(observer.Request("wsd/daemon/status")!) == Holdings(before), Tree.Patience));
        observer.EndInput();
        Assert.True(SpinWait.SpinUntil(() => !File.Exists((string)before["socket"]!), Tree.Patience));
        Assert.Contains("Stopping: it is idle", File.ReadAllText((string)before["logPath"]!));

        static string Holdings(JsonNode status) => $"{status["clients"]} {status["watches"]} {status["workspaces"]!.AsArray().Count}";
    }

    [Fact]
    public void A_state_folder_too_long_for_a_socket_gets_one_elsewhere()
    {
        desk.Environment["WSD_STATE_DIR"] = desk.Tree[new string('é', 100)];
        using var client = desk.Join();
        var folder = Path.GetDirectoryName((string)desk.Status()["socket"]!)!;
        Assert.Equal("700\n", desk.Tree.Run(".", "stat", "-c", "%a", folder));
        desk.Ok("stop");
        Assert.False(Path.Exists(folder));
    }

    [Fact]
    public void The_process_that_a_client_names_is_none_of_the_daemons_business()
    {
        using var stranger = desk.Start(".", "cat");
        using Client client = desk.Bridge().Initialize(new { processId = stranger.Id }), local = desk.ServeWith(new { processId = stranger.Id });
        stranger.Kill();
        local.WaitForExit();
        AssertJson("0", client.Request("wsd/daemon/status")!["clients"]);
    }

    [Fact]
    public void Connecting_to_a_running_daemon_loads_no_library()
    {
        using var daemon = new Foreground(desk, "--socket");
        using var client = desk.Join("--trust", "--workspace", "ws");
        var loaded = File.ReadAllText($"/proc/{client.ProcessId}/maps");
        Assert.Contains("wsd.dll", loaded);
        Assert.All(
            ["OmniSharp", "System.CommandLine", "Microsoft.Extensions", "System.Text.Json", "System.Net.Sockets", "Serilog"],
            name => Assert.DoesNotContain(name, loaded));
    }
}
