using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>Whose settings these are, lowest first.</summary>
public enum Layer
{
    Default,
    User,
    Workspace,
    Folder,
    EditorConfig,
    Memory,
}

/// <summary>Why something that is written does not count. Clients see these names.</summary>
public enum IgnoredBecause
{
    Scope,
    Untrusted,
    Duplicate,
    Conflict,
    Selector,
    Disabled,
}

public sealed record Exclusion(IgnoredBecause Cause, string Reason);

/// <summary>Where a settings file stands, which decides the keys that it may set. Its bases and overrides stand with it.</summary>
internal sealed record Placement(SettingsCatalogue Catalogue, Layer Layer, bool AllowsRestricted = true)
{
    /// <summary>Whether this is a <c>settings.local.json</c>.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Set while a profile is in use, when user settings come from two files.</summary>
    public ProfileShare? Share { get; init; }

    /// <summary>Whether any key at all could be excluded here.</summary>
    public bool Filters => Layer is Layer.Workspace or Layer.Folder || Share is not null;

    /// <summary>Why a setting of this scope cannot stand in a layer, or null if it can.</summary>
    public static string? WrongScope(SettingDefinition setting, Layer layer) =>
        layer is Layer.Workspace or Layer.Folder && setting.Scope < SettingScope.Window
            ? $"its scope is {setting.ScopeName}, so only user settings can set it"
        : layer == Layer.Folder && setting.Scope == SettingScope.Window
            ? "its scope is window, so it is set for a whole workspace and not for one folder"
        : null;

    /// <param name="setting">What is registered under exactly this key.</param>
    public Exclusion? Exclude(string key, SettingDefinition? setting)
    {
        if (setting is not null && WrongScope(setting, Layer) is { } reason)
        {
            return new(IgnoredBecause.Scope, reason);
        }

        if (Share is not null && Share.IsForAllProfiles(key, setting) != Share.IsSharedFile)
        {
            return new(IgnoredBecause.Scope, Share.IsSharedFile
                ? $"the profile '{Share.ProfileName}' is in use, and has settings of its own"
                : "it is the same for all profiles, so only the default profile can set it");
        }

        // Unlike in VS Code, a longer key cannot reach into a restricted setting either.
        return !AllowsRestricted && (setting?.IsRestricted ?? Catalogue.NeedsTrust(key))
            ? new(IgnoredBecause.Untrusted, $"it is restricted, and the workspace is not trusted. {Wording.HowToTrust}")
            : null;
    }
}

/// <summary>How user settings are split between the default profile's file and that of the profile in use.</summary>
/// <param name="SharedKeys">The keys of <c>workbench.settings.applyToAllProfiles</c>.</param>
internal sealed record ProfileShare(string ProfileName, IReadOnlyList<string> SharedKeys, bool IsSharedFile)
{
    public bool IsForAllProfiles(string key, SettingDefinition? setting) => setting?.Scope <= SettingScope.ApplicationMachine || SharedKeys.Contains(key);
}
