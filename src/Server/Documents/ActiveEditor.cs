using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>The document that a command is about, and what is selected in it.</summary>
internal sealed record ActiveEditor(ResourceUri? Uri, IReadOnlyList<TextRange>? Selections = null)
{
    public JsonObject ToJson() =>
        JsonObject.Of(("uri", JsonString.Of(Uri?.ToString())), ("selections", Selections is null ? null : JsonArray.Of(Selections.Select(LspJson.Of))));
}

/// <summary>A client has opened, changed, saved or closed a document.</summary>
/// <param name="Kind">That, as <c>open</c>, <c>change</c>, <c>save</c> or <c>close</c>.</param>
/// <param name="All">Its documents from now on.</param>
internal sealed record DocumentEvent(string Kind, TextDocument Document, OpenDocuments All);
