using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Catalogue;

/// <summary>One extension, and what it adds. Only what settings and languages need is at hand; the rest is read on demand.</summary>
/// <param name="Folder">Where it is installed.</param>
/// <param name="Defaults">Its <c>configurationDefaults</c>: new defaults for other settings, and for languages.</param>
/// <param name="Languages">The entries of its <c>contributes.languages</c>.</param>
public sealed record Contribution(
    string ExtensionId, string Folder, DeclaredSettings Settings, JsonObject Defaults, IReadOnlyList<JsonValue> Languages)
{
    /// <summary>The same object for as long as the extension's manifest stays the same.</summary>
    public required Package Package { get; init; }

    /// <summary>As the manifest has it.</summary>
    public string Version { get; init; } = "0.0.0";

    /// <summary>The ids of its <c>extensionDependencies</c>.</summary>
    public IReadOnlyList<string> Dependencies { get; init; } = [];

    /// <summary>Whether it was installed for VS Code, and not for this program.</summary>
    public bool IsFromVsCode { get; init; }

    /// <summary>Whether its code may run, once the workspace is trusted. That of VS Code's extensions must be asked for.</summary>
    public bool MayRun { get; init; }

    /// <summary>Its <c>package.json</c> as it is written.</summary>
    public SourceFile Manifest => Package.Manifest;

    /// <summary>The same, with its texts in English.</summary>
    public JsonObject Localized => Package.Localized;

    public IReadOnlyList<JsonValue> Snippets => Contributed("snippets");

    public IReadOnlyList<JsonValue> Commands => Contributed("commands");

    /// <summary>The entries under a name in <c>contributes</c>, with their texts in English.</summary>
    public IReadOnlyList<JsonValue> Contributed(string name) => Localized["contributes"]?[name] is { } entries and not JsonNull ? entries.AsList : [];

    /// <summary>The file that a path in its manifest names. Null if that lies outside the extension.</summary>
    public string? FileAt(JsonValue? path) =>
        path?.AsString is { } relative && !relative.Contains('\0')
            && Path.GetFullPath(Path.Join(Folder, relative)) is var full && LocalPath.Contains(Folder, full)
            ? full
            : null;
}
