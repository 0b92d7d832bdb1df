using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Gallery;

public class GalleryTests
{
    private const string Install = "wsd/extensions/install";

    private static readonly string Here = $"linux-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();

    [Fact]
    public void The_newest_version_that_suits_is_chosen()
    {
        using var gallery = new MockGallery(
        [
            new("a", "9.0.0") { Engine = "^1.140.0" }, new("a", "8.0.0") { Target = "win32-x64" },
            .. Enumerable.Range(0, 120).Reverse().Select(patch => new Parcel("a", $"3.0.{patch}") { IsPreRelease = true }),
            new("a", "2.10.0"), new("a", "2.9.0") { Target = Here }, new("a", "2.9.0"),
            new("future") { Engine = ">=2.0.0" }, new("nightly") { IsPreRelease = true },
        ]);
        using var client = gallery.Desk.Serve();
        Assert.Empty(gallery.Requests);

        Assert.Equal(["acme.a@2.10.0"], Names(client.Request(Install, new { id = "ACME.a", workDoneToken = "t" })!["installed"]));
        Assert.Equal(
            "Looking for acme.a", (string?)client.Next(message => (string?)message["params"]?["value"]?["kind"] == "report")["params"]!["value"]!["message"]);
        gallery.Requests.Clear();
        Assert.Empty(Names(client.Request(Install, new { id = "acme.a" })!["installed"]));
        Assert.Empty(gallery.Requests);

        client.Request(Install, new { id = "acme.a@2.9.0" });
        Assert.Equal([$"acme.a-2.9.0-{Here}"], gallery.Folders);
        client.Request(Install, new { id = "acme.a", force = true, preRelease = true });
        Assert.Equal(["acme.a-3.0.119"], gallery.Folders);

        Assert.Contains("needs >=2.0.0", client.Refusal(-32803, "UnsupportedVersion", Install, new { id = "acme.future" }));
        Assert.Contains("--pre-release", client.Refusal(-32803, "NotFound", Install, new { id = "acme.nightly" }));
        Assert.Contains($"no extension acme.a@8.0.0 for {Here}", client.Refusal(-32803, "NotFound", Install, new { id = "acme.a@8.0.0" }));
        Assert.Contains("not an extension's id", client.Refusal(-32602, "InvalidParams", Install, new { id = "a/../b" }));
    }

    [Fact]
    public void Dependencies_and_packs_come_and_go_with_an_extension()
    {
        using var gallery = new MockGallery(
            new("pack") { Pack = ["acme.a", "acme.broken", "acme.lib", "acme.pack"] },
            new("a") { Needs = ["ACME.b", "vscode.git"] },
            new("b") { Needs = ["acme.a"] },
            new("broken") { Needs = ["acme.spare", "acme.gone"] }, new("spare"), new("lib"), new("user") { Needs = ["acme.lib"] });
        using var client = gallery.Desk.Serve();

        Assert.StartsWith("acme.broken needs acme.gone: ", client.Refusal(-32803, "NotFound", Install, new { id = "acme.broken" }));
        Assert.Empty(gallery.Folders);
        var result = client.Request(Install, new { id = "acme.pack" })!;
        Assert.Equal(["acme.b@1.0.0", "acme.a@1.0.0", "acme.lib@1.0.0", "acme.pack@1.0.0"], Names(result["installed"]));
        Assert.StartsWith("acme.broken, of the pack acme.pack, is left out", (string?)Assert.Single(result["warnings"]!.AsArray()));
        Assert.Equal(["acme.user@1.0.0"], Names(client.Request(Install, new { id = "acme.user" })!["installed"]));

        Assert.Contains("acme.user depends on acme.lib", client.Refusal(-32803, "Conflict", "wsd/extensions/uninstall", """{"ids": ["acme.lib"]}"""));
        client.Request("wsd/extensions/uninstall", """{"ids": ["acme.pack", "acme.b"]}""");
        Assert.Equal(["acme.lib-1.0.0", "acme.user-1.0.0"], gallery.Folders);
        Assert.Contains("Did you mean 'acme.user'?", client.Refusal(-32803, "NotFound", "wsd/extensions/uninstall", """{"ids": ["acme.usr"]}"""));
    }

    [Fact]
    public void A_failure_that_may_pass_is_tried_again_and_any_other_is_explained()
    {
        using var gallery = new MockGallery(new Parcel("a"));
        using var client = gallery.Desk.Serve();
        string Fails(string path, Func<Answer, Answer> change, int times = 1)
        {
            Enumerable.Repeat((path, change), times).ToList().ForEach(gallery.Faults.Enqueue);
            var message = client.Refusal(-32803, "GalleryFailed", Install, new { id = "acme.a" });
            Assert.Empty(gallery.Faults);
            Assert.Empty(gallery.Folders);
            return message;
        }

        Assert.Contains("answered 400: No such parameter", Fails("query", _ => Answer.Json(new { error = "No such parameter" }, 400)));
        Assert.Contains("not that of an Open VSX registry", Fails("query", _ => new(200, "<html>"u8.ToArray())));
        Assert.Contains("Try again in 3600 seconds", Fails("query", _ => new(429, [], "X-Rate-Limit-Retry-After-Seconds: 3600")));
        Assert.Contains("answered 503", Fails("query", _ => new(503, [], "Retry-After: 0"), times: 4));
        Assert.Contains("redirects too often", Fails("vsix", _ => new(302, [], "Location: /storage/0/vsix"), times: 11));
        Assert.Contains("checksum", Fails("storage/0/vsix", answer => answer with { Body = new Parcel("other").Zip() }));

        gallery.Faults.Enqueue(("query", _ => new(429, [], "Retry-After: Mon, 01 Jan 2024 00:00:00 GMT")));
        gallery.Faults.Enqueue(("storage/0/vsix", answer => answer with { Sent = 100 }));
        client.Request(Install, new { id = "acme.a" });
        Assert.Empty(gallery.Faults);
        Assert.Equal(["acme.a-1.0.0"], gallery.Folders);
    }

    [Fact]
    public void An_install_that_is_cancelled_or_killed_leaves_nothing_and_others_wait_for_it()
    {
        using var gallery = new MockGallery(new("a") { Needs = ["acme.b"] }, new("b"));
        using SemaphoreSlim reached = new(0), released = new(0);
        int Stall(Client client)
        {
            gallery.Faults.Enqueue(
                ("storage/1/vsix", answer => reached.Release() >= 0 && released.Wait(Tree.Patience) ? answer : throw new TimeoutException()));
            var id = client.Send(Install, new { id = "acme.a" });
            Assert.True(reached.Wait(Tree.Patience));
            return id;
        }

        using var second = gallery.Desk.Serve();
        int waiting;
        using (var first = gallery.Desk.Serve())
        {
            var id = Stall(first);
            Assert.Equal(4, (int?)first.Get("editor.tabSize"));
            first.Notify("$/cancelRequest", new { id });
            Assert.Equal(-32800, (int?)first.Reply(id)["error"]!["code"]);
            Assert.Empty(gallery.Folders);

            Stall(first);
            waiting = second.Send(Install, new { id = "acme.a", workDoneToken = "t" });
            second.Next(message => (string?)message["params"]?["value"]?["message"] == "Waiting for another install");
            Assert.Equal([".wsd-install"], gallery.Folders);
        }

        Assert.Equal(2, Names(second.Reply(waiting)["result"]!["installed"]).Length);
        Assert.Equal(["acme.a-1.0.0", "acme.b-1.0.0"], gallery.Folders);
        released.Release(2);
    }

    [Fact]
    public void Search_reads_as_many_pages_as_it_needs()
    {
        using var gallery = new MockGallery([.. Enumerable.Range(0, 250).Select(index => new Parcel($"theme{index}"))]);
        var found = JsonNode.Parse(gallery.Desk.Ok("call", "wsd/extensions/search", """{"query": "theme", "offset": 199, "maxResults": 2}"""))!;
        Assert.Equal(["acme.theme199@1.0.0", "acme.theme200@1.0.0"], Names(found["extensions"]));
        Assert.Equal((250, 2), ((int)found["total"]!, gallery.Requests.Count));
        Assert.Equal(
            new(0, "acme.theme24  1.0.0  About theme24\n", "These are 1 of 11. --max-results lists more.\n"),
            gallery.Desk.Run("ext", "search", "theme24", "--max-results", "1"));
        Assert.Equal(new(1, "", "Nothing matches.\n"), gallery.Desk.Run("ext", "search", "theme&offset=0"));
    }

    [Fact]
    public void Sync_installs_what_every_layer_asks_for()
    {
        using var gallery = new MockGallery(new("mine"), new("team"), new("nice"), new("unwanted"), new("shared"));
        var desk = gallery.Desk;
        desk.Tree.Write(Desk.User, """{"wsd.extensions.required": ["acme.mine", "acme.*"]}""");
        desk.Tree.Write("ws/.vscode/extensions.json", """{"recommendations": ["acme.gone", "Acme.Nice", "acme.unwanted", "vscode.git", "nonsense"]}""");
        desk.Tree.Write("ws/all.code-workspace", """
            {"folders": [{"path": "."}], "settings": {"wsd.extensions.required": ["acme.team"]},
             "extensions": {"recommendations": ["acme.shared"], "unwantedRecommendations": ["ACME.unwanted", "acme.team"]}}
            """);
        Outcome Sync(params string[] flags) => desk.Run(["ext", "sync", "--workspace", "all.code-workspace", .. flags]);

        Assert.Contains("needs a trusted workspace", Sync().Error);
        var dry = Sync("--trust", "--dry-run");
        Assert.Equal(
            """
            acme.mine    required at ~/.config/wsd/User/settings.json:1
            acme.team    required at all.code-workspace:1
            acme.shared  recommended at all.code-workspace:2
            acme.gone    recommended at .vscode/extensions.json:1
            acme.nice    recommended at .vscode/extensions.json:1

            """, dry.Output);
        Assert.Equal((1, "warning: .vscode/extensions.json:1:79: 'nonsense' is not an extension's id, which is 'publisher.name'.\n"), (dry.Code, dry.Error));
        Assert.Empty(gallery.Requests);

        var done = Sync("--trust");
        Assert.Equal(1, done.Code);
        Assert.Contains("error: acme.gone, recommended at .vscode/extensions.json:1: ", done.Error);
        Assert.Equal(["acme.mine-1.0.0", "acme.nice-1.0.0", "acme.shared-1.0.0", "acme.team-1.0.0"], gallery.Folders);
    }

    private static string[] Names(JsonNode? packages) => [.. packages!.AsArray().Select(package => $"{package!["id"]}@{package["version"]}")];
}
