using System.Text.Json.Nodes;
using Wsd.Server.Tests.Documents;
using Wsd.Server.Tests.Gallery;
using Wsd.Server.Tests.Proxy;
using static Wsd.Server.Tests.Registry.Shelf;

namespace Wsd.Server.Tests.Registry;

public class RegistryTests
{
    private const string Everything = """
        "languages": [{"id": "acme", "extensions": [".acme"]}], "configurationDefaults": {"[acme]": {"editor.tabSize": 7}},
        "commands": [{"command": "a.run", "title": "Run"}], "keybindings": [{"key": "f9", "command": "a.run"}],
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Installing_disabling_replacing_and_removing_take_effect_live(bool inDaemon)
    {
        using var desk = new Desk();
        using var client = inDaemon ? desk.Join() : desk.Serve();
        client.Request("wsd/subscribe", """{"topics": ["extensions"]}""");
        void Expect(bool isThere)
        {
            AssertJson($$"""{"ids": ["acme.a"], "enabled": [{{(isThere ? "\"acme.a\"" : "")}}]}""", client.Notification("wsd/extensions/didChange"));
            Assert.Contains("\"editor.tabSize\"", client.ChangeOf("a.size")["keys"]!.ToJsonString());
            AssertJson(isThere ? "7" : "4", client.Get("editor.tabSize", desk.Tree.Uri("ws/x.acme")));
            Assert.Equal(isThere, client.Request("wsd/commands/list")!.ToJsonString().Contains("a.run", StringComparison.Ordinal));
            Assert.Equal(isThere ? "command" : "none", (string?)client.Request("wsd/keybindings/resolve", new { keys = "f9" })!["kind"]);
        }

        var (manifest, text) = Extension("a", contributes: Everything);
        desk.Tree.Write($"{Folder}/.unpacking/package.json", text);
        AssertJson("[]", client.Request("wsd/extensions/list")!["extensions"]);
        Directory.Move(desk.Tree[$"{Folder}/.unpacking"], Path.GetDirectoryName(desk.Tree[manifest])!);
        Expect(isThere: true);

        client.Request("wsd/extensions/disable", new { id = "acme.a" });
        Expect(isThere: false);
        desk.Ok("ext", "enable", "acme.a", "--target", "local");
        Expect(isThere: true);

        desk.Tree.Replace(manifest, text.Replace("\"default\": 1", "\"default\": 2"));
        Expect(isThere: true);
        AssertJson("2", client.Get("a.size"));

        // Neither is a change of the extensions.
        client.Request("wsd/config/update", new { key = "editor.fontSize", value = 9, target = "user" });
        desk.Tree.Replace(manifest, desk.Tree.Read(manifest));
        AssertJson("2", client.Get("a.size"));

        desk.Tree.Replace($"{Folder}/.obsolete", """{"acme.a-1.0.0": true}""");
        Expect(isThere: false);
    }

    [Fact]
    public void Snippets_follow_their_extension_while_a_document_is_open()
    {
        using var desk = new Desk();
        using var editor = new Editor(desk).Open("ws/a.go", "‸", "go");
        void Install(string prefix)
        {
            const string Manifest = """
                {"publisher": "acme", "name": "a", "version": "1.0.0", "engines": {"vscode": "*"}, "contributes": {"snippets": [{"language": "go", "path": "go.json"}]}}
                """;
            desk.Tree.Write(
                "ws/a.vsix",
                Parcel.Zip([new("extension/package.json", Manifest), new("extension/go.json", $$$"""{"A": {"prefix": "{{{prefix}}}", "body": "x"}}""")]));
            desk.Ok("ext", "install", "a.vsix", "--extensions-dir", "../extensions");
        }

        Assert.Empty(editor.Completions());
        Install("first");
        Assert.Equal(["first"], editor.Completions().Keys);
        Install("second");
        Assert.Equal(["second"], editor.Completions().Keys);
        desk.Ok("ext", "disable", "acme.a");
        Assert.Empty(editor.Completions());
        desk.Ok("ext", "enable", "acme.a");
        Assert.Equal(["second"], editor.Completions().Keys);
        desk.Ok("ext", "uninstall", "acme.a", "--extensions-dir", "../extensions");
        Assert.Empty(editor.Completions());
    }

    [Fact]
    public void A_proxied_server_hears_of_defaults_that_come_and_go()
    {
        using var desk = new Desk(Extension("a"));
        using var stage = new Stage(desk, "some-server", "--trust").Start();
        AssertJson("1", stage.Ask("a.size"));
        Directory.Move(desk.Tree[$"{Folder}/acme.a-1.0.0"], desk.Tree["removed"]);
        stage.NextPush();
        Assert.Null(stage.Ask("a.size"));
    }

    [Fact]
    public void The_list_of_VS_Code_picks_the_folders_unless_it_is_broken()
    {
        using var desk = new Desk(Extension("a"), Extension("a", version: "2.0.0"), Extension("b"), Extension("c", folder: "elsewhere"));
        IEnumerable<string> Listed(Outcome outcome) =>
            JsonNode.Parse(outcome.Output)!["extensions"]!.AsArray().Select(each => $"{each!["id"]} {each["version"]} {each["fromVsCode"]}");

        desk.Tree.Write($"{Folder}/extensions.json", $$"""
            [{"relativeLocation": "acme.a-1.0.0", "location": {"path": "/moved/away"} }, {"location": {"path": "{{desk.Tree["elsewhere/acme.c-1.0.0"]}}"} }, {"relativeLocation": "gone"}]
            """);
        Assert.Equal(["acme.a 1.0.0 true", "acme.c 1.0.0 true"], Listed(desk.Run("ext", "list", "--json")));

        desk.Tree.Write($"{Folder}/extensions.json", "[\n{\"relativeLocation\": ");
        var outcome = desk.Run("ext", "list", "--json");
        Assert.Equal(["acme.a 2.0.0 true", "acme.b 1.0.0 true"], Listed(outcome));
        Assert.Contains("extensions.json:2:", outcome.Error);
    }

    [Fact]
    public void Menus_are_in_the_order_of_VS_Code_and_can_hide_commands_from_the_palette()
    {
        using var desk = new Desk(($"{Folder}/acme.a-1.0.0/package.nls.json", """{"more": "More"}"""), Extension("a", contributes: """
            "commands": [{"command": "a", "title": "A"}, {"command": "b", "title": "b"}, {"command": "c", "title": "C", "enablement": "ready"}],
            "submenus": [{"id": "sub", "label": "%more%"}, {"id": "loop", "label": "Loop"}], "themes": [{}, {}],
            "menus": {
              "editor/context": [
                {"command": "a"}, {"command": "a", "group": "10_late"}, {"command": "a", "group": "1_edit@10"}, {"command": "c", "group": "1_edit@2"}, {"command": "b", "group": "1_edit@2"},
                {"submenu": "sub", "group": "navigation"}, {"submenu": "loop"}, {"command": "unknown"}, {"command": "b", "when": "resourceExtname == .go"}, 7],
              "sub": [{"command": "a", "when": "editorLangId == python"}], "loop": [{"submenu": "loop"}],
              "commandPalette": [{"command": "a", "when": "false"}, {"command": "b", "when": "shown"}]},
            """));
        using var client = desk.Serve();
        IEnumerable<string> Menu(string menu, string file) => client.Request("wsd/menus/list", new { menu, uri = desk.Tree.Uri(file) })!["items"]!.AsArray()
            .Select(item => $"{item!["group"]}:{item["title"]}{((bool)item["enabled"]! ? "" : " off")}");
        IEnumerable<string> Palette(object parameters) => client.Request("wsd/commands/list", parameters)!["commands"]!.AsArray()
            .Where(command => (string?)command!["source"] == "extension").Select(command => (string)command!["id"]!);

        Assert.Equal(["navigation:More", "1_edit:b", "1_edit:C off", "1_edit:A", "10_late:A", ":A"], Menu("editor/context", "ws/x.py"));
        Assert.Equal(["1_edit:b", "1_edit:C off", "1_edit:A", "10_late:A", ":A", ":b"], Menu("editor/context", "ws/x.go"));
        Assert.Equal([":C off"], Menu("commandPalette", "ws/x.go"));
        Assert.Equal(["b", "c"], Palette(new { context = new { shown = true, ready = true } }));
        Assert.Equal(["a", "b", "c"], Palette(new { all = true }));

        var counts = client.Request("wsd/extensions/info", new { id = "ACME.a" })!["contributes"]!;
        Assert.Equal((1, 3, 2, 0), ((int)counts["settings"]!, (int)counts["commands"]!, (int)counts["themes"]!, (int)counts["colors"]!));
        Assert.Contains("Did you mean 'acme.a'?", client.Reply(client.Send("wsd/extensions/info", new { id = "acme.aa" }))["error"]!["message"]!.ToString());
    }
}
