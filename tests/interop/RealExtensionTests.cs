using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Interop;

/// <summary>The extensions that come with VS Code, which <c>run</c> takes from the package <c>code-server</c>.</summary>
public sealed class RealExtensionTests : IDisposable
{
    private static readonly string Folder = Path.Join(Tree.Repository, "artifacts", "code-server", "extensions");

    private readonly Desk desk = new(
        (
            User,
            """{"wsd.extensions.enabled": ["vscode.css-language-features", "vscode.php-language-features", "vscode.emmet"], "php.validate.enable": false}"""));

    public RealExtensionTests() => desk.Environment["WSD_EXTENSIONS_DIR"] = Folder;

    private static List<string> Manifests => [.. Directory.GetDirectories(Folder).Select(folder => Path.Join(folder, "package.json")).Where(File.Exists)];

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Every_manifest_loads_and_every_theme_resolves()
    {
        using var client = desk.Serve();
        var list = client.Request("wsd/extensions/list")!;
        AssertJson("[]", list["problems"]);
        Assert.InRange(Manifests.Count, 90, 200);
        Assert.Equal(Manifests.Count, list["extensions"]!.AsArray().Count);

        var themes = client.Request("wsd/themes/list")!["themes"]!.AsArray();
        Assert.Equal(Contributed("themes").Count(), themes.Count);
        Assert.NotEmpty(themes);
        Assert.All(themes, theme =>
        {
            var resolved = client.Request("wsd/themes/resolve", new { id = (string?)theme!["id"] })!;
            AssertJson("[]", resolved["problems"]);
            Assert.Matches("^#[0-9a-f]{6}$", (string?)resolved["colors"]!["editor.background"]);
            Assert.True(resolved["tokenColors"]!.AsArray().Count > 10);
        });
    }

    [Fact]
    public void Every_snippet_parses_and_is_offered()
    {
        using var editor = desk.Serve();
        var files = Contributed("snippets").Select(each =>
            (Language: (string)each.Entry["language"]!, Text: File.ReadAllText(Path.Join(each.Folder, (string)each.Entry["path"]!)))).ToList();
        Assert.NotEmpty(files);
        Assert.All(files.Index(), each =>
        {
            var (index, (language, text)) = each;
            desk.Tree.Write($"checked/.vscode/{index}.code-snippets", text);
            var snippets = JsonNode.Parse(text, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })!.AsObject();
            var offered = Ask(editor, "completion", $"{index}", language, "", 0)["items"]!.AsArray().Select(item => (string?)item!["label"]).ToHashSet();
            Assert.Subset(
                offered, snippets.Select(snippet => snippet.Value!["prefix"] as JsonValue).OfType<JsonValue>().Select(prefix => (string?)prefix).ToHashSet());
        });
        var outcome = desk.RunIn("checked", "check", "--strict");
        Assert.True(outcome.Code == 0, outcome.Output);
    }

    [Fact]
    public void Those_with_code_activate_and_answer()
    {
        using var editor = desk.Serve("--trust");
        Array.ForEach(
            ["css-language-features", "php-language-features", "emmet"],
            name => Assert.Null(editor.Request("wsd/extensions/activate", new { id = $"vscode.{name}" })!["error"]));
        Assert.Contains("Applies the callback", (string?)Ask(editor, "hover", "a.php", "php", "<?php array_map(1);", 8)["contents"]!["value"]);
        Assert.Contains(
            "<ul>\n\t<li></li>\n\t<li></li>\n</ul>",
            Ask(editor, "completion", "a.html", "html", "ul>li*2", 7)["items"]!.AsArray().Select(item => (string?)item!["textEdit"]!["newText"]));
        Assert.StartsWith(
            "Sets the color of an element's text", (string?)Ask(editor, "hover", "a.css", "css", "a { color: red; colour: blue }", 6)["contents"]!["value"]);
        editor.Next(message => message["params"]?["diagnostics"] is JsonArray and [var first] && (string?)first!["message"] == "Unknown property: 'colour'");
    }

    private static IEnumerable<(string Folder, JsonNode Entry)> Contributed(string kind) =>
        Manifests.SelectMany(path =>
            (JsonNode.Parse(File.ReadAllText(path))!["contributes"]?[kind]?.AsArray() ?? []).Select(entry => (Path.GetDirectoryName(path)!, entry!)));

    private JsonNode Ask(Client editor, string what, string name, string languageId, string text, int character)
    {
        var textDocument = new { uri = desk.Tree.Uri($"ws/{name}"), languageId, version = 1, text };
        editor.Notify("textDocument/didOpen", new { textDocument });
        return editor.Request($"textDocument/{what}", new { textDocument, position = new { line = 0, character } })!;
    }
}
