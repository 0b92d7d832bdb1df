using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Themes;

public class ThemeTests
{
    private const string Folder = "home/.local/share/wsd/extensions/acme.looks-1.0.0";

    private static readonly (string, string)[] Looks =
    [
        ($"{Folder}/package.json", """
            {"publisher": "acme", "name": "looks", "contributes": {
              "themes": [
                {"id": "Dark Modern", "label": "%modern%", "uiTheme": "vs-dark", "path": "./themes/top.JSON"},
                {"label": "Paper", "uiTheme": "vs", "path": "themes/paper.tmTheme"},
                {"id": "Default High Contrast", "uiTheme": "hc-black", "path": "themes/empty.json"},
                {"id": "Glare", "uiTheme": "hc-light", "path": "themes/empty.json"}],
              "colors": [
                {"id": "acme.mark", "description": "", "defaults": {"dark": "editor.background", "light": "#abc", "highContrast": "#0008"}},
                {"id": "acme.loop", "description": "", "defaults": {"dark": "acme.loop", "light": "acme.loop"}}]}}
            """),
        ($"{Folder}/package.nls.json", """{"modern": "Modern"}"""),
        ($"{Folder}/themes/empty.json", "{}"),
        ($"{Folder}/themes/base.json", """
            {"colors": {"editor.background": "#111", "foreground": "#808080", "focusBorder": "#123456"}, "tokenColors": "paper.tmTheme", "semanticHighlighting": true}
            """),
        ($"{Folder}/themes/top.JSON", """
            {"include": "./base.json", // A comment
             "colors": {"editor.background": "#222222FF", "focusBorder": "default"}, "tokenColors": [{"scope": ["string"], "settings": {"foreground": "#0F0", "background": "inherit"}}]}
            """),
        ($"{Folder}/themes/paper.tmTheme", """
            <!-- Ink -- and paper -->
            <?xml version="1.0" encoding="UTF-8"?>
            <!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd">
            <plist version="1.0"><dict><key>name</key><string>Ink & paper</string><key>settings</key><array>
              <dict><key>settings</key><dict><key>background</key><string>#FDF6E3</string><key>caret</key><string>#f00</string></dict></dict>
              <dict><key>scope</key><string>comment</string><key>settings</key><dict><key>fontStyle</key><string/></dict></dict>
            </array></dict></plist>
            """),
    ];

    [Fact]
    public void A_theme_is_its_includes_over_the_defaults_of_its_kind()
    {
        using var desk = new Desk([.. Looks, (Desk.Settings, """{"workbench.colorTheme": "Default Dark Modern"}""")]);
        using var client = desk.Serve();
        var theme = Resolve(client);
        AssertJson("""{"id": "Dark Modern", "label": "Modern", "kind": "dark", "extensionId": "acme.looks"}""", theme["theme"]);
        AssertJson("[]", theme["problems"]);
        Assert.Equal(
            "#222222 #007fd4 #808080b3 #ff0000 #222222 ",
            Colors(theme, "editor.background", "focusBorder", "descriptionForeground", "editorCursor.foreground", "acme.mark", "acme.loop"));
        AssertJson("""
            [{"settings": {"foreground": "#bbbbbb", "background": "#222222"}}, {"scope": "comment", "settings": {"fontStyle": ""}},
             {"scope": ["string"], "settings": {"foreground": "#00ff00"}}, {"scope": "token.info-token", "settings": {"foreground": "#6796e6"}}]
            """, new JsonArray([.. theme["tokenColors"]!.AsArray().Take(4).Select(rule => rule!.DeepClone())]));
        Assert.True((bool?)theme["semanticHighlighting"]);

        Assert.Equal("#fdf6e3 #aabbcc", Colors(Resolve(client, new { id = "Paper" }), "editor.background", "acme.mark"));
        Assert.Equal("#000000 #00000088", Colors(Resolve(client, new { system = "highContrast" }), "editor.background", "acme.mark"));
        Assert.Equal("#ffffff #aabbcc", Colors(Resolve(client, new { id = "Glare" }), "editor.background", "acme.mark"));
        Assert.Contains("Did you mean 'Paper'?", client.Refusal(-32803, "NotFound", "wsd/themes/resolve", new { id = "Papr" }));

        desk.Tree.Write(
            Desk.Settings, """{"workbench.colorTheme": "Modern", "window.autoDetectColorScheme": true, "workbench.preferredLightColorTheme": "Paper"}""");
        Assert.Equal("Paper", (string?)client.Request("wsd/themes/list", new { system = "light" })!["current"]);
        Assert.Null(Resolve(client)["theme"]);
        Assert.Contains("That is the label of 'Dark Modern'.", Problems(Resolve(client)).Single());
    }

    [Fact]
    public void Customizations_apply_by_theme_and_nothing_but_colours_reaches_CSS()
    {
        using var desk = new Desk([.. Looks, (Desk.User, """{"workbench.colorCustomizations": {"a.all": "#001", "a.both": "#001"}}"""), (Desk.Settings, """
            {"workbench.colorTheme": "Dark Modern", "workbench.colorCustomizations": {
               "[Paper][Dark Modern]": {"a.both": "#002", "editor.background": "default"}, "[Dark*]": {"a.start": "#003"}, "[*Modern]": {"a.end": "#004"},
               "[*k M*]": {"a.middle": "#005"}, "[D*n]": {"a.never": "#006"}, "[Paper]": {"a.never": "#006"}, "a.both": "#007",
               "foreground": "red; } body { display: none", "x: 0; } body { color": "#fff"},
             "editor.tokenColorCustomizations": {"numbers": "#111", "[Dark*]": {"textMateRules": [{"scope": "a", "settings": {}}]}, "[*]": {"textMateRules": [{"scope": "b", "settings": {}}]}}}
            """)]);
        var theme = JsonNode.Parse(desk.Ok("theme", "show", "--json"))!;
        Assert.Equal(
            "#000011 #000022 #000033 #000044 #000055  #1e1e1e #808080",
            Colors(theme, "a.all", "a.both", "a.start", "a.end", "a.middle", "a.never", "editor.background", "foreground"));
        Assert.Equal(["constant.numeric", "a", "b"], theme["tokenColors"]!.AsArray().Skip(3).Take(3).Select(rule => (string?)rule!["scope"]));

        var css = desk.Run("theme", "show", "--css");
        Assert.Matches(@"\A:root \{\n  color-scheme: dark;\n(  --vscode-[\w-]+: #[0-9a-f]{6,8};\n)+\}\n\z", css.Output);
        Assert.Contains("  --vscode-editor-background: #1e1e1e;\n", css.Output);
        Assert.StartsWith("warning: .vscode/settings.json:4:18: 'red; } body { display: none' is not a colour.", css.Error);
        Assert.Matches(@"\A\*  Dark Modern +dark +acme.looks  Modern\n   Paper +light ", desk.Ok("theme", "list"));
    }

    [Fact]
    public void A_broken_theme_gives_what_it_can_and_says_where_it_is_broken()
    {
        using var desk = new Desk([.. Looks, ("outside.json", """{"colors": {"a.leak": "#fff"}}""")]);
        desk.Tree.Link($"{Folder}/themes/link.json", desk.Tree["outside.json"]);
        using var client = desk.Serve();
        string Break(string file, string text)
        {
            desk.Tree.Write($"{Folder}/themes/{file}", text);
            var theme = Resolve(client, new { id = "Modern" });
            Assert.Equal("#222222 ", Colors(theme, "editor.background", "a.leak"));
            return Assert.Single(Problems(theme));
        }

        Assert.StartsWith("paper.tmTheme:2: This is not a property list", Break("paper.tmTheme", "<plist>\n<dict></array>"));
        Assert.Contains("limit of 256", Break("paper.tmTheme", string.Concat(Enumerable.Repeat("<array>", 100_000))));
        Assert.Equal("base.json:1: Themes include each other: top.JSON → base.json → top.JSON.", Break("base.json", """{"include": "top.JSON"}"""));
        Assert.Contains("leads out of the extension", Break("base.json", """{"include": "../../../../../../../outside.json"}"""));
        Assert.Contains("leads out of the extension", Break("base.json", """{"include": "link.json"}"""));
        Assert.Equal("base.json:1: 'gone.json' does not exist.", Break("base.json", """{"include": "gone.json"}"""));
        Assert.Equal("base.json:1: The theme's file is empty.", Break("base.json", ""));
        Assert.Equal("base.json:2: 'colors' must be an object.", Break("base.json", "{\n\"colors\": []}"));
    }

    [Fact]
    public void A_subscriber_hears_of_the_setting_the_files_and_the_customizations_and_of_nothing_else()
    {
        using var desk = new Desk(Looks);
        using var client = desk.Serve();
        client.Request("wsd/subscribe", """{"topics": ["themes"]}""");
        void Heard(string path, string text)
        {
            desk.Tree.Replace(path, text);
            Assert.Equal("Dark Modern", (string?)client.Notification("wsd/themes/didChange")["current"]);
        }

        Heard(Desk.User, """{"workbench.colorTheme": "Dark Modern"}""");
        Heard($"{Folder}/themes/base.json", """{"colors": {"foreground": "#fff"}}""");
        client.Request("wsd/config/update", """{"key": "workbench.colorCustomizations", "value": {"foreground": "#000"}, "target": "memory"}""");
        client.Notification("wsd/themes/didChange");

        desk.Tree.Replace(Desk.Settings, """{"editor.tabSize": 3}""");
        client.ChangeOf("editor.tabSize");
        Assert.Equal("#000000", Colors(Resolve(client), "foreground"));
        Assert.DoesNotContain(client.Unclaimed, message => (string?)message["method"] == "wsd/themes/didChange");
    }

    [Fact]
    public void A_subscriber_hears_of_extensions_that_come_go_and_are_switched()
    {
        using var desk = new Desk([.. Looks, (Desk.User, """{"workbench.colorTheme": "Paper"}""")]);
        using var client = desk.Serve();
        client.Request("wsd/subscribe", """{"topics": ["themes"]}""");
        void Heard(string? current, int count)
        {
            var change = client.Notification("wsd/themes/didChange");
            Assert.Equal((current, count), ((string?)change["current"], change["themes"]!.AsArray().Count));
            Assert.Equal(current, (string?)Resolve(client)["theme"]?["id"]);
        }

        client.Request("wsd/extensions/disable", new { id = "acme.looks" });
        Heard(null, 0);
        desk.Ok("ext", "enable", "acme.looks");
        Heard("Paper", 4);
        Directory.Move(desk.Tree[Folder], desk.Tree["removed"]);
        Heard(null, 0);
        Directory.Move(desk.Tree["removed"], desk.Tree[Folder]);
        Heard("Paper", 4);

        // An extension without a theme changes the one in use by the colours that it declares.
        desk.Tree.Write(
            "staged/package.json", """{"name": "tint", "contributes": {"colors": [{"id": "tint", "defaults": {"dark": "#000", "light": "#fff"}}]}}""");
        Directory.Move(desk.Tree["staged"], desk.Tree[$"{Folder}/../tint"]);
        Heard("Paper", 4);
        Assert.Equal("#ffffff", Colors(Resolve(client), "tint"));
    }

    [Fact]
    public void The_list_names_the_manifest_that_could_not_be_read()
    {
        using var desk = new Desk(($"{Folder}/package.json", "{\n\"name\": }"));
        Assert.Contains("acme.looks-1.0.0/package.json:2:", desk.Run("theme", "list").Error);
    }

    private static JsonNode Resolve(Client client, object? parameters = null) => client.Request("wsd/themes/resolve", parameters ?? new { })!;

    private static string Colors(JsonNode theme, params string[] ids) => string.Join(' ', ids.Select(id => theme["colors"]![id]));

    private static IEnumerable<string> Problems(JsonNode theme) => theme["problems"]!.AsArray()
        .Select(problem => $"{Path.GetFileName((string?)problem!["uri"])}:{(int)problem["range"]!["start"]!["line"]! + 1}: {problem["message"]}");
}
