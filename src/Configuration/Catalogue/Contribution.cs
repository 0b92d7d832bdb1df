using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Catalogue;

/// <summary>What one extension adds to settings and languages.</summary>
/// <param name="Folder">Where it is installed.</param>
/// <param name="Defaults">Its <c>configurationDefaults</c>: new defaults for other settings, and for languages.</param>
/// <param name="Languages">The entries of its <c>contributes.languages</c>.</param>
public sealed record Contribution(
    string ExtensionId, string Folder, IReadOnlyList<SettingDefinition> Settings, JsonObject Defaults, IReadOnlyList<JsonValue> Languages);
