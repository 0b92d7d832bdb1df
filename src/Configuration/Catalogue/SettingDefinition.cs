using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Catalogue;

/// <summary>Where a setting may be set. Each scope is allowed in fewer places than the next.</summary>
public enum SettingScope
{
    Application,
    ApplicationMachine,
    Machine,
    Window,
    MachineOverridable,
    Resource,
    LanguageOverridable,
}

/// <summary>A registered setting.</summary>
/// <param name="readSchema">Is called when the schema is first needed, which for most settings is never.</param>
public sealed class SettingDefinition(string key, Func<JsonObject> readSchema)
{
    private static readonly string[] ScopeNames =
        ["application", "application-machine", "machine", "window", "machine-overridable", "resource", "language-overridable"];

    public SettingDefinition(string key, JsonObject schema)
        : this(key, () => schema)
    {
    }

    public string Key => key;

    /// <summary>Its JSON Schema, with the further keys that a manifest's <c>contributes.configuration</c> allows.</summary>
    public JsonObject Schema => field ?? Interlocked.CompareExchange(ref field, readSchema(), null) ?? field;

    /// <summary>The extension that declares it, if one does.</summary>
    public string? ExtensionId { get; init; }

    public SettingScope Scope => Facts.Scope;

    public string ScopeName => ScopeNames[(int)Scope];

    /// <summary>Whether only a trusted workspace may set it.</summary>
    public bool IsRestricted => Facts.IsRestricted;

    public bool IsDeprecated => Facts.IsDeprecated;

    public string? DeprecationMessage => (Schema["deprecationMessage"] ?? Schema["markdownDeprecationMessage"])?.AsString;

    public string? Description => (Schema["description"] ?? Schema["markdownDescription"])?.AsString;

    public JsonValue Default => field ??= Schema["default"] ?? Schema["type"]?.Strings.FirstOrDefault() switch
    {
        "string" => new JsonString(""),
        "number" or "integer" => new JsonNumber(0),
        "boolean" => new JsonBoolean(false),
        "array" => new JsonArray([]),
        "object" => new JsonObject([]),
        _ => (JsonValue)new JsonNull(),
    };

    private Traits Facts => field ??= new(
        Array.IndexOf(ScopeNames, Schema["scope"]?.AsString) is >= 0 and var index ? (SettingScope)index : SettingScope.Window,
        Schema["restricted"]?.IsTruthy == true,
        Schema["deprecated"]?.IsTruthy == true || DeprecationMessage is not null);

    /// <summary>What is asked of each key whenever a file is read or checked.</summary>
    private sealed record Traits(SettingScope Scope, bool IsRestricted, bool IsDeprecated);
}
