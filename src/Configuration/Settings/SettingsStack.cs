using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Configuration.Settings;

/// <summary>
/// Every source that bears on one resource, in order of precedence. Lowest first: the layers' plain
/// values; their language blocks; overrides; EditorConfig; memory.
/// </summary>
public sealed class SettingsStack
{
    internal const string NestedSettings = "wsd.nestedSettings";

    private readonly List<SettingsGroup> groups;
    private readonly List<SettingsFile> memory;
    private readonly List<PlacedSource> overrides = [];

    internal SettingsStack(SettingsView view, Resource resource)
    {
        View = view;
        Resource = resource;
        memory = view.Client.Memory.For(resource.Uri);
        Memory = memory.ConvertAll(file => new PlacedSource(file.Source) { Overrides = file.Overrides });
        groups = view.OmitsWorkspace ? view.Snapshot.Settings.GroupsOf(folder: null)[..1] : view.Snapshot.Settings.GroupsOf(resource.Folder);
        Layers = PlaceLayers();
        if (!view.OmitsWorkspace && resource.Folder is { } folder && !folder.Uri.Equals(resource.Place)
            && Resolve(NestedSettings, Layers, Memory)?.AsBoolean == true)
        {
            groups.AddRange(view.Snapshot.Settings.NestedGroupsOf(folder, resource.Place!));
            Layers = PlaceLayers();
        }

        // An override's condition sees the settings without any override, so that none can feed on itself.
        var context = ContextOver(Layers);
        foreach (var owner in Layers.Concat(Memory))
        {
            foreach (var entry in owner.Overrides)
            {
                overrides.Add(new(entry.Source)
                {
                    Via = owner.Via,
                    IsOverride = true,
                    Selector = PlacedSource.Both(owner.Selector, entry.Selector),
                    DependsOn = [.. owner.DependsOn, .. entry.When?.Keys ?? []],
                    Exclusion = owner.Exclusion ?? entry.Exclude(resource, context),
                });
            }
        }
    }

    public SettingsView View { get; }

    public Resource Resource { get; }

    /// <summary>The context keys for this resource, with its final settings as <c>config.*</c>.</summary>
    public ContextLookup Context => ContextKeys.For(View, Resource, Get);

    /// <summary>What is wrong in the files that this resource's settings come from.</summary>
    public IEnumerable<Problem> Problems => FileProblems.Concat(EditorConfigFiles.SelectMany(file => file.Problems));

    /// <summary>The keys that anything but the defaults sets for this resource, in order.</summary>
    public IEnumerable<string> ConfiguredKeys => Layers.Concat(Above("")).Where(placed => placed.Exclusion is null).SelectMany(placed => placed.Source.Entries)
        .Where(entry => entry.Ignored is null && entry.AppliesTo(Resource.LanguageId))
        .SelectMany(entry => View.Snapshot.Installation.Catalogue.SettingsIn(entry.Key, entry.Kept))
        .Select(setting => setting.Key).Distinct().Order(StringComparer.Ordinal);

    /// <summary>The same, without looking for <c>.editorconfig</c>.</summary>
    internal IEnumerable<Problem> FileProblems => groups.SelectMany(group => group.Problems);

    /// <summary>The files of the user, workspace and folder layers, each above its bases.</summary>
    internal IReadOnlyList<PlacedSource> Layers { get; }

    internal IReadOnlyList<PlacedSource> Overrides => overrides;

    internal IReadOnlyList<PlacedSource> Memory { get; }

    internal IReadOnlyList<EditorConfigFile> EditorConfigFiles => field ??=
        !View.OmitsWorkspace && Resource.Uri is { IsFile: true } && View.Snapshot.Settings.EditorConfigsOf(Resource) is { Count: > 0 } files
        && Resolve(EditorConfigSettings.Switch, Layers, [.. overrides, .. Memory])?.AsBoolean != false ? files : [];

    private List<PlacedSource> EditorConfig =>
        field ??= Resource.IsFolder || EditorConfigFiles.Count == 0 ? [] : EditorConfigSettings.For(Resource.Uri!, EditorConfigFiles);

    /// <summary>The value of a key or section; with the empty section, all settings.</summary>
    public JsonValue? Get(string section) => Resolve(section, Layers, Above(section));

    /// <summary>The sources that apply one by one over the merged layers, as far as they can bear on a section.</summary>
    internal IReadOnlyList<PlacedSource> Above(string section) => [.. overrides, .. EditorConfigSettings.Touches(section) ? EditorConfig : [], .. Memory];

    /// <summary>The plain values of some sources at a path, merged in order, as a tree.</summary>
    internal static JsonValue MergePlain(JsonValue tree, IEnumerable<PlacedSource> sources, string[] path)
    {
        List<JsonValue> trees = [tree];
        foreach (var placed in sources)
        {
            if (placed.Exclusion is null)
            {
                trees.Add(SettingsTree.Narrow(placed.Source.Plain, path));
            }
        }

        return SettingsTree.MergeAll(trees);
    }

    internal static IEnumerable<LanguageBlock> BlocksOf(IEnumerable<PlacedSource> sources) =>
        sources.Where(placed => placed.Exclusion is null).SelectMany(placed => placed.Source.Blocks);

    private List<PlacedSource> PlaceLayers() => BaseChains.Place([.. groups.SelectMany(group => group.Files)], memory, ContextOver);

    private ContextLookup ContextOver(IReadOnlyList<PlacedSource> layers) => ContextKeys.For(View, Resource, key => Resolve(key, layers, Memory));

    private JsonValue? Resolve(string section, IReadOnlyList<PlacedSource> layers, IReadOnlyList<PlacedSource> above)
    {
        if (SettingKey.IsTooDeep(section))
        {
            throw new WsdException(ErrorCode.LimitExceeded, $"The key has more than the limit of {Limits.Nesting} parts.");
        }

        var path = SettingKey.Split(section);
        var catalogue = View.Snapshot.Installation.Catalogue;
        var tree = MergePlain(SettingsTree.Narrow(catalogue.DefaultsOf(section), path), layers, path);
        if (Resource.LanguageId is { } language)
        {
            tree = SettingsTree.ApplyLanguage(tree, SettingsTree.LanguageValues(catalogue.LanguageDefaults.Concat(BlocksOf(layers)), language, path));
        }

        List<JsonValue> trees = [tree];
        foreach (var placed in above.Where(placed => placed.Exclusion is null))
        {
            trees.Add(SettingsTree.Narrow(placed.Source.Plain, path));
            if (Resource.LanguageId is not null && placed.Source.Blocks.Count > 0)
            {
                trees.Add(SettingsTree.LanguageValues(placed.Source.Blocks, Resource.LanguageId, path));
            }
        }

        return SettingsTree.At(SettingsTree.MergeAll(trees), path);
    }
}
