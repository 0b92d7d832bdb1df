using System.Text.Json.Nodes;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Tests.Documents;

/// <summary>An editor with one document open. A <c>‸</c> in its text marks the cursor.</summary>
internal sealed class Editor : IDisposable
{
    public const string Modern = """
        {"textDocument": {
          "completion": {"completionItem": {"snippetSupport": true}}, "hover": {"contentFormat": ["markdown"]}, "formatting": {"dynamicRegistration": true},
          "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
        }}
        """;

    private readonly Desk desk;
    private string text = "";
    private string uri = "";
    private int version;
    private Position cursor = new(0, 0);

    public Editor(Desk desk, string capabilities = Modern, string options = "null")
    {
        this.desk = desk;
        Client = desk.Connect("--extensions-dir", "extensions");
        Offers = Client.Request("initialize", $$"""{"rootUri": "{{desk.Tree.Uri("ws")}}", "capabilities": {{capabilities}}, "initializationOptions": {{options}}}""")!["capabilities"]!;
        Client.Notify("initialized", new { });
    }

    public Client Client { get; }

    public JsonNode Offers { get; }

    public static object Range(int line, int character, int endLine, int endCharacter) =>
        new { start = new { line, character }, end = new { line = endLine, character = endCharacter } };

    public Editor Open(string path, string marked, string languageId = "json")
    {
        (uri, text) = (desk.Tree.Uri(path), marked.Replace("‸", ""));
        cursor = new LineMap(text).PositionOf(Math.Max(0, marked.IndexOf('‸')));
        Client.Notify("textDocument/didOpen", new { textDocument = new { uri, languageId, version = ++version, text } });
        return this;
    }

    public void Change(object? range, string text) =>
        Client.Notify("textDocument/didChange", new { textDocument = new { uri, version = ++version }, contentChanges = new[] { new { range, text } } });

    public void Close() => Client.Notify("textDocument/didClose", new { textDocument = new { uri } });

    /// <summary>Asks about the cursor, or about the whole document.</summary>
    public JsonNode? Ask(string method, object? context = null, int reason = 1) => Client.Request($"textDocument/{method}", new
    {
        textDocument = new { uri },
        position = new { line = cursor.Line, character = cursor.Character },
        range = Range(0, 0, 9999, 0),
        options = new { tabSize = 2, insertSpaces = true },
        context,
        reason,
    });

    /// <summary>Waits until the document's diagnostics are those of these rules.</summary>
    public JsonArray Diagnostics(params string[] rules) =>
        Client.Next(message => (string?)message["method"] == "textDocument/publishDiagnostics" && (string?)message["params"]!["uri"] == uri
        && message["params"]!["diagnostics"]!.AsArray().Select(found => (string?)found!["code"]).SequenceEqual(rules))["params"]!["diagnostics"]!.AsArray();

    public Dictionary<string, JsonNode> Completions() => Ask("completion")!["items"]!.AsArray().ToDictionary(item => (string)item!["label"]!, item => item!);

    /// <summary>The text as it was opened, with some edits made.</summary>
    public string After(params IEnumerable<JsonNode?> edits) =>
        TextEdit.Apply(text, edits.Select(edit => new TextEdit(SpanOf(text, edit!["range"]!), (string)edit["newText"]!)));

    public string AfterAction(JsonNode? action) => After(action!["edit"]!["changes"]![uri]!.AsArray());

    public string TextAt(JsonNode? range) => text[SpanOf(text, range!).Start..SpanOf(text, range!).End];

    /// <summary>Each location as <c>path:line</c>.</summary>
    public List<string> Places(string method) =>
    [
        .. (Ask(method)?.AsArray()
            ?? []).Select(place => $"{((string)place!["uri"]!)[(desk.Tree.Uri("ws").Length + 1)..]}:{(int)place["range"]!["start"]!["line"]! + 1}"),
    ];

    public void Dispose() => Client.Dispose();

    private static TextSpan SpanOf(string text, JsonNode range)
    {
        return new(Offset(range["start"]!), Offset(range["end"]!));

        int Offset(JsonNode position) => new LineMap(text).OffsetOf(new((int)position["line"]!, (int)position["character"]!));
    }
}
