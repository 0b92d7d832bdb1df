using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Settings;

/// <summary>What one layer says of a key: outside any language block, and in the blocks of the language asked about.</summary>
public sealed record LayerValues(JsonValue? Plain, JsonValue? Language);

/// <summary>A key's value in each layer, as VS Code's <c>inspect</c> gives it.</summary>
public sealed class Inspection(SettingsStack stack, string key)
{
    public JsonValue? Value => stack.Get(key);

    public LayerValues Default => new(SettingsTree.At(Catalogue.DefaultsOf(key), Path), InLanguage(Catalogue.LanguageDefaults));

    public LayerValues User => Of(layer => layer == Layer.User);

    public LayerValues Workspace => Of(layer => layer == Layer.Workspace);

    /// <summary>A lone folder's settings are the workspace's, and for what lies in it the folder's too.</summary>
    public LayerValues Folder => Of(layer =>
        layer == Layer.Folder || (layer == Layer.Workspace && stack.Resource.Folder is not null && stack.View.Snapshot.Workspace.IsSingleFolder));

    /// <summary>The languages for which any block sets the key.</summary>
    public IReadOnlyList<string> LanguageIds =>
    [
        .. Catalogue.LanguageDefaults.Concat(SettingsStack.BlocksOf(stack.Layers.Concat(stack.Above(key))))
            .Where(block => SettingsTree.At(block.Values, Path) is not null).SelectMany(block => block.Languages).Distinct(),
    ];

    private string[] Path => SettingKey.Split(key);

    private SettingsCatalogue Catalogue => stack.View.Snapshot.Installation.Catalogue;

    private LayerValues Of(Func<Layer, bool> isInLayer)
    {
        var sources = stack.Layers.Where(placed => isInLayer(placed.Source.Layer)).ToList();
        return new(SettingsTree.At(SettingsStack.MergePlain(JsonObject.Empty, sources, Path), Path), InLanguage(SettingsStack.BlocksOf(sources)));
    }

    private JsonValue? InLanguage(IEnumerable<LanguageBlock> blocks) =>
        stack.Resource.LanguageId is { } language ? SettingsTree.At(SettingsTree.LanguageValues(blocks, language, Path), Path) : null;
}
