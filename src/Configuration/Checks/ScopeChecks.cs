using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Checks;

/// <summary>Keys that have no effect where they stand.</summary>
internal static class ScopeChecks
{
    public static void Run(CheckedFile file)
    {
        var catalogue = file.Surroundings.Installation.Catalogue;
        foreach (var placed in file.Settings)
        {
            foreach (var entry in placed.Source.Entries)
            {
                var reason = entry.Ignored is { Cause: IgnoredBecause.Scope } ? entry.Ignored.Reason
                    : entry.Block is not null && SettingKey.LanguagesOf(entry.Key) is not null ? "language blocks do not nest"
                    : entry.Block is not null && catalogue.Find(entry.Key) is { Scope: <= SettingScope.Window }
                        ? "it holds for a whole window, so it cannot be set for one language"
                    : SettingsLoader.Directives.Contains(entry.Key) && (entry.Block is not null || placed.IsOverride)
                        ? "it counts only at the top of a settings file"
                    : null;
                if (reason is not null)
                {
                    file.Report(new(Rule.WrongScope, placed.Source.File!.At(entry.Written.NameSpan), $"'{entry.Key}' has no effect here: {reason}."));
                }
            }
        }

        if (file.Kind == FileKind.Workspace)
        {
            foreach (var stray in file.Source.Root.Properties.Where(property =>
                catalogue.Find(property.Name) is not null || SettingKey.LanguagesOf(property.Name) is not null))
            {
                file.Report(Rule.WrongScope, stray.NameSpan, $"'{stray.Name}' has no effect here: a workspace file's settings go inside 'settings'.");
            }
        }
        else if (file.Settings.Count > 0)
        {
            CheckWindowSettings(file, catalogue);
        }
    }

    /// <summary>Settings of window scope count when a folder is opened alone, but not when it is part of something larger.</summary>
    private static void CheckWindowSettings(CheckedFile file, SettingsCatalogue catalogue)
    {
        var larger = file.Surroundings.Listing(file.Folder).ToList();
        if (larger.Count == 0 && file.Surroundings.ConfiguredAbove(file.Folder) is { } above && file.Surroundings.Alone(above) is var outer
            && outer.Unscoped.Get(SettingsStack.NestedSettings)?.AsBoolean == true)
        {
            larger.Add(outer);
        }

        foreach (var source in larger.Count == 0 ? [] : file.Settings.Select(placed => placed.Source))
        {
            var settings = source.Entries.Where(entry => entry.Ignored is null).SelectMany(entry => catalogue.SettingsIn(entry.Key, entry.Kept));
            foreach (var (key, written) in settings.Where(setting => catalogue.Find(setting.Key)?.Scope == SettingScope.Window))
            {
                // A value that the larger workspace has too is repeated on purpose, for those who open the folder alone.
                if (larger.Find(view => !Holds(view, key, written.Value))?.Snapshot.Workspace is { } workspace)
                {
                    var holdsFile = workspace.File is not null && LocalPath.Contains(file.Folder, workspace.File.LocalPath);
                    var message = $"'{key}' has no effect when this folder is opened as part of {workspace.File?.Name ?? workspace.Name}: its scope is window. Set it there.";
                    file.Report(new(Rule.WrongScope, source.File!.At(written.NameSpan), message)
                    {
                        Severity = holdsFile ? Severity.Info : Rule.WrongScope.Severity,
                    });
                }
            }
        }
    }

    private static bool Holds(SettingsView view, string key, JsonValue value) => view.Unscoped.Get(key) is { } actual && SettingsTree.Includes(actual, value);
}
