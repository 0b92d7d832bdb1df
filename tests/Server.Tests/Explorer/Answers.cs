using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Explorer;

/// <summary>Answers about files as short text, with paths from the folder <c>ws</c>.</summary>
internal static class Answers
{
    public static string Short(JsonNode? uri) => ((string)uri!).Split("/ws/", 2)[^1];

    public static string[] Paths(this Client client, string method, object parameters) =>
        [.. client.Request($"wsd/files/{method}", parameters)!["uris"]!.AsArray().Select(Short)];

    public static string[] Find(this Client client, string include = "**/*.txt") => client.Paths("find", new { include });

    public static string[] Search(this Client client, object parameters) => Matches(client.Request("wsd/files/search", parameters)!);

    public static string[] Matches(JsonNode result) =>
        [
            .. result["matches"]!.AsArray()
                .Select(match => $"{Short(match!["uri"])}:{match["range"]!["start"]!["line"]}:{match["range"]!["start"]!["character"]}"),
        ];

    public static string[] Changes(JsonNode result) => [.. result["changes"]!.AsArray().Select(change => $"{change!["type"]} {Short(change["uri"])}")];

    /// <summary>The changes that a watch has been sent and that are unclaimed. A query comes first, so none is under way.</summary>
    public static string[] Heard(this Client client, int id = 1)
    {
        client.Request("wsd/files/changes");
        var heard = client.Unclaimed.FindAll(message => (string?)message["method"] == "wsd/files/didChange" && (int)message["params"]!["id"]! == id);
        client.Unclaimed.RemoveAll(heard.Contains);
        return [.. heard.SelectMany(message => Changes(message["params"]!).Concat(message["params"]!["reset"] is null ? [] : ["reset"])).Distinct()];
    }

    public static void Open(this Client client, string uri, string text) =>
        client.Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "plaintext", version = 7, text } });
}
