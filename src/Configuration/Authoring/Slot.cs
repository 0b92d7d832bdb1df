using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;

namespace Wsd.Configuration.Authoring;

/// <summary>What a path in a configuration file stands for.</summary>
/// <param name="Key">The setting or section. It is empty for an object of settings, and null outside settings.</param>
/// <param name="Language">The first language of the block that it is in.</param>
/// <param name="Schemas">The alternatives that a value there may follow.</param>
internal sealed record Slot(string? Key, string? Language, IReadOnlyList<JsonValue> Schemas)
{
    private static readonly JsonValue FileSchemas = EmbeddedData.Json("file-schemas.json");

    public static Slot At(Draft draft, IEnumerable<string?> path)
    {
        var catalogue = draft.View.Snapshot.Installation.Catalogue;
        var root = draft.Kind is FileKind.Settings or FileKind.LocalSettings
            ? new Slot("", null, [])
            : new(null, null, Alternatives(FileSchemas[draft.Kind.ToString()]));
        return path.Aggregate(root, (slot, name) => slot.Enter(name, catalogue));
    }

    private static List<JsonValue> Alternatives(JsonValue? schema) => schema is not JsonObject ? []
        : schema["$ref"]?.AsString is ['#', '/', .. var name] && FileSchemas[name] is { } named ? Alternatives(named)
        : [schema, .. (schema["anyOf"] ?? schema["oneOf"])?.AsList.SelectMany(Alternatives) ?? []];

    private Slot Enter(string? name, SettingsCatalogue catalogue)
    {
        if (name == "settings" && Key is "wsd.overrides" or null && Schemas.Any(schema => schema["properties"]?[name] is not null))
        {
            return new("", null, []);
        }

        if (Key is null || name is null || catalogue.Find(Key) is not null)
        {
            return this with
            {
                Schemas =
                [
                    .. Schemas.SelectMany(schema =>
                        Alternatives(name is null ? schema["items"] : schema["properties"]?[name] ?? schema["additionalProperties"])),
                ],
            };
        }

        var key = Key.Length == 0 ? name : $"{Key}.{name}";
        return SettingKey.LanguagesOf(key) is { } languages ? this with { Language = languages.FirstOrDefault() ?? "" }
            : key is "tasks" or "launch" ? new(null, null, Alternatives(FileSchemas[key == "tasks" ? nameof(FileKind.Tasks) : nameof(FileKind.Launch)]))
            : new(key, Language, Alternatives(catalogue.Find(key)?.Schema));
    }
}
