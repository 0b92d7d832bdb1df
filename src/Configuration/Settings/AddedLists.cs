using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>One text in a list, and where it stands.</summary>
/// <param name="Rank">Is higher for a higher file or override, and the same within one.</param>
public sealed record ListItem(string Key, string Text, Location Location, Layer Layer, int Rank)
{
    public bool IsLocal { get; init; }

    /// <summary>The conditions on which it applies, for people to read.</summary>
    public string? Selector { get; init; }
}

/// <summary>Lists that hold for a whole workspace, and add up across its files instead of replacing each other.</summary>
public static class AddedLists
{
    /// <summary>
    /// The items of some lists, lowest first: the user's, the workspace's, each folder's, and last the personal ones.
    /// Overrides stay within their layer, so that nothing which a team shares can beat a personal file.
    /// </summary>
    public static List<ListItem> ItemsOf(this SettingsView view, params string[] keys)
    {
        var workspace = view.Snapshot.Workspace;
        var sources = SourcesOf(view.Unscoped).ToList();
        foreach (var folder in workspace.IsSingleFolder ? [] : workspace.Folders)
        {
            sources.AddRange(SourcesOf(view.ForFolder(folder.Uri)).Where(placed => placed.Source.Layer == Layer.Folder));
        }

        // There are seldom any, and sorting would cost a short run more than all the rest.
        sources.RemoveAll(placed => !Array.Exists(keys, key => ListIn(placed, key) is not null));
        return sources.Count == 0 ? [] : Gather(sources, keys);
    }

    private static List<ListItem> Gather(List<PlacedSource> sources, string[] keys)
    {
        List<PlacedSource> ranked = [.. In(Layer.User), .. In(Layer.Workspace), .. In(Layer.Folder), .. sources.FindAll(placed => placed.Source.IsLocal)];
        var items = new List<ListItem>();
        for (var rank = 0; rank < ranked.Count; rank++)
        {
            var (placed, source) = (ranked[rank], ranked[rank].Source);
            foreach (var key in keys)
            {
                foreach (var text in ListIn(placed, key)?.AsList.OfType<JsonString>() ?? [])
                {
                    items.Add(new(key, text.Value, source.File!.At(text.Span), source.Layer, rank) { IsLocal = source.IsLocal, Selector = placed.Selector });
                }
            }
        }

        return items;

        List<PlacedSource> In(Layer layer) => sources.FindAll(placed => placed.Source.Layer == layer && !placed.Source.IsLocal);
    }

    private static IEnumerable<PlacedSource> SourcesOf(SettingsStack stack) =>
        stack.Layers.Concat(stack.Overrides).Where(placed => placed is { Exclusion: null, Source.File: not null });

    private static JsonValue? ListIn(PlacedSource placed, string key) => SettingsTree.At(placed.Source.Plain, SettingKey.Split(key));
}
