using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tests.Daemon;

public sealed class WebTests : IDisposable
{
    private const string Secret = """{"secret": "hidden"}""";

    private readonly Desk desk = new((Settings, """{"k": 1}"""), ("outside/.vscode/settings.json", Secret), ("ws-sibling/a.txt", ""));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_page_is_served_to_the_holder_of_the_token()
    {
        using var daemon = new Foreground(desk, "--web");
        var host = $"Host: {daemon.Url.Authority}";
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{64}$", $"{daemon.Url}");
        var page = daemon.Http($"GET {daemon.Url.PathAndQuery} HTTP/1.1", host);
        Assert.All(
            ["HTTP/1.1 200", "default-src 'none'; script-src 'self';", "Referrer-Policy: no-referrer", "<!doctype html>"],
            expected => Assert.Contains(expected, page));
        Assert.Contains("Content-Type: text/javascript", daemon.Http("GET /main.js HTTP/1.1", host));
        Assert.All(
            ["/../language-servers.json", "/%2e%2e/wsd.bash", "/.vscode/settings.json"],
            path => Assert.StartsWith("HTTP/1.1 404", daemon.Http($"GET {path} HTTP/1.1", host)));
        Assert.StartsWith("HTTP/1.1 400", daemon.Http("nonsense"));
        Assert.Contains("Cannot listen on port", desk.Run("serve", "--web", $"{daemon.Url.Port}").Error);
        Assert.DoesNotContain(daemon.Url.Query[7..], desk.Ok("status", "--json") + File.ReadAllText((string)desk.Status()["logPath"]!));
    }

    [Fact]
    public void A_wrong_token_a_foreign_origin_and_a_foreign_host_are_refused()
    {
        using var daemon = new Foreground(desk, "--web");
        var (target, host) = (daemon.Url.PathAndQuery, daemon.Url.Authority);
        Assert.All(
            ["/", "/index.html", "/?token=", target[..^1], target + "0", $"/?token={new string('0', 64)}"], wrong => Refused("token", wrong, $"Host: {host}"));
        Assert.All(
            ["http://example.org", "null", "http://127.0.0.1:1", $"http://{host}.example.org"],
            origin => Refused("Origin", target, $"Host: {host}", $"Origin: {origin}"));
        Assert.All([$"example.org:{daemon.Url.Port}", "localhost.example.org", ""], name => Refused("Host", target, $"Host: {name}", $"Origin: http://{name}"));

        void Refused(string cause, string path, params string[] headers) => Assert.All(
            [[], ["Upgrade: websocket", "Connection: Upgrade", "Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="]],
            (string[] upgrade) => Assert.Matches($"(?s)^HTTP/1.1 403.*\r\n\r\nThe {cause}", daemon.Http([$"GET {path} HTTP/1.1", .. headers, .. upgrade])));
    }

    [Fact]
    public void A_client_gets_the_named_workspace_whatever_it_says_and_hears_of_its_changes()
    {
        using var daemon = new Foreground(desk, "--web");
        using Client web = daemon.OpenWeb().Initialize(new { rootUri = desk.Tree.Uri("outside") }), editor = desk.Join();
        web.Notify("workspace/didChangeWorkspaceFolders", new { @event = new { added = new[] { new { uri = desk.Tree.Uri("outside"), name = "o" } } } });
        web.SendRaw(Client.Frame("not json"));
        AssertJson("-32700", web.Next(message => message["error"] is not null)["error"]!["code"]);
        Assert.Equal(desk.Tree.Uri("ws"), (string?)Assert.Single(web.Request("wsd/workspace/info")!["folders"]!.AsArray())!["uri"]);

        var text = new string('é', 100_000);
        web.Request("wsd/config/update", new { key = "k", value = text, target = "workspace" });
        editor.ChangeOf("k");
        editor.Request("wsd/config/update", new { key = "back", value = 1, target = "user" });
        web.ChangeOf("back");
        Assert.Equal(text, (string?)web.Get("k"));
    }

    [Fact]
    public void The_web_is_served_beside_a_daemon_that_has_the_socket()
    {
        using Foreground first = new(desk, "--socket"), second = new(desk, "--web");
        using var web = second.OpenWeb().Initialize(new { });
        Assert.Equal((null, 1, first.ProcessId), (second.Socket, (int?)web.Get("k"), (int)desk.Status()["processId"]!));
    }

    [Fact]
    public void A_path_that_leaves_by_dots_encoding_or_link_is_refused()
    {
        desk.Tree.Link("ws/door", "../outside");
        desk.Tree.Link("ws/dangling", "../outside/new");
        desk.Tree.Link("outside/back", "../ws/.vscode");
        desk.Tree.Link("ws/near", ".vscode");
        using var daemon = new Foreground(desk, "--web", "--trust");
        using var web = daemon.OpenWeb().Initialize(new { });
        var root = desk.Tree.Uri("ws");
        string[] ways = ["/../outside/a", "/%2e%2E/outside/a", "/..%2Foutside%2Fa", "/door/a", "/dangling", "/door/back", "-sibling/a.txt"];
        Assert.All(ways.Select(way => root + way).Append("other:/a").Append($"file://host{desk.Tree["ws"]}"), uri =>
        {
            Assert.Contains("outside the workspace", web.Refusal(-32803, "NoPermission", "wsd/config/get", new { uri }));
            web.Refusal(-32803, "NoPermission", "textDocument/documentSymbol", new { textDocument = new { uri } });
        });
        web.Refusal(-32803, "NoPermission", "wsd/config/get", $$"""{"uri": "{{root}}", "\u0075ri": "{{root}}/\u002e./outside"}""");
        AssertJson("1", web.Get("k", $"{root}/near/../a"));
        AssertJson("1", web.Get("k", $"{root}/near/a"));
    }

    [Fact]
    public void It_can_neither_grant_trust_nor_change_user_settings()
    {
        desk.Tree.Write("ws/data/User/settings.json", "{}");
        desk.Tree.Link("ws/.vscode/settings.local.json", "../data/User/settings.json");
        using var daemon = new Foreground(desk, "--web", "--trust", "--user-data-dir", "data", "--state-dir", "state");
        using var web = daemon.OpenWeb().Initialize(new { });
        string[] closed =
        [
            "wsd/trust/grant", "wsd/profiles/use", "wsd/profiles/import", "wsd/workspace/addFolder",
            "wsd/workspace/save", "wsd/workspace/fix", "wsd/daemon/status",
        ];
        Assert.All(closed, method => Assert.Contains("is not open to", web.Refusal(-32803, "NoPermission", method)));
        Assert.All(["user", "local"], target => web.Refusal(-32803, "NoPermission", "wsd/config/update", new { key = "k", value = 2, target }));
        Assert.All(
            ["ws/state/trust.json", "ws/data/User/settings.json"],
            path => web.Refusal(-32803, "NoPermission", "wsd/languages/detect", new { uri = desk.Tree.Uri(path) }));
        Assert.Equal("{}", desk.Tree.Read("ws/data/User/settings.json"));
        Assert.Contains("lies among wsd's own state", desk.Run("serve", "--web", "--state-dir", "..").Error);
    }

    [Fact]
    public void Files_that_it_can_write_bring_in_nothing_from_outside_even_with_trust()
    {
        desk.Environment["SECRET"] = "hidden";
        desk.Tree.Write("ws/all.code-workspace", """{"folders": [{"path": "."}]}""");
        using var daemon = new Foreground(desk, "--web", "--trust", "--workspace", "all.code-workspace");
        using Client web = daemon.OpenWeb().Initialize(new { }), editor = desk.Join("--trust", "--workspace", "ws/all.code-workspace");
        web.Request("wsd/config/update", new { key = "wsd.extends", value = "../outside/.vscode/settings.json", target = "workspace" });
        web.Request("wsd/config/update", new { key = "leak", value = "${env:SECRET}", target = "workspace" });
        desk.Tree.Replace(
            "ws/all.code-workspace", desk.Tree.Read("ws/all.code-workspace").Replace("""{"path": "."}""", """{"path": "."}, {"path": "../outside"}"""));

        AssertJson("""{"secret": "hidden", "leak": "hidden"}""", Leaks(editor));
        AssertJson("""{"secret": null, "leak": "${env:SECRET}"}""", Leaks(web));
        Assert.Single(web.Request("wsd/workspace/info")!["folders"]!.AsArray());

        static System.Text.Json.Nodes.JsonObject Leaks(Client client) => new()
        {
            ["secret"] = client.Get("secret")?.DeepClone(),
            ["leak"] = client.Request("wsd/config/get", new { section = "leak", resolve = true })!["value"]!.DeepClone(),
        };
    }

    [Theory]
    [InlineData("ws/src", true)]
    [InlineData("ws/deep/other", true)]
    [InlineData("ws", false)]
    [InlineData("ws/deep", false)]
    [InlineData("ws/dotfiles", false)]
    [InlineData("ws/all.code-workspace", false)]
    public void A_folder_cannot_be_moved_to_get_at_what_it_holds(string path, bool isAllowed)
    {
        desk.Tree.Write("ws/all.code-workspace", """{"folders": [{"path": "."}]}""");
        desk.Tree.Link(User, desk.Tree["ws/dotfiles/settings.json"]);
        var run = new Invocation(Cli.Build().Parse(
            [
                "serve", "--workspace", desk.Tree["ws/all.code-workspace"], "--state-dir", desk.Tree["ws/deep/state"],
                "--user-data-dir", desk.Tree["home/.config/wsd"], "--extensions-dir", desk.Tree["none"],
            ]));
        var reach = new Enclosure(run.Snapshot, run.Options).Reach;
        using var session = new Session(new(new(run.Options.LoadInstallation(), run.Workspace)), run.Launch.Client(null)) { Reach = reach };
        var refusal = Record.Exception(() => new CallFiles(new(session, default)).AdmitTree(ResourceUri.FromPath(desk.Tree[path])));
        Assert.Equal(isAllowed ? null : ErrorCode.NoPermission, (refusal as WsdException)?.Code);
    }

    [Fact]
    public void No_method_has_a_uri_where_the_guard_does_not_look()
    {
        Assert.Contains(UriFields.Declared, path => path is ["problems", "uri"]);
        Assert.All(UriFields.Declared, path => Assert.DoesNotContain(path, UriFields.IsOpaque));
    }
}
