using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Catalogue;

internal sealed record WrittenSetting(string Key, JsonProperty Written);

/// <summary>The registered settings and their defaults: VS Code's, ours and the extensions'.</summary>
public sealed class SettingsCatalogue
{
    private static readonly DeclaredSettings Own =
        new([.. ((JsonObject)EmbeddedData.Json("wsd-settings.json")).Properties.Select(own => new SettingDefinition(own.Name, (JsonObject)own.Value))]);

    // Who declares keys in each top-level section, in the order in which they register, and what comes of that.
    private readonly Dictionary<string, List<DeclaredSettings>> declarers = [];
    private readonly Memo<Dictionary<string, SettingDefinition>> declared = new();

    // The settings that an extension gives another default.
    private readonly Dictionary<string, SettingDefinition> altered = [];
    private readonly List<JsonProperty> addedLanguageDefaults = [];

    public SettingsCatalogue(IReadOnlyList<Contribution> contributions)
    {
        Register(Own);
        foreach (var contribution in contributions)
        {
            Register(contribution.Settings);
        }

        foreach (var contribution in contributions)
        {
            foreach (var (key, value) in contribution.Defaults.Properties)
            {
                AddDefault(key, value);
            }
        }
    }

    public IEnumerable<string> Keys => BuiltInSettings.Keys.Concat(AllDeclared.Select(setting => setting.Key));

    /// <summary>What the disabled extensions declare, if there are any.</summary>
    internal Lazy<SettingsCatalogue>? Disabled { get; init; }

    internal IReadOnlyList<LanguageBlock> LanguageDefaults => field ??= SettingsSource.Unfiltered(Layer.Default, WrittenLanguageDefaults).Blocks;

    private IEnumerable<SettingDefinition> AllDeclared => declarers.Keys.SelectMany(section => DeclaredIn(section)!.Values);

    private JsonObject WrittenLanguageDefaults =>
        field ??= addedLanguageDefaults.Aggregate((JsonObject)EmbeddedData.Json("vscode-language-defaults.json"), (all, block) =>
            all.With(block.Name, Extend(
                all[block.Name],
                new JsonObject([.. ((JsonObject)block.Value).Properties.Select(p => p with { Value = Extend(all[block.Name]?[p.Name], p.Value) })]))));

    public SettingDefinition? Find(string key) =>
        altered.TryGetValue(key, out var setting) ? setting : BuiltInSettings.Find(key) ?? DeclaredIn(DeclaredSettings.SectionOf(key))?.GetValueOrDefault(key);

    /// <summary>The setting that a key names or reaches into: <c>files.exclude</c> for <c>files.exclude.out</c>.</summary>
    public SettingDefinition? FindOwner(string key)
    {
        for (var end = key.Length; end > 0; end = key.LastIndexOf('.', end - 1))
        {
            if (Find(key[..end]) is { } setting)
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>The settings inside a section; all of them for the empty section.</summary>
    public IEnumerable<SettingDefinition> Below(string section)
    {
        var prefix = section.Length == 0 ? "" : section + ".";
        var candidates = section.Length == 0 ? AllDeclared : DeclaredIn(DeclaredSettings.SectionOf(section))?.Values.AsEnumerable() ?? [];
        return BuiltInSettings.StartingWith(prefix).Concat(candidates.Where(setting => setting.Key.StartsWith(prefix, StringComparison.Ordinal)))
            .Select(setting => altered.GetValueOrDefault(setting.Key, setting));
    }

    /// <summary>" Did you mean …?" for a key that is a near miss of a registered one, else nothing.</summary>
    public string Suggest(string key) => FindOwner(key) is null ? Wording.DidYouMean(key, Keys) : "";

    /// <summary>Whether only a trusted workspace may set a key. Disabling an extension does not lift what it asked for, or any workspace could.</summary>
    internal bool NeedsTrust(string key) => FindOwner(key) is { } setting
        ? setting.IsRestricted
        : Disabled?.Value.FindOwner(key) is { IsRestricted: true } or { Scope: < SettingScope.Window };

    /// <summary>The key itself, or, for a section that is written as one object, the keys in it.</summary>
    internal IEnumerable<WrittenSetting> SettingsIn(string key, JsonProperty written) =>
        written.Value is JsonObject section && Find(key) is null && Below(key).Any()
            ? section.Properties.Where(property => !property.Name.Contains('.')).SelectMany(property => SettingsIn($"{key}.{property.Name}", property))
            : [new(key, written)];

    /// <summary>A tree that holds at least the defaults of a section.</summary>
    internal JsonObject DefaultsOf(string section)
    {
        var tree = new SettingsTreeBuilder();
        var owner = FindOwner(section);
        if (owner is not null)
        {
            tree.Add(owner.Key, owner.Default);
        }

        foreach (var setting in Below(section))
        {
            tree.Add(setting.Key, setting.Default);
        }

        // A language block can be read as a section of its own, with its keys as they were written.
        foreach (var block in section is [] or ['[', ..] ? WrittenLanguageDefaults.Properties : [])
        {
            tree.Add(block.Name, block.Value);
        }

        return tree.Build();
    }

    private void Register(DeclaredSettings settings)
    {
        foreach (var section in settings.Sections)
        {
            if (!declarers.TryAdd(section, [settings]))
            {
                declarers[section].Add(settings);
            }
        }
    }

    /// <summary>All but the built-in settings of a top-level section. The first to register a key keeps it.</summary>
    private Dictionary<string, SettingDefinition>? DeclaredIn(string section) =>
        !declarers.TryGetValue(section, out var all) ? null : declared.GetOrAdd(section, () =>
        {
            var isShared = BuiltInSettings.Find(section) is not null || BuiltInSettings.StartingWith(section + ".").Any();
            var found = new Dictionary<string, SettingDefinition>();
            foreach (var setting in all.SelectMany(settings => settings.All))
            {
                if (DeclaredSettings.SectionOf(setting.Key) == section && !(isShared && BuiltInSettings.Find(setting.Key) is not null))
                {
                    found.TryAdd(setting.Key, setting);
                }
            }

            return found;
        });

    private void AddDefault(string key, JsonValue value)
    {
        if (SettingKey.LanguagesOf(key) is not null && value is JsonObject)
        {
            addedLanguageDefaults.Add(new(key, value));
        }
        else if (Find(key) is { } setting && (setting.ExtensionId is not null || setting.Scope >= SettingScope.Window))
        {
            // VS Code takes in new defaults before extensions' settings, so it extends only its own.
            var extends = setting is { ExtensionId: null } && setting.Schema["type"]?.AsString == "object";
            altered[key] = new(key, setting.Schema.With("default", extends ? Extend(setting.Default, value) : value)) { ExtensionId = setting.ExtensionId };
        }
    }

    private static JsonValue Extend(JsonValue? old, JsonValue value) =>
        old is JsonObject first && value is JsonObject second ? new JsonObject([.. first.Properties, .. second.Properties]) : value;
}
