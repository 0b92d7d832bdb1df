using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Manifests;

/// <summary>An extension's <c>package.json</c>.</summary>
/// <param name="messages">Its <c>package.nls.json</c>, which has the text of each <c>%name%</c>.</param>
internal sealed class Manifest(SourceFile file, JsonObject messages)
{
    /// <summary><c>publisher.name</c>.</summary>
    public string Id => $"{file.Root["publisher"]?.AsString ?? "undefined_publisher"}.{file.Root["name"]?.AsString}";

    /// <summary>The version without any pre-release label; the lowest there is if it cannot be read.</summary>
    public Version Version => Version.TryParse(file.Root["version"]?.AsString?.Split('-', '+')[0], out var version) ? version : new(0, 0);

    private JsonValue? Contributes => file.Root["contributes"];

    public Contribution ToContribution() => new(
        Id,
        Path.GetDirectoryName(file.Path)!,
        ReadSettings(),
        Contributes?["configurationDefaults"] is JsonObject defaults ? (JsonObject)Localize(defaults) : JsonObject.Empty,
        Contributes?["languages"]?.AsList ?? [])
    {
        Snippets = Contributes?["snippets"]?.AsList ?? [],
        Commands = Contributes?["commands"] is { } commands ? Localize(commands).AsList : [],
        Manifest = file,
    };

    private JsonValue Localize(JsonValue value) => messages.Properties.Count == 0 ? value : value switch
    {
        JsonString { Value: ['%', .. var name, '%'] } => (messages[name]?["message"] ?? messages[name]) as JsonString ?? value,
        JsonArray array => new JsonArray([.. array.Items.Select(Localize)]),
        JsonObject inner => new JsonObject([.. inner.Properties.Select(property => property with { Value = Localize(property.Value) })]),
        _ => value,
    };

    private List<SettingDefinition> ReadSettings()
    {
        var id = Id;
        var untrusted = file.Root["capabilities"]?["untrustedWorkspaces"];
        var restricted = untrusted?["supported"]?.AsString == "limited" ? untrusted["restrictedConfigurations"]?.Strings.ToHashSet() : null;
        var settings = new List<SettingDefinition>();
        foreach (var category in Contributes?["configuration"]?.AsList ?? [])
        {
            Read(Localize(category));
        }

        return settings;

        void Read(JsonValue category)
        {
            foreach (var (key, value) in (category["properties"] as JsonObject)?.Properties ?? [])
            {
                if (value is JsonObject schema && schema["included"]?.IsTruthy != false)
                {
                    // Only VS Code's own settings can have the scope application-machine.
                    schema = schema["scope"]?.AsString == "application-machine" ? schema.With("scope", null) : schema;
                    schema = schema["restricted"] is null && restricted?.Contains(key) == true ? schema.With("restricted", true) : schema;
                    settings.Add(new(key, schema) { ExtensionId = id });
                }
            }

            foreach (var inner in category["allOf"]?.AsList ?? [])
            {
                Read(inner);
            }
        }
    }
}
