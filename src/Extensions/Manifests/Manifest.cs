using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Manifests;

/// <summary>Makes sense of an extension's <c>package.json</c>.</summary>
internal static class Manifest
{
    /// <summary>Null if the folder holds no extension, or a broken one.</summary>
    public static Contribution? Read(string folder, Package package, List<Problem> problems)
    {
        var file = package.Manifest;
        var problem = file.Problems.FirstOrDefault(found => found.Severity == Severity.Error) is { } first ? first
            : file.Exists && file.Root["name"]?.AsString is null ? new(Rule.Syntax, file.At(file.Root.Span), "The manifest has no 'name'.")
            : null;
        if (problem is not null || !file.Exists)
        {
            if (problem is not null)
            {
                problems.Add(problem with { Message = $"{problem.Message} The extension is left out." });
            }

            return null;
        }

        problems.AddRange(file.Problems.Concat(package.Messages.Problems));
        var root = package.Localized;
        var id = $"{root["publisher"]?.AsString ?? "undefined_publisher"}.{root["name"]?.AsString}";
        return new(
            id,
            folder,
            new(ReadSettings(id, root)),
            root["contributes"]?["configurationDefaults"] as JsonObject ?? JsonObject.Empty,
            root["contributes"]?["languages"]?.AsList ?? [])
        {
            Package = package,
            Version = root["version"]?.AsString ?? "0.0.0",
            Dependencies = [.. root["extensionDependencies"]?.Strings ?? []],
        };
    }

    public static List<SettingDefinition> ReadSettings(string id, JsonObject root)
    {
        var untrusted = root["capabilities"]?["untrustedWorkspaces"];
        var restricted = untrusted?["supported"]?.AsString == "limited" ? untrusted["restrictedConfigurations"]?.Strings.ToHashSet() : null;
        var settings = new List<SettingDefinition>();
        foreach (var category in root["contributes"]?["configuration"]?.AsList ?? [])
        {
            Read(category);
        }

        return settings;

        void Read(JsonValue category)
        {
            foreach (var (key, value) in (category["properties"] as JsonObject)?.Properties ?? [])
            {
                if (value is JsonObject schema && schema["included"]?.IsTruthy != false && SettingKey.IsValid(key))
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
