using System.Text.Json;
using System.Text.Json.Nodes;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tests.Files;

/// <summary>Two sessions on one workspace, one of them confined to its folder.</summary>
public sealed class SharedWorkspaceTests : IDisposable
{
    private readonly Tree tree = new(("ws/a", "A"), ("secret", "S"));
    private readonly Session free;
    private readonly Session confined;

    public SharedWorkspaceTests()
    {
        var disk = new Disk();
        var shared = new SharedWorkspace(new(
            new(disk, tree["user"], tree["state"], []), new(File: null, [WorkspaceFolder.At(ResourceUri.FromPath(tree["ws"]))])));
        free = new(shared, new(Platform.Linux)) { Peer = new Peer() };
        confined = new(shared, new(Platform.Linux))
        {
            Peer = new Peer(),
            Reach = new(uri => !uri.IsFile || LocalPath.Contains(tree["ws"], disk.RealPath(uri.LocalPath))),
        };
    }

    public void Dispose()
    {
        free.Dispose();
        confined.Dispose();
        tree.Dispose();
    }

    [Fact]
    public async Task One_client_serves_another_until_it_ends()
    {
        await Ask(free, "files/registerProvider", new { scheme = "theirs" });
        await Ask(free, "files/write", new { uri = "memory:/a", text = "shared" });
        Assert.Equal("folder", (string?)(await Ask(confined, "files/stat", new { uri = "theirs:/a" }))["type"]);
        Assert.Equal(ErrorCode.NotFound, await Refusal(confined, "files/unregisterProvider", new { scheme = "theirs" }));
        free.Parts.Dispose();
        Assert.Equal(ErrorCode.Unavailable, await Refusal(confined, "files/stat", new { uri = "theirs:/a" }));
        Assert.Equal("shared", (string?)(await Ask(confined, "files/read", new { uri = "memory:/a" }))["text"]);
    }

    [Fact]
    public async Task An_observer_hears_of_other_clients_as_far_as_it_reaches()
    {
        await Ask(confined, "files/observe", new { });
        await Ask(free, "files/write", new { uri = tree.Uri("secret"), text = "" });
        await Ask(free, "files/move", new { source = tree.Uri("ws/a"), target = tree.Uri("away") });
        AssertJson($$"""[{"kind": "delete", "uri": "{{tree.Uri("ws/a")}}"}]""", Assert.Single(((Peer)confined.Peer!).Heard)["operations"]);
        Assert.Empty(((Peer)free.Peer!).Heard);
    }

    [Fact]
    public async Task A_confined_client_stays_inside()
    {
        tree.Link("ws/in/link", tree["secret"]);
        var (inside, outside) = (tree.Uri("ws/b"), tree.Uri("ws/in/link"));
        foreach (var method in "stat exists realpath list read write append create mkdir delete".Split(' '))
        {
            Assert.Equal(ErrorCode.NoPermission, await Refusal(confined, "files/" + method, new { uri = outside, text = "" }));
        }

        Assert.Equal(ErrorCode.NoPermission, await Refusal(confined, "files/copy", new { source = tree.Uri("secret"), target = inside }));
        Assert.Equal(ErrorCode.NoPermission, await Refusal(confined, "files/move", new { source = tree.Uri("ws/a"), target = tree.Uri("away") }));
        object[] steps =
        [
            new { kind = "rename", oldUri = tree.Uri("ws/in"), newUri = inside },
            new { kind = "create", uri = inside + "/link", options = new { overwrite = true } },
        ];
        Assert.Equal(ErrorCode.NoPermission, await Refusal(confined, "edit/apply", new { edit = new { documentChanges = steps } }));
        AssertJson(
            $$"""[{"name": "link", "uri": "{{outside}}", "type": "other", "size": 0}]""",
            (await Ask(confined, "files/list", new { uri = tree.Uri("ws/in") }))["entries"]);
        Assert.Equal("S", tree.Read("secret"));
    }

    private static async Task<JsonNode> Ask(Session session, string method, object parameters) =>
        JsonNode.Parse(ProtocolJson.Write(await MethodTable.Get("wsd/" + method).InvokeAsync(new(session, default), JsonSerializer.Serialize(parameters))))!;

    private static async Task<ErrorCode> Refusal(Session session, string method, object parameters) =>
        (await Assert.ThrowsAsync<WsdException>(() => Ask(session, method, parameters))).Code;

    private sealed class Peer : IPeer
    {
        public List<JsonNode> Heard { get; } = [];

        public void Notify(string method, string parameters) => Heard.Add(JsonNode.Parse(parameters)!);

        public Task<string> AskAsync(string method, string parameters, CancellationToken cancellation) => Task.FromResult("""{"type": "folder"}""");
    }
}
