using Wsd.Configuration.Authoring;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Tasks;

namespace Wsd.Server.Documents;

/// <summary>From one place in configuration to another: definitions, references and links.</summary>
internal static class Navigation
{
    public static JsonValue? Definition(Query query)
    {
        if (query.Draft is not { } draft)
        {
            return null;
        }

        if (Outline.Links(draft).FirstOrDefault(link => link.Span.Start - 1 <= query.Offset && query.Offset <= link.Span.End) is { Target: var target })
        {
            return File.Exists(target.LocalPath) ? JsonArray.Of(query.Location(SourceFile.FromBytes(target.LocalPath, null).At(default))) : null;
        }

        var mentions = new Mentions(draft);
        var found = mentions.At(query.Offset) is { } mention
            ? mentions.Like(mention).FirstOrDefault(other => other.IsDefinition)?.Location
            : NoteAt(query)?.Counterpart;
        return found is null ? null : JsonArray.Of(query.Location(found));
    }

    public static JsonValue? References(Query query)
    {
        if (query.Draft is not { } draft)
        {
            return null;
        }

        var mentions = new Mentions(draft);
        var withDefinition = query.Params["context"]?["includeDeclaration"]?.IsTruthy != false;
        var places = mentions.At(query.Offset) is { } mention
            ? mentions.Like(mention).Where(other => withDefinition || !other.IsDefinition).Select(other => other.Location)
            : NoteAt(query) is { } note ? SettingNotes.PlacesOf(draft, note.Key)
            : [];
        return JsonArray.Of(places.Select(query.Location));
    }

    public static JsonValue Links(Query query) =>
        JsonArray.Of((query.Draft is null
            ? []
            : Outline.Links(query.Draft)).Select(link => JsonObject.Of(("range", query.Range(link.Span)), ("target", $"{link.Target}"))));

    /// <summary>The setting that a <c>${config:…}</c> under the cursor names, or else the one that is written there.</summary>
    private static SettingNote? NoteAt(Query query) => query.Place is not { } place ? null
        : Hovers.VariableAt(query, place) is (_, { Name: "config", Argument: { } key }) ? SettingNotes.Of(query.Draft!, key)
        : SettingNotes.At(query.Draft!, place);
}
