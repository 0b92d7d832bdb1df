using System.Text;

namespace Wsd.Server.Tests.Daemon;

public sealed class SocketTests : IDisposable
{
    private readonly Desk desk = new((Settings, """{"k": 1}"""), ("lib/.vscode/settings.json", """{"k": 2}"""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_socket_is_private_and_a_state_folder_has_one()
    {
        using var daemon = new Foreground(desk, "--socket");
        Assert.Equal("600\n700\n", desk.Tree.Run(".", "stat", "-c", "%a", daemon.Socket!, Path.GetDirectoryName(daemon.Socket)!));
        Assert.Contains("a daemon is running for this state folder already", desk.Run("serve", "--socket", "second.sock").Error);
        Assert.Contains("another program listens here", desk.Run("serve", "--socket", daemon.Socket!, "--state-dir", "../other").Error);
    }

    [Fact]
    public void A_named_socket_is_found_and_its_folder_is_left_as_it_is()
    {
        desk.Tree.Run(".", "chmod", "755", "lib");
        using var daemon = new Foreground(desk, "--socket", "../lib/s");
        using var client = desk.Join();
        Assert.Equal((daemon.ProcessId, desk.Tree["lib/s"]), ((int)desk.Status()["processId"]!, daemon.Socket));
        Assert.Equal("755\n600\n", desk.Tree.Run(".", "stat", "-c", "%a", "lib", "lib/s"));
    }

    [Fact]
    public void An_unsafe_or_impossible_place_is_refused()
    {
        desk.Tree.Run(".", "chmod", "777", "lib");
        Assert.Contains("other users can write", desk.Run("serve", "--socket", "../lib/s").Error);
        Assert.Contains("at most 107 bytes", desk.Run("serve", "--socket", new string('x', 108)).Error);
        Assert.Contains("does not go with", desk.Run("serve", "--socket", "--stdio").Error);

        // Only root can give a folder away, and for anybody else root's own is another's.
        var foreign = Environment.IsPrivilegedProcess ? desk.Tree["lib"] : "/";
        desk.Shell("chown 12345 ../lib");
        Assert.Contains("belongs to another user", desk.Run("serve", "--socket", Path.Join(foreign, "s")).Error);
    }

    [Theory]
    [InlineData("wsd stop")]
    [InlineData("kill -TERM PID")]
    public void It_ends_cleanly(string command)
    {
        using var daemon = new Foreground(desk, "--socket");
        using var client = desk.Join();
        Assert.Equal(0, desk.Shell(command.Replace("PID", $"{daemon.ProcessId}")).Code);
        Assert.Equal((0, 1, false), (daemon.WaitForExit(), client.WaitForExit(), Path.Exists(daemon.Socket)));
        Assert.Equal(new(1, "{\n  \"running\": false\n}\n", ""), desk.Run("status", "--json"));
        Assert.Equal(0, desk.Run("stop").Code);
    }

    [Fact]
    public void One_whose_state_folder_was_deleted_leaves_its_successor_alone()
    {
        using var old = new Foreground(desk, "--socket");
        Directory.Delete(desk.Tree[State], recursive: true);
        using var successor = new Foreground(desk, "--socket");
        desk.Shell($"kill -TERM {old.ProcessId}");
        Assert.Equal((0, successor.ProcessId), (old.WaitForExit(), (int)desk.Status()["processId"]!));
    }

    [Fact]
    public void Clients_share_the_workspace_and_keep_their_own_state()
    {
        using var daemon = new Foreground(desk, "--socket");
        using Client plain = new Client(daemon.OpenSocket()).Initialize(new { rootUri = desk.Tree.Uri("ws") }), editor = desk.Join();
        Assert.Single(desk.Status()["workspaces"]!.AsArray());

        plain.Request("wsd/config/update", new { key = "own", value = true, target = "memory" });
        plain.Request("wsd/config/update", new { key = "k", value = 5, target = "workspace" });
        AssertJson("""["k"]""", editor.ChangeOf("k")["keys"]);
        Assert.Equal((5, null), ((int?)editor.Get("k"), editor.Get("own")));
    }

    [Fact]
    public void A_change_of_folders_or_profile_is_one_clients_own()
    {
        desk.Ok("profile", "create", "Work");
        using Client mover = desk.Join("--profile", "Work"), stayer = desk.Join("--profile", "Work");
        mover.Request("wsd/profiles/use", new { name = "Default" });
        AssertJson("\"Default\"", mover.Notification("wsd/workspace/didChange")["profile"]);
        mover.Notify(
            "workspace/didChangeWorkspaceFolders",
            new { @event = new { added = new[] { new { uri = desk.Tree.Uri("lib"), name = "lib" } }, removed = Array.Empty<object>() } });
        Assert.Equal(2, mover.Notification("wsd/workspace/didChange")["folders"]!.AsArray().Count);

        mover.Unclaimed.Clear();
        desk.Tree.Replace("lib/.vscode/settings.json", """{"k": 2, "later": 3}""");
        mover.ChangeOf("later");
        var info = stayer.Request("wsd/workspace/info")!;
        Assert.Equal(("Work", 1), ((string?)info["profile"], info["folders"]!.AsArray().Count));
        Assert.Empty(stayer.Unclaimed);
    }

    [Fact]
    public void The_daemons_trust_is_for_the_workspace_that_it_names()
    {
        using var daemon = new Foreground(desk, "--socket", "--trust", "--workspace", ".");
        using Client named = new Client(daemon.OpenSocket()).Initialize(new { }), other = new Client(daemon.OpenSocket()).Initialize(
            new { rootUri = desk.Tree.Uri("lib") }), editor = desk.Join();
        Assert.Equal(
            ["ws true", "lib false", "ws false"],
            new[] { named, other, editor }.Select(client => client.Request("wsd/workspace/info")!).Select(info => $"{info["name"]} {info["trusted"]}"));
    }

    [Fact]
    public void A_client_that_stops_reading_sends_garbage_or_vanishes_harms_no_other()
    {
        desk.Tree.Write(Settings, $$"""{"big": "{{new string('x', 1 << 20)}}"}""");
        using var daemon = new Foreground(desk, "--socket");
        using var good = desk.Join();
        var opening = Client.Frame($$$"""{"id": 0, "method": "initialize", "params": {"rootUri": "{{{desk.Tree.Uri("ws")}}}"}}""");
        string[] misdeeds =
        [
            opening + string.Concat(Enumerable.Range(1, 8).Select(id => Client.Frame($$"""{"id": {{id}}, "method": "wsd/config/get"}"""))),
            opening + "Content-Length: 500\r\n\r\n{",
            "GET / HTTP/1.1\r\n\r\n\u0001\u00ff",
            "\0\u00ff\u00ff\u00ff\u00ff",
            "\0\u0001\0\0\0x",
            "",
        ];
        var bad = misdeeds.Select(_ => daemon.OpenSocket()).ToList();
        Assert.All(bad.Zip(misdeeds), each => each.First.Write(Encoding.Latin1.GetBytes(each.Second)));

        good.Request("wsd/config/update", new { key = "k", value = 9, target = "workspace" });
        AssertJson("9", good.Get("k"));
        bad.ForEach(socket => socket.Dispose());
        Assert.True(SpinWait.SpinUntil(() => (int)good.Request("wsd/daemon/status")!["clients"]! == 0, Tree.Patience));
        Assert.DoesNotContain(" ERR ", File.ReadAllText((string)desk.Status()["logPath"]!));
    }

    [Fact]
    public void The_python_client_calls_and_follows()
    {
        var folder = Path.Join(Tree.Repository, "samples", "clients", "python");
        (desk.Environment["PYTHONPATH"], desk.Environment["PYTHONDONTWRITEBYTECODE"]) = (folder, "1");
        Assert.Equal(new(0, "InvalidParams\n", ""), desk.Shell("""
            python3 -c 'import wsd
            with wsd.Client(".") as client:
                try: client.call("wsd/config/inspect")
                except wsd.WsdError as error: print(error.name)'
            """));

        using var follower = desk.Start("ws", "python3", Path.Join(folder, "wsd.py"), ".", "k", "main.py");
        Assert.Equal("1", follower.StandardOutput.ReadLine());
        desk.Tree.Replace(Settings, """{"k": "é"}""");
        Assert.Equal("\"\\u00e9\"", follower.StandardOutput.ReadLine());
        desk.Ok("stop");
        Assert.Contains("wsd has ended the connection", follower.StandardError.ReadToEnd());
    }
}
