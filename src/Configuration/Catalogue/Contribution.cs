using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Catalogue;

/// <summary>What one extension adds to settings and languages.</summary>
/// <param name="Folder">Where it is installed.</param>
/// <param name="Defaults">Its <c>configurationDefaults</c>: new defaults for other settings, and for languages.</param>
/// <param name="Languages">The entries of its <c>contributes.languages</c>.</param>
public sealed record Contribution(
    string ExtensionId, string Folder, IReadOnlyList<SettingDefinition> Settings, JsonObject Defaults, IReadOnlyList<JsonValue> Languages)
{
    /// <summary>The entries of its <c>contributes.snippets</c>.</summary>
    public IReadOnlyList<JsonValue> Snippets { get; init; } = [];

    public bool MayRun { get; init; } = true;

    public required SourceFile Manifest { get; init; }

    /// <summary>The entries of its <c>contributes.commands</c>, with their titles in English.</summary>
    public IReadOnlyList<JsonValue> Commands { get; init; } = [];

    /// <summary>The file that a path in its manifest names. Null if that lies outside the extension.</summary>
    public string? FileAt(JsonValue? path) =>
        path?.AsString is { } relative && !relative.Contains('\0') && Path.GetFullPath(Path.Join(Folder, relative)) is var full && LocalPath.Contains(Folder, full) ? full : null;
}
