using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>Places and edits as LSP spells them.</summary>
internal static class LspJson
{
    public static JsonObject Of(Position position) => JsonObject.Of(("line", position.Line), ("character", position.Character));

    public static JsonObject Of(TextRange range) => JsonObject.Of(("start", Of(range.Start)), ("end", Of(range.End)));

    public static JsonObject Edit(TextRange range, string newText) => JsonObject.Of(("range", Of(range)), ("newText", newText));

    /// <summary>A <c>TextDocumentEdit</c>. With a version, an editor refuses it if its user has typed meanwhile.</summary>
    public static JsonObject DocumentEdit(string uri, double? version, IEnumerable<JsonObject> edits) =>
        JsonObject.Of(
            ("textDocument", JsonObject.Of(("uri", uri), ("version", version is { } number ? number : new JsonNull()))), ("edits", JsonArray.Of(edits)));
}
