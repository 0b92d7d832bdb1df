using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Globs;

namespace Wsd.Configuration.Checks;

/// <summary>The globs in settings and in working sets.</summary>
internal static class GlobChecks
{
    // The settings whose properties are named by globs.
    private static readonly string[] GlobSettings =
    [
        "files.exclude", "files.watcherExclude", "files.associations", "files.readonlyInclude", "files.readonlyExclude", "search.exclude",
        "explorer.autoRevealExclude", "workbench.editorAssociations", "workbench.localHistory.exclude",
    ];

    public static void Run(CheckedFile file)
    {
        var catalogue = file.Surroundings.Installation.Catalogue;
        foreach (var source in file.Settings.Select(placed => placed.Source))
        {
            var settings = source.Entries.Where(entry => entry.Ignored is null).SelectMany(entry => catalogue.SettingsIn(entry.Key, entry.Kept));
            foreach (var globs in settings.Where(setting => GlobSettings.Contains(setting.Key)).Select(setting => setting.Written.Value).OfType<JsonObject>())
            {
                foreach (var glob in globs.Properties)
                {
                    Check(file, glob.Name, source.File!.At(glob.NameSpan));
                }
            }
        }

        foreach (var (name, set) in file.Kind == FileKind.WorkingSets ? file.Source.Root.Properties.Where(set => set.Name != "$schema") : [])
        {
            CheckWorkingSet(file, name, set);
        }
    }

    private static void CheckWorkingSet(CheckedFile file, string name, JsonValue set)
    {
        if (set is not (JsonArray or JsonObject))
        {
            file.Report(Rule.Syntax, set.Span, $"The set '{name}' must be a list of paths, or an object with 'include' and 'exclude'.");
        }

        foreach (var item in new[] { set as JsonArray, file.Expect<JsonArray>(set, "include"), file.Expect<JsonArray>(set, "exclude") }.SelectMany(list =>
            list?.Items ?? []))
        {
            if (item is JsonString glob)
            {
                Check(file, glob.Value, file.Source.At(glob.Span));
            }
            else
            {
                file.Report(Rule.Syntax, item.Span, "A path or glob must be a string.");
            }
        }
    }

    private static void Check(CheckedFile file, string glob, Location location)
    {
        if (Glob.FindMistake(glob) is { } mistake)
        {
            file.Report(new(Rule.InvalidGlob, location, $"The glob is not valid: {mistake}."));
        }
    }
}
