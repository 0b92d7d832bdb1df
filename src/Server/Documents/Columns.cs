using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;
using Wsd.Server.Sessions;

namespace Wsd.Server.Documents;

/// <summary>Turns the positions in some JSON between a script's count, which is UTF-16, and a client's. Those in a document that is not open stay.</summary>
internal sealed class Columns(Session session, TextDocument? document)
{
    public JsonValue ToClient(JsonValue value) => Convert(value, ColumnUnit.Utf16, session.Features.Unit);

    public JsonValue FromClient(JsonValue value) => Convert(value, session.Features.Unit, ColumnUnit.Utf16);

    private JsonValue Convert(JsonValue value, ColumnUnit from, ColumnUnit to) => from == to || document is null ? value : value switch
    {
        JsonObject when value["line"] is JsonNumber { Value: >= 0 } line && value["character"] is JsonNumber { Value: >= 0 } character =>
            LspJson.Of(document.Lines.PositionOf(document.Lines.OffsetOf(new((int)line.Value, (int)character.Value), from), to)),

        // A location can be in another document.
        JsonObject inner => new JsonObject(
        [
            .. inner.Properties.Select(property => property.Name == "location" ? property : property with { Value = Convert(property.Value, from, to) }),
        ]),
        JsonArray list => JsonArray.Of(list.Items.Select(item => Convert(item, from, to))),
        _ => value,
    };
}
