using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Settings;

/// <summary>Tells what somebody set from what is only a default.</summary>
public static class WrittenSettings
{
    /// <summary>The part of a section's value that a file sets, even if to its default. Tasks and launch configurations are no settings here.</summary>
    public static JsonValue? Written(this SettingsStack stack, string section)
    {
        var value = stack.Get(section);
        var path = SettingKey.Split(section);
        var sources = SourcesOf(stack, section);
        var keys = SettingsStack.MergePlain(JsonObject.Empty, sources, path);
        if (stack.Resource.LanguageId is { } language)
        {
            keys = SettingsTree.Merge(keys, SettingsTree.LanguageValues(SettingsStack.BlocksOf(sources), language, path));
        }

        return Keep(value, SettingsTree.At(keys, path));
    }

    /// <summary>Whether the workspace's own files set anything in a section, for any language, or would if it were trusted.</summary>
    public static bool WorkspaceSets(this SettingsStack stack, string section) => SourcesOf(stack, section)
        .Where(placed => placed.Source.Layer is Layer.Workspace or Layer.Folder or Layer.EditorConfig).SelectMany(placed => placed.Source.Entries)
        .Any(entry => entry.Ignored is null or { Cause: IgnoredBecause.Untrusted } && (SettingKey.Overlap(entry.Key, section) || entry.Block == section));

    private static List<PlacedSource> SourcesOf(SettingsStack stack, string section) =>
        [.. stack.Layers.Concat(stack.Above(section)).Where(placed => !placed.Source.IsSection)];

    // The values come from the real answer, so the rules of precedence are applied in one place only.
    private static JsonValue? Keep(JsonValue? value, JsonValue? keys) => keys is null ? null
        : value is JsonObject whole && keys is JsonObject wanted ? JsonObject.Of(wanted.Properties.Select(key => (key.Name, Keep(whole[key.Name], key.Value))))
        : value;
}
