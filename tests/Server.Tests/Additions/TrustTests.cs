using System.Text.Json.Nodes;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tests.Additions;

public class TrustTests
{
    private const string Restricted = "terminal.integrated.env.linux";
    private const string TrustFile = $"{State}/trust.json";

    [Theory]
    [InlineData("""{"terminal.integrated.env.linux": {"A": "1"}}""")]
    [InlineData("""{"terminal": {"integrated": {"env": {"linux": {"A": "1"}}}}}""")]
    [InlineData("""{"terminal.integrated.env.linux.A": "1"}""")]
    [InlineData("""{"[go]": {"terminal.integrated.env.linux": {"A": "1"}}}""")]
    [InlineData("""{"wsd.overrides": [{"settings": {"terminal.integrated.env.linux": {"A": "1"}}}]}""")]
    [InlineData("""{"wsd.extends": ["base.json"]}""")]
    public void A_restricted_setting_needs_trust_however_it_is_written(string settings)
    {
        using var desk = new Desk((Settings, settings), ("ws/.vscode/base.json", $$$"""{"{{{Restricted}}}": {"A": "1"}}"""));
        var outcome = desk.Run("config", "get", Restricted, "--language", "go");
        Assert.Equal("{}\n", outcome.Output);
        Assert.Contains("wsd trust", outcome.Error);
        desk.Expect("""{"A": "1"}""", Restricted, "--language", "go", "--trust");
        Assert.Equal("", desk.Run("config", "get", "editor.tabSize").Error);
    }

    [Fact]
    public void Trust_is_inherited_compared_on_real_paths_and_takes_effect_live()
    {
        using var desk = new Desk(("work/app/.vscode/settings.json", $$$"""{"{{{Restricted}}}": {"A": "1"}}"""), ("work2/x", ""), ("elsewhere/x", ""));
        desk.Tree.Link("alias", "work");
        desk.Tree.Link("work/escape", "../elsewhere");
        using var client = desk.ServeWith(new { rootUri = desk.Tree.Uri("work/app") });

        bool IsTrusted(string folder) => (bool)JsonNode.Parse(desk.Ok("workspace", "info", "--json", "--workspace", desk.Tree[folder]))!["trusted"]!;

        desk.Ok("trust", "../alias");
        client.ChangeOf(Restricted);
        Assert.Equal(desk.Tree["work"], desk.Ok("trust", "--list"));
        Assert.Equal([true, true, false, false], new[] { "work/app", "alias/app", "work2", "work/escape" }.Select(IsTrusted));

        var inherited = desk.Run("trust", "../work/app", "--revoke");
        Assert.Equal(1, inherited.Code);
        Assert.Contains($"still trusted, through {desk.Tree["work"]}", inherited.Error);
        desk.Ok("trust", "../work", "--revoke");
        client.ChangeOf(Restricted);
        AssertJson("{}", client.Get(Restricted));
    }

    [Theory]
    [InlineData("../../outside/secret.json")]
    [InlineData("ROOT/outside/secret.json")]
    [InlineData("../link/secret.json")]
    [InlineData("..\\\\..\\\\outside\\\\secret.json")]
    public void An_untrusted_base_stays_inside(string path)
    {
        using var desk = new Desk(("outside/secret.json", """{"k": 1}"""));
        desk.Tree.Link("ws/link", "../outside");
        desk.Tree.Write(Settings, $$"""{"wsd.extends": ["{{path.Replace("ROOT", desk.Tree.Root)}}"]}""");
        var outcome = desk.Run("config", "get", "k");
        Assert.Equal((1, ""), (outcome.Code, outcome.Output));
        Assert.Contains("wsd trust", outcome.Error);
        desk.Expect("1", "k", "--trust");
    }

    [Fact]
    public void An_untrusted_link_is_neither_read_nor_written_nor_walked()
    {
        using var desk = new Desk(("outside/settings.json", """{"k": 1}"""), ("outside/config", "[*]\nindent_size = 9"));
        desk.Tree.Link("ws/.vscode", "../outside");
        desk.Tree.Link("ws/.editorconfig", "../outside/config");
        desk.Expect(null, "k");
        desk.Expect("4", "editor.tabSize", "--file", "x");
        Assert.Contains("wsd trust", desk.Run("config", "set", "k", "2").Error);
        Assert.Equal("""{"k": 1}""", desk.Tree.Read("outside/settings.json"));
        AssertJson("[]", JsonNode.Parse(desk.Ok("call", "wsd/files/find", """{"include": "**"}"""))!["uris"]);
    }

    [Fact]
    public void A_workspace_file_gains_no_reach_and_no_trust_from_the_folders_that_it_lists()
    {
        using var desk = new Desk(
            ("secret.json", """{"k": 1}"""), ("ws/t.code-workspace", """{"folders": [{"path": ".."}], "settings": {"wsd.extends": ["../secret.json"]}}"""));
        desk.Ok("trust");
        desk.Expect(null, "k", "--workspace", "t.code-workspace");
        desk.Ok("trust", "t.code-workspace");
        desk.Expect("1", "k", "--workspace", "t.code-workspace");
        Assert.Contains("not trusted", desk.Ok("workspace", "info", "--workspace", ".."));
    }

    [Fact]
    public void The_first_format_of_the_trust_list_opens()
    {
        using var desk = new Desk();
        desk.Tree.Write(TrustFile, $$"""{"version": 1, "paths": ["{{desk.Tree["ws"]}}"]}""");
        Assert.Contains(": trusted", desk.Ok("workspace", "info"));
    }

    [Fact]
    public void A_method_that_needs_trust_is_refused_without_it()
    {
        using var tree = new Tree();
        var method = new Method<Nothing, Nothing>("test", "", (_, _) => new()) { NeedsTrust = true };
        var options = new OpenOptions(null, [WorkspaceFolder.At(ResourceUri.FromPath(tree.Root))]);
        using var session = new Session(new(new(new(new(), tree["user"], tree["state"], []), options)), new ClientState(Platform.Linux));

        Assert.Equal(ErrorCode.Untrusted, Assert.Throws<WsdException>(() => method.Invoke(new(session, default), new Nothing())).Code);
        session.Reload(options with { Trust = true });
        Assert.NotNull(method.Invoke(new(session, default), new Nothing()));
    }
}
