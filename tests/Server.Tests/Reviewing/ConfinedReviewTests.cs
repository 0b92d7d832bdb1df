using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Reviewing;

/// <summary>A web client beside the user's own. What is out of its reach has "secret" in its name and its text.</summary>
public sealed class ConfinedReviewTests : IDisposable
{
    private readonly Desk desk = new(("ws/a.txt", "one\n"), ("ws/sub/secret.txt", "inside\n"), ("outside/secret.txt", "secret\n"));
    private readonly Foreground daemon;
    private readonly Client own, web;

    public ConfinedReviewTests()
    {
        daemon = new(desk, "--web", "--socket", desk.Tree["socket"]);
        own = new Client(daemon.OpenSocket()).Initialize(new { rootUri = desk.Tree.Uri("ws"), capabilities = new { workspace = new { applyEdit = true } } });
        web = daemon.OpenWeb().Initialize(new { rootUri = desk.Tree.Uri("ws"), capabilities = new { workspace = new { applyEdit = true } } });
    }

    private string Inside => desk.Tree.Uri("ws/a.txt");

    private string Outside => desk.Tree.Uri("outside/secret.txt");

    public void Dispose()
    {
        web.Dispose();
        own.Dispose();
        daemon.Dispose();
        desk.Dispose();
    }

    [Fact]
    public void It_sees_and_restores_only_its_part_of_a_checkpoint()
    {
        desk.Ok(
            "macro", "eval", $"for (const uri of ['{Inside}', '{Outside}']) await vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), new Uint8Array([65]))");

        var listed = Assert.Single(web.Request("wsd/checkpoints/list", new { })!["checkpoints"]!.AsArray())!;
        Assert.Equal(Inside, (string?)Assert.Single(listed["files"]!.AsArray())!["uri"]);
        var diff = (string?)web.Request("wsd/checkpoints/diff", new { id = "1" })!["diff"];
        Assert.Contains("-one", diff);
        Assert.DoesNotContain("secret", diff);
        Assert.All([new { id = "1" }, new { id = "1", force = true }, (object)new { id = "1", dryRun = true }], whole =>
            Assert.DoesNotContain("secret", Refused("wsd/checkpoints/restore", whole)));
        Refused("wsd/checkpoints/diff", new { id = "1", uris = new[] { Outside } });
        Assert.Equal("A", desk.Tree.Read("ws/a.txt"));

        web.Request("wsd/checkpoints/restore", new { id = "1", uris = new[] { Inside } });
        Assert.Equal(("one\n", "A"), (desk.Tree.Read("ws/a.txt"), desk.Tree.Read("outside/secret.txt")));
    }

    [Fact]
    public void Its_newest_checkpoint_is_the_newest_that_it_is_shown()
    {
        own.Request("wsd/edit/rewrite", new { uri = Outside, text = "secret 2\n" });
        web.Refusal(-32803, "NotFound", "wsd/checkpoints/diff", new { });
        web.Request("wsd/edit/rewrite", new { uri = Inside, text = "two\n" });
        own.Request("wsd/edit/rewrite", new { uri = Outside, text = "secret 3\n" });

        Assert.Equal(["2"], IdsIn(web.Request("wsd/checkpoints/list", new { })!["checkpoints"]));
        Assert.Equal("2", (string?)web.Request("wsd/checkpoints/diff", new { })!["id"]);
        web.Request("wsd/checkpoints/restore", new { });
        Assert.Equal(("one\n", "secret 3\n"), (desk.Tree.Read("ws/a.txt"), desk.Tree.Read("outside/secret.txt")));
    }

    [Fact]
    public void It_hears_of_and_decides_on_only_the_proposals_within_its_reach()
    {
        web.Request("wsd/subscribe", new { topics = new[] { "proposals" } });
        var (hidden, shown) = (Propose(own, Outside), Propose(own, Inside));

        Assert.Equal(shown, (string?)web.Notification("wsd/proposals/didChange")["id"]);
        Assert.Equal([shown], IdsIn(web.Request("wsd/proposals/list", new { })!["proposals"]));
        Assert.All(["accept", "reject"], verb => web.Refusal(-32803, "NotFound", $"wsd/proposals/{verb}", new { id = hidden }));
        Assert.All(["wsd/proposals/create", "wsd/edit/rewrite"], method => Refused(method, new { uri = Outside, text = "" }));

        web.Request("wsd/proposals/accept", new { id = shown });
        Assert.Equal(("new\n", "secret\n"), (desk.Tree.Read("ws/a.txt"), desk.Tree.Read("outside/secret.txt")));
        Assert.Equal([hidden], IdsIn(own.Request("wsd/proposals/list", new { })!["proposals"]));
    }

    [Fact]
    public void It_sees_its_own_untitled_documents_and_not_those_of_another_client()
    {
        Assert.Contains("-mine", (string?)web.Request("wsd/checkpoints/diff", new { id = EmptyUntitled(web, "mine\n") })!["diff"]);

        var id = EmptyUntitled(own, "secret\n");
        Assert.Contains("-secret", (string?)own.Request("wsd/checkpoints/diff", new { id })!["diff"]);

        Assert.Single(IdsIn(web.Request("wsd/proposals/list", new { })!["proposals"]));
        Assert.Equal("", (string?)web.Request("wsd/checkpoints/diff", new { id })!["diff"]);
        Refused("wsd/checkpoints/restore", new { id, force = true });
    }

    [Fact]
    public void Neither_its_proposal_nor_its_checkpoint_follows_a_link_that_came_later()
    {
        var uri = desk.Tree.Uri("ws/sub/secret.txt");
        web.Request("wsd/edit/rewrite", new { uri, text = "secret\n" });
        var id = Propose(web, uri);
        Directory.Delete(desk.Tree["ws/sub"], recursive: true);
        desk.Tree.Link("ws/sub", "../outside");

        own.Refusal(-32803, "NoPermission", "wsd/proposals/accept", new { id });
        Refused("wsd/checkpoints/restore", new { id = "1", force = true });
        Assert.Equal("secret\n", desk.Tree.Read("outside/secret.txt"));
    }

    /// <summary>Opens a document, proposes a change to it, empties it, and gives the checkpoint of that.</summary>
    private static string? EmptyUntitled(Client client, string text)
    {
        const string Untitled = "untitled:1";
        client.Notify("textDocument/didOpen", new { textDocument = new { uri = Untitled, languageId = "plaintext", version = 1, text } });
        Propose(client, Untitled);
        var rewrite = client.Send("wsd/edit/rewrite", new { uri = Untitled, text = "" });
        var asked = client.Next(message => (string?)message["method"] == "workspace/applyEdit")["id"]!.ToJsonString();
        client.SendRaw(Client.Frame($$$"""{"jsonrpc": "2.0", "id": {{{asked}}}, "result": {"applied": true}}"""));
        return (string?)client.Reply(rewrite)["result"]!["checkpoint"];
    }

    private static string Propose(Client client, string uri) => (string)client.Request("wsd/proposals/create", new { uri, text = "new\n" })!["id"]!;

    private static IEnumerable<string?> IdsIn(JsonNode? list) => list!.AsArray().Select(each => (string?)each!["id"]);

    private string Refused(string method, object parameters) => web.Refusal(-32803, "NoPermission", method, parameters);
}
