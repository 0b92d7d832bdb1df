using Wsd.Configuration.Authoring;
using Wsd.Configuration.Jsonc;
using static Wsd.Server.Documents.Query;

namespace Wsd.Server.Documents;

/// <summary>A configuration file's symbols, folds and colours.</summary>
internal static class Structure
{
    private static readonly string[] Channels = ["red", "green", "blue", "alpha"];

    // Those of LSP's first version, which every client knows.
    private enum SymbolKind
    {
        Module = 2,
        Property = 7,
        String = 15,
        Number = 16,
        Boolean = 17,
        Array = 18,
    }

    public static JsonValue Symbols(Query query)
    {
        var symbols = Outline.Symbols(query.Draft?.Source.Json.Root);
        return JsonArray.Of(query.Client.HasSymbolTree ? symbols.Select(Tree) : symbols.SelectMany(symbol => Flat(symbol, container: null)));

        JsonObject Tree(Symbol symbol) => JsonObject.Of(
            ("name", symbol.Name),
            ("kind", KindOf(symbol)),
            ("range", query.Range(symbol.Span)),
            ("selectionRange", query.Range(symbol.NameSpan)),
            ("children", JsonArray.Of(symbol.Children.Select(Tree))));

        IEnumerable<JsonObject> Flat(Symbol symbol, string? container) => symbol.Children.SelectMany(child => Flat(child, symbol.Name)).Prepend(JsonObject.Of(
            ("name", symbol.Name),
            ("kind", KindOf(symbol)),
            ("location", query.Location(query.Draft!.Source.At(symbol.Span))),
            ("containerName", JsonString.Of(container))));
    }

    public static JsonValue? Folds(Query query) => query.Draft is null ? null
        : JsonArray.Of(Outline.Folds(query.Draft.Source)
            .Select(fold =>
                JsonObject.Of(("startLine", fold.StartLine), ("endLine", fold.EndLine), ("kind", JsonString.Of(fold.IsComment ? "comment" : null)))));

    public static JsonValue Colours(Query query) => JsonArray.Of((query.Draft is null ? [] : Outline.Colours(query.Draft.Source)).Select(colour =>
        JsonObject.Of(
            ("range", query.Range(colour.Span)), ("color", JsonObject.Of(Channels.Zip(colour.Channels, (name, value) => (name, (JsonValue?)value)))))));

    public static JsonValue SpellColour(Query query)
    {
        var bytes = Channels.Select(name => (byte)Math.Round(255 * Math.Clamp(Required<JsonNumber>(query.Params["color"], name).Value, 0, 1))).ToArray();
        var hex = "#" + Convert.ToHexStringLower(bytes, 0, bytes[^1] == 255 ? 3 : 4);
        return query.Draft is null ? JsonArray.Of() : JsonArray.Of(JsonObject.Of(("label", hex), ("textEdit", query.Edit(new(query.Span, hex)))));
    }

    private static int KindOf(Symbol symbol) => (int)(symbol.Value switch
    {
        JsonObject => SymbolKind.Module,
        JsonArray => SymbolKind.Array,
        JsonString => SymbolKind.String,
        JsonNumber => SymbolKind.Number,
        JsonBoolean => SymbolKind.Boolean,
        _ => SymbolKind.Property,
    });
}
