namespace Wsd.Server.Tests.Files;

/// <summary>The parts that a client plays: provider and observer.</summary>
[Collection(nameof(FileDesk))]
public sealed class ClientPartTests(FileDesk files)
{
    private Client Client => files.Client;

    [Fact]
    public void A_scheme_is_served_from_registering_to_unregistering()
    {
        files.Ask("registerProvider", new { scheme = "zip", capabilities = new[] { "rangedRead" } });
        AssertJson("""
            [
              {"scheme": "file", "capabilities": ["write", "rangedRead", "trash", "links"], "builtIn": true},
              {"scheme": "memory", "capabilities": ["write", "rangedRead"], "builtIn": true},
              {"scheme": "served", "capabilities": ["write"], "builtIn": false},
              {"scheme": "zip", "capabilities": ["rangedRead"], "builtIn": false}
            ]
            """, files.Ask("providers", new { })["providers"]);
        var read = Client.Send("wsd/files/read", new { uri = "zip:/a", offset = 7, length = 1 });
        files.Answer(files.NextRequest("wsd/provider/stat"), new { type = "file", size = 100 });
        var asked = files.NextRequest("wsd/provider/read");
        AssertJson("""{"uri": "zip:/a", "offset": 7, "length": 1}""", asked["params"]);
        files.Answer(asked, new { base64 = "QQ==" });
        AssertJson("""{"length": 1, "size": 100, "base64": "QQ=="}""", Client.Reply(read)["result"]);
        files.Refused("ReadOnly", "write", new { uri = "zip:/a", text = "" });
        Assert.All(["zip", "FILE"], scheme => files.Refused("AlreadyExists", "registerProvider", new { scheme }));
        files.Refused("InvalidParams", "registerProvider", new { scheme = "no scheme" });
        files.Ask("unregisterProvider", new { scheme = "zip" });
        files.Refused("NotFound", "unregisterProvider", new { scheme = "file" });
        files.Refused("Unavailable", "read", new { uri = "zip:/a" });
    }

    [Fact]
    public void A_provider_that_is_silent_or_wrong_fails_only_the_request()
    {
        files.Ask("registerProvider", new { scheme = "slow", timeout = 1 });
        Client.Refusal(-32803, "TimedOut", "wsd/files/stat", new { uri = "slow:/a" });
        files.NextRequest("wsd/provider/stat");
        files.Ask("unregisterProvider", new { scheme = "slow" });
        Assert.All(new object?[] { new { name = "../up", type = "file" }, new { name = "a", type = 3 }, null }, entry =>
        {
            var list = Client.Send("wsd/files/list", new { uri = "served:/" });
            files.Answer(files.NextRequest("wsd/provider/stat"), new { type = "folder" });
            files.Answer(files.NextRequest("wsd/provider/list"), new { entries = new[] { entry } });
            Assert.Equal("IoError", (string?)Client.Reply(list)["error"]!["data"]!["code"]);
        });
    }

    [Fact]
    public void An_observer_can_act_first_and_hears_how_it_went()
    {
        var at = files.NewFolder("file");
        var path = new Uri(at("a")).LocalPath;
        var etag = (string?)files.Ask("write", new { uri = at("a"), text = "old" })["etag"];
        Assert.DoesNotContain(Client.Unclaimed, message => $"{message["method"]}".StartsWith("wsd/files", StringComparison.Ordinal));
        files.Ask("observe", new { before = true });

        var write = Client.Send("wsd/files/write", new { uri = at("a"), text = "new", etag });
        var asked = files.NextRequest("wsd/files/willRun");
        Assert.Equal("old", File.ReadAllText(path));
        File.WriteAllText(path, "saved");
        files.Answer(asked, null);
        Assert.Equal("Conflict", (string?)Client.Reply(write)["error"]!["data"]!["code"]);
        AssertJson(
            $$"""{"id": {{asked["params"]!["id"]}}, "operations": [{"kind": "write", "uri": "{{at("a")}}"}], "applied": false}""",
            Client.Notification("wsd/files/didRun"));

        files.Ask("wsd/config/update", new { key = "files.participants.timeout", value = 1, target = "memory" });
        files.Ask("delete", new { uri = at("a"), dryRun = true });
        files.Ask("move", new { source = at("a"), target = at("b") });
        var moved = $$"""[{"kind": "move", "uri": "{{at("b")}}", "source": "{{at("a")}}"}]""";
        AssertJson(moved, files.NextRequest("wsd/files/willRun")["params"]!["operations"]);
        AssertJson(moved, Client.Notification("wsd/files/didRun")["operations"]);

        files.Ask("observe", new { after = false });
        files.Ask("wsd/config/update", new { key = "files.participants.timeout", target = "memory" });
        files.Write(at("c"), "");
        Assert.DoesNotContain(Client.Unclaimed, message => $"{message["method"]}".StartsWith("wsd/files", StringComparison.Ordinal));
    }
}
