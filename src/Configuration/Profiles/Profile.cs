using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Profiles;

/// <summary>Who made a profile. Clients see these names.</summary>
public enum ProfileKind
{
    Default,
    Wsd,
    Vscode,
}

/// <summary>A named set of user settings, keybindings, tasks, snippets and extension choices.</summary>
/// <param name="DefaultFolder">The folder of the default profile, which is the user folder.</param>
/// <param name="Inherited">The parts that it takes from the default profile.</param>
public sealed record Profile(string Name, ProfileKind Kind, string Folder, string DefaultFolder, IReadOnlyList<string> Inherited)
{
    public const string DefaultName = "Default";
    public const string Keybindings = "keybindings";
    public const string Snippets = "snippets";

    internal const string Settings = "settings";

    private const string ForAllProfiles = "workbench.settings.applyToAllProfiles";

    private string SharedSettingsPath => Path.Join(DefaultFolder, "settings.json");

    private bool HasOwnSettings => PathOf(Settings) != SharedSettingsPath;

    /// <summary>The file of a part such as <c>keybindings</c>, or for <c>snippets</c> the folder.</summary>
    public string PathOf(string part) => Path.Join(Inherited.Contains(part) ? DefaultFolder : Folder, part == Snippets ? part : part + ".json");

    /// <summary>The user layer. Settings of application scope come from the default profile whichever is in use.</summary>
    internal SettingsGroup LoadSettings(SettingsCatalogue catalogue, IFileReader reader)
    {
        var loader = new SettingsLoader(reader);
        var placement = new Placement(catalogue, Layer.User) { Share = Share(reader) };
        loader.AddSettings(SharedSettingsPath, placement);
        if (placement.Share is not null)
        {
            loader.AddSettings(PathOf(Settings), placement with { Share = placement.Share with { IsSharedFile = false } });
        }

        foreach (var section in SettingsLoader.UserSections)
        {
            loader.AddSection(section, PathOf(section), Layer.User);
        }

        return loader.ToGroup();
    }

    /// <summary>The file that a user setting is written to.</summary>
    internal string SettingsPathFor(string key, SettingDefinition? setting, IFileReader reader) =>
        Share(reader)?.IsForAllProfiles(setting?.Key ?? key, setting) == false ? PathOf(Settings) : SharedSettingsPath;

    private ProfileShare? Share(IFileReader reader) =>
        HasOwnSettings ? new(Name, [.. reader.Read(SharedSettingsPath).Root[ForAllProfiles]?.Strings ?? []], IsSharedFile: true) : null;
}
