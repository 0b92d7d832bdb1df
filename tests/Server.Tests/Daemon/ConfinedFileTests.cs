using Wsd.Server.Tests.Explorer;

namespace Wsd.Server.Tests.Daemon;

/// <summary>A web client against the real file methods. Everything out of its reach has "secret" in its name or its text.</summary>
public sealed class ConfinedFileTests : IDisposable
{
    private static readonly string[] Guarded = ["outside", "ws-sibling", "ws/deep/data"];
    private static readonly object[] Insertion =
        [new { range = new { start = new { line = 0, character = 0 }, end = new { line = 0, character = 0 } }, newText = "x" }];

    private readonly Desk desk = new(
        ("ws/a.txt", "text"),
        ("ws/sub/b.txt", "text"),
        ("ws/deep/state/secret.txt", "secret text"),
        ("ws/deep/data/User/secret.txt", "secret text"),
        ("ws-sibling/secret.txt", "secret text"),
        ("outside/secret.txt", "secret text"),
        ("outside/.vscode/workingSets.json", """{"secret": ["a.txt"]}"""),
        ("outside/.vscode/settings.json", """{"secret": 1}"""));

    private Foreground? daemon;

    public ConfinedFileTests()
    {
        desk.Tree.Link("ws/door", "../outside");
        desk.Tree.Link("ws/alias.txt", "../outside/secret.txt");
        desk.Tree.Link("ws/dangling", "../outside/new.txt");
        desk.Tree.Link("ws/own", "deep/state");
    }

    public void Dispose()
    {
        daemon?.Dispose();
        desk.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_file_method_takes_a_name_that_leads_out(bool isTrusted)
    {
        using var web = Start(isTrusted);
        var before = Survey();
        string[] ways =
        [
            "/../outside/secret.txt", "/%2e%2E/outside/secret.txt", "/..%2Foutside%2Fsecret.txt", "/sub/../../outside", "-sibling/secret.txt",
            "/door", "/door/secret.txt", "/door/new/new.txt", "/alias.txt", "/dangling",
            "/deep/state", "/deep/state/secret.txt", "/deep/%73tate/trust.json", "/own/secret.txt", "/deep/data/User/settings.json",
        ];
        Assert.All(ways, way => Assert.All(CallsOn(Uri("")[..^1] + way), call => Refused(web, call.Method, call.Parameters)));
        Assert.Equal(before, Survey());

        // The same calls get past the guard with a name inside, so it is the name that they were refused for.
        Assert.All(
            CallsOn(Uri("sub/b.txt")),
            call => Assert.NotEqual("NoPermission", (string?)web.Reply(web.Send(call.Method, call.Parameters))["error"]?["data"]?["code"]));
    }

    [Fact]
    public void A_folder_that_holds_the_state_is_neither_taken_nor_replaced()
    {
        desk.Tree.Link("ws/near", "deep");
        using var web = Start(isTrusted: true);
        var before = Survey();
        Assert.All([Uri("deep"), Uri("deep/"), Uri("deep/data"), Uri("near/data"), Uri("")], uri => Assert.All(TreeCallsOn(uri), call =>
            Assert.Matches("NoPermission|NotAFile", (string?)web.Reply(web.Send(call.Method, call.Parameters))["error"]?["data"]?["code"])));
        Assert.Equal(before, Survey());
    }

    [Fact]
    public void A_link_that_is_moved_or_copied_to_where_it_leads_out_is_not_followed()
    {
        desk.Tree.Link("ws/sub/inner/up", "../../outside");
        using var web = Start(isTrusted: true);
        var before = Survey();
        var rename = new { kind = "rename", oldUri = Uri("sub/inner"), newUri = Uri("moved") };
        Assert.All(
            StepsOn(Uri("moved/up/secret.txt")),
            step => Refused(web, "wsd/edit/apply", new { edit = new { documentChanges = new[] { rename, step } }, dryRun = true }));
        Assert.All(
            StepsOn(Uri("moved/up/secret.txt")), step => Refused(web, "wsd/edit/apply", new { edit = new { documentChanges = new[] { rename, step } } }));

        web.Request("wsd/files/copy", new { source = Uri("sub/inner"), target = Uri("copy") });
        Assert.Equal("secret text", desk.Tree.Read("ws/copy/up/secret.txt"));
        Refused(web, "wsd/files/read", new { uri = Uri("copy/up/secret.txt") });
        var deletion =
            new { edit = new { documentChanges = new[] { new { kind = "delete", uri = Uri("copy"), options = new { recursive = true } } } }, dryRun = true };
        Assert.DoesNotContain("secret", $"{web.Request("wsd/edit/apply", deletion)}");
        web.Request("wsd/files/delete", new { uri = Uri("copy"), recursive = true, useTrash = false });
        Assert.Equal(before, Survey());
    }

    [Fact]
    public void A_link_that_has_just_been_moved_does_not_open_the_way_to_a_folder_that_holds_the_state()
    {
        desk.Tree.Link("ws/sub/inner/up", "../deep");
        using var web = Start(isTrusted: true);
        var before = Survey();
        var rename = new { kind = "rename", oldUri = Uri("sub/inner"), newUri = Uri("moved") };
        Assert.All(
            StepsOn(Uri("moved/up/data")).Skip(2), step => Refused(web, "wsd/edit/apply", new { edit = new { documentChanges = new[] { rename, step } } }));

        // Nor in a request that is sent before the move is done.
        var move = web.Send("wsd/files/move", new { source = rename.oldUri, target = rename.newUri });
        Refused(web, "wsd/files/move", new { source = Uri("moved/up/data"), target = Uri("taken") });
        Assert.NotNull(web.Reply(move)["result"]);
        Assert.Equal(before, Survey());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Listing_finding_and_searching_show_only_what_is_inside(bool isTrusted)
    {
        using var web = Start(isTrusted);
        var links = web.Request("wsd/files/list", new { uri = Uri("") })!["entries"]!
            .AsArray()
            .Where(entry => (string?)entry!["name"] is "door" or "alias.txt" or "own")
            .ToList();
        Assert.Equal(3, links.Count);
        Assert.All(links, link => Assert.Equal(("other", 0, null, null), ((string?)link!["type"], (int)link["size"]!, link["mtime"], link["linkTarget"])));

        // First by walking the disk, then from the index.
        Look();
        web.Request("wsd/files/watch", new { });
        Look();

        void Look()
        {
            string[] inside = ["a.txt", "sub/b.txt"];
            Assert.Equal(inside, web.Find().Order());
            Assert.Equal(["a.txt:0:0", "sub/b.txt:0:0"], web.Search(new { pattern = "text", useIgnoreFiles = false, useSearchExclude = false }).Order());
            Assert.Equal(2, (int)web.Request("wsd/files/replace", new { pattern = "text", replacement = "x" })!["count"]!);
            Assert.All(["../outside/*", "door/*", "door/secret.txt", "own/**", "deep/state/*", $"{desk.Tree["outside"]}/*"], include =>
            {
                Assert.Empty(web.Find(include));
                Assert.Empty(web.Search(new { pattern = "secret", include }));
            });
            Assert.Equal(inside, web.Paths("fuzzy", new { query = ".txt" }).Order());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Changes_outside_are_not_told_of_even_if_the_settings_ask(bool isTrusted)
    {
        desk.Tree.Write(Settings, $$"""{"files.watcherInclude": ["door", "own", "../ws-sibling", "{{desk.Tree["outside"]}}"]}""");
        desk.Tree.Write("ws/deep/data/User/settings.json", $$"""{"files.watcherInclude": ["{{desk.Tree["outside"]}}"]}""");
        using var web = Start(isTrusted);
        var since = (string?)web.Request("wsd/files/watch", new { })!["clock"];
        foreach (var folder in new[] { "outside", "ws-sibling", "ws/deep/state", "ws/deep/data/User" })
        {
            File.Delete(desk.Tree[$"{folder}/secret.txt"]);
            desk.Tree.Write($"{folder}/secret/new.txt", "");
        }

        desk.Tree.Write("ws/a.txt", "more");
        Assert.Equal(["changed a.txt"], web.Heard());
        Assert.Equal(["changed a.txt"], Answers.Changes(web.Request("wsd/files/changes", new { since })!));
    }

    [Theory]
    [InlineData(false, "../outside/.vscode")]
    [InlineData(true, "../outside/.vscode")]
    [InlineData(true, "deep/data/User")]
    public void A_linked_settings_folder_is_neither_read_nor_written(bool isTrusted, string target)
    {
        desk.Tree.Write("ws/deep/data/User/workingSets.json", """{"secret": ["a.txt"]}""");
        desk.Tree.Link("ws/.vscode", target);
        using var web = Start(isTrusted);
        var before = Survey();
        Assert.DoesNotContain("secret", $"{web.Request("wsd/workingSets/list")}{web.Request("wsd/config/list")}");
        Refused(web, "wsd/workingSets/create", new { name = "new", include = new[] { "sub" } });
        Assert.All(["workspace", "local"], layer => Refused(web, "wsd/config/update", new { key = "k", value = 1, target = layer }));
        web.Refusal(-32803, "NotFound", "wsd/workingSets/delete", new { name = "secret" });
        Assert.Equal(before, Survey());
    }

    [Fact]
    public void A_working_set_brings_nothing_in()
    {
        desk.Tree.Write("ws/.vscode/workingSets.json", """{"wide": ["a.txt", "door", "../outside", "deep/state"]}""");
        using var web = Start(isTrusted: true);
        web.Request("wsd/workingSets/activate", new { names = new[] { "wide" }, remember = false });
        Assert.Equal(["a.txt"], web.Find());
        Assert.Equal(["a.txt:0:0"], web.Search(new { pattern = "text" }));
    }

    [Fact]
    public void An_ignore_file_that_is_linked_from_outside_is_not_read()
    {
        desk.Tree.Write("outside/rules", "a.txt\n");
        desk.Tree.Link("ws/.ignore", "../outside/rules");
        using var web = Start(isTrusted: true);
        Assert.Contains("a.txt:0:0", web.Search(new { pattern = "text" }));

        desk.Tree.Replace("ws/.ignore", desk.Tree.Read("outside/rules"));
        Assert.DoesNotContain("a.txt:0:0", web.Search(new { pattern = "text" }));
    }

    [Fact]
    public void No_code_runs_for_it_even_in_a_trusted_workspace()
    {
        desk.Tree.Write("ws/m.js", "1");
        desk.Tree.Write(
            "home/.local/share/wsd/extensions/a.b-1.0.0/package.json",
            """{"publisher": "a", "name": "b", "main": "m.js", "contributes": {"commands": [{"command": "b.run"}]}}""");
        using var web = Start(isTrusted: true);
        Refused(web, "wsd/macros/run", new { source = "1" });
        Refused(web, "wsd/extensions/activate", new { id = "a.b" });
        Refused(web, "wsd/extensions/install", new { uri = Uri("a.vsix") });
        Refused(web, "wsd/tasks/run", new { label = "build" });
        web.Refusal(-32803, "NotFound", "wsd/commands/run", new { id = "b.run" });
        web.Refusal(-32803, "NotFound", "workspace/executeCommand", new { command = "macros.run", arguments = new[] { "m.js" } });
    }

    private static void Refused(Client web, string method, object parameters)
    {
        var reply = web.Reply(web.Send(method, parameters));
        Assert.True(
            (string?)reply["error"]?["data"]?["code"] == "NoPermission",
            $"{method} {System.Text.Json.JsonSerializer.Serialize(parameters)} gave {reply.ToJsonString()}");
    }

    private Client Start(bool isTrusted)
    {
        daemon = new(desk, ["--web", "--state-dir", "deep/state", "--user-data-dir", "deep/data", .. isTrusted ? ["--trust"] : Array.Empty<string>()]);
        return daemon.OpenWeb().Initialize(new { });
    }

    private string Uri(string path) => $"{desk.Tree.Uri("ws")}/{path}";

    /// <summary>All that must stay as it is. Of the state folder that is one file, since the daemon writes there itself.</summary>
    private string[] Survey() =>
    [
        .. Guarded.SelectMany(folder => Directory.GetFileSystemEntries(desk.Tree[folder], "*", SearchOption.AllDirectories))
            .Append(desk.Tree["ws/deep/state/secret.txt"]).Order().Select(path => File.Exists(path) ? $"{path}: {File.ReadAllText(path)}" : path),
    ];

    private object[] StepsOn(string uri) =>
    [
        new { textDocument = new { uri }, edits = Insertion },
        new { kind = "create", uri, options = new { overwrite = true } },
        new { kind = "rename", oldUri = uri, newUri = Uri("taken") },
        new { kind = "rename", oldUri = Uri("a.txt"), newUri = uri, options = new { overwrite = true } },
        new { kind = "delete", uri, options = new { recursive = true } },
    ];

    private IEnumerable<(string Method, object Parameters)> TreeCallsOn(string uri) =>
    [
        .. Each("wsd/files", new { source = uri, target = Uri("taken") }, "copy", "move"),
        .. Each("wsd/files", new { source = Uri("a.txt"), target = uri, overwrite = true }, "copy", "move"),
        ("wsd/files/delete", new { uri, recursive = true, useTrash = false }),
        .. StepsOn(uri).Select(step => ("wsd/edit/apply", (object)new { edit = new { documentChanges = new[] { step } } })),
        ("wsd/edit/apply", new { edit = new { changes = new Dictionary<string, object> { [uri] = Insertion } } }),
    ];

    private IEnumerable<(string Method, object Parameters)> CallsOn(string uri) =>
    [
        .. Each("wsd/files", new { uri }, "stat", "exists", "realpath", "list", "read", "mkdir"),
        .. Each("wsd/files", new { uri, text = "x", overwrite = true }, "write", "append", "create"),
        .. Each(
            "wsd/files", new { within = new[] { uri }, include = "**", query = "s", pattern = "s", replacement = "x" }, "find", "fuzzy", "search", "replace"),
        .. Each("wsd/workingSets", new { name = "set", uris = new[] { uri } }, "create", "add", "remove"),
        ("wsd/workingSets/create", new { name = "other", folder = uri }),
        .. TreeCallsOn(uri),
    ];

    private static IEnumerable<(string Method, object Parameters)> Each(string group, object parameters, params string[] names) =>
        names.Select(name => ($"{group}/{name}", parameters));
}
