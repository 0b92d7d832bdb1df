using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Settings;

/// <summary>The step from one view of the settings to a later one.</summary>
public sealed class SettingsChange(SettingsView before, SettingsView after)
{
    /// <summary>
    /// The keys that any layer now sets differently, in order. As in VS Code, a key is listed even where
    /// a higher layer hides the change; <see cref="Affects"/> tells those apart.
    /// </summary>
    public IReadOnlyList<string> Keys => field ??= FindKeys();

    /// <summary>Reads every file that a later change would be compared with. A snapshot otherwise reads on demand.</summary>
    public static void Prepare(SettingsView view)
    {
        _ = StatementsOf(view);
        foreach (var extension in view.Snapshot.Installation.Contributions)
        {
            _ = extension.Settings.All;
        }
    }

    /// <summary>Whether a section has another value now: for a resource or language if one is given, else anywhere.</summary>
    public bool Affects(string section, ResourceUri? uri, string? languageId) => uri is null && languageId is null
        ? Keys.Any(key => SettingKey.Overlap(key, section))
        : !JsonValue.AreEqual(before.For(uri, languageId).Get(section), after.For(uri, languageId).Get(section));

    private List<string> FindKeys()
    {
        var (old, now) = (StatementsOf(before), StatementsOf(after));
        var changed = old.Concat(now).Select(statements => statements.Key).Where(key => !old[key].SequenceEqual(now[key])).ToHashSet();
        if (before.Snapshot.Installation != after.Snapshot.Installation)
        {
            changed.UnionWith(ChangedDefaults(before.Snapshot.Installation, after.Snapshot.Installation));
        }

        // What stands under a condition changes with whatever the condition reads, which may stand under another.
        var conditional = now.SelectMany(statements => statements).Where(statement => statement.Place.DependsOn.Count > 0).ToList();
        while (conditional.Where(statement => !changed.Contains(statement.Entry.Key) && statement.Place.DependsOn.Any(HasChanged))
            .ToList() is { Count: > 0 } more)
        {
            changed.UnionWith(more.Select(statement => statement.Entry.Key));
        }

        return [.. changed.Order(StringComparer.Ordinal)];

        bool HasChanged(string contextKey) => !JsonValue.AreEqual(before.Unscoped.Context(contextKey), after.Unscoped.Context(contextKey))
            || (contextKey.StartsWith(ContextKeys.ConfigPrefix, StringComparison.Ordinal)
                && changed.Any(key => SettingKey.Overlap(key, contextKey[ContextKeys.ConfigPrefix.Length..])));
    }

    /// <summary>The keys that extensions which came or went give a default, for all languages or for some.</summary>
    private static IEnumerable<string> ChangedDefaults(Installation old, Installation now)
    {
        var moved = old.Contributions.ExceptBy(now.Contributions.Select(other => other.Package), own => own.Package)
            .Concat(now.Contributions.ExceptBy(old.Contributions.Select(other => other.Package), own => own.Package)).ToList();
        var defaults = moved.SelectMany(extension => extension.Defaults.Properties).ToList();
        return moved.SelectMany(extension => extension.Settings.All).Select(setting => setting.Key).Concat(defaults.Select(entry => entry.Name))
            .Where(key => !JsonValue.AreEqual(old.Catalogue.Find(key)?.Default, now.Catalogue.Find(key)?.Default))
            .Concat(defaults.Where(entry => SettingKey.LanguagesOf(entry.Name) is not null)
                .SelectMany(block => (block.Value as JsonObject)?.Properties ?? []).Select(entry => entry.Name));
    }

    /// <summary>All that is said of each key, in order, for the workspace's folders and every folder that was asked about.</summary>
    private static ILookup<string, Statement> StatementsOf(SettingsView view)
    {
        var stacks = view.Snapshot.FoldersOfInterest.Select(folder => view.ForFolder(folder)).Prepend(view.Unscoped).ToList();
        var files = stacks.SelectMany(stack => stack.Layers.Concat(stack.Overrides)).DistinctBy(placed => placed.Source);
        var editorConfig = EditorConfigOf([.. stacks.SelectMany(stack => stack.EditorConfigFiles).Distinct()]);
        var memory = view.Client.Memory.Parts.Select(part => new PlacedSource(part.Settings.Source) { Selector = part.Scope?.ToString() });
        return files.Concat(editorConfig).Concat(memory)
            .SelectMany(placed => placed.Source.Entries.Where(entry => entry.Ignored is null).Select(entry => new Statement(placed, entry)))
            .ToLookup(statement => statement.Entry.Key);
    }

    /// <summary>A file that is a root hides what the files above it set, so that is said of those keys too.</summary>
    private static IEnumerable<PlacedSource> EditorConfigOf(List<EditorConfigFile> files) =>
        files.SelectMany(file => EditorConfigSettings.Statements([file]).Concat(
            EditorConfigSettings.Statements(
                file.IsRoot ? files.Where(above => above != file && LocalPath.Contains(Path.GetDirectoryName(above.File.Path)!, file.File.Path)) : [])
                .Select(hidden => hidden with { Selector = $"hidden by {file.File.Path}" })));

    /// <summary>Equal to another if it says the same in the same place, on whichever line.</summary>
    private sealed record Statement(PlacedSource Place, SettingEntry Entry)
    {
        private (Layer, string?, string?, string?) Where => (Place.Source.Layer, Place.Source.File?.Path, Place.Selector, Entry.Block);

        // Another key of the same file may replace what was written.
        private JsonValue? Value => SettingsTree.At(
            Entry.Block is null ? Place.Source.Plain : Place.Source.Blocks.First(block => block.Key == Entry.Block).Values, SettingKey.Split(Entry.Key));

        public bool Equals(Statement? other) =>
            other is not null && Where == other.Where && (Place.Source == other.Place.Source || JsonValue.AreEqual(Value, other.Value));

        public override int GetHashCode() => Where.GetHashCode();
    }
}
