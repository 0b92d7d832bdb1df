using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;

namespace Wsd.Configuration.Checks;

/// <summary>Settings that an organisation requires, written as a settings file.</summary>
public sealed class Policy
{
    private readonly SettingsSource required;
    private readonly List<string> keys;

    public Policy(Installation installation, string path)
    {
        var file = SourceFile.Read(installation.Disk, path).RequireSound();
        required = SettingsSource.Unfiltered(Layer.Default, file.Root, file);
        keys =
        [
            .. required.Entries.Where(entry => entry.Ignored is null)
                .SelectMany(entry => installation.Catalogue.SettingsIn(entry.Key, entry.Written))
                .Select(setting => setting.Key)
                .Distinct(),
        ];
    }

    internal void Check(CheckedFile file)
    {
        // A folder inside another, or inside a workspace file, gets from there what it leaves unset.
        var isOutermost = file.Kind == FileKind.Workspace
            || (file.Kind == FileKind.Settings && !file.Surroundings.Listing(file.Folder).Any() && file.Surroundings.ConfiguredAbove(file.Folder) is null);
        foreach (var problem in file.Settings.Count == 0 ? [] : Breaches(file.View, file.Settings, isOutermost ? file.Source : null))
        {
            file.Report(problem);
        }
    }

    /// <summary>What is missing in a checked folder that has no settings at all.</summary>
    internal IEnumerable<Problem> CheckUnconfigured(string folder, Surroundings surroundings)
    {
        var view = surroundings.Alone(folder);
        var settings = view.Snapshot.ReaderFor(folder: null).Read(view.Snapshot.Workspace.Folders[0].ConfigurationFile(Snapshot.SettingsName));
        return settings.Exists || surroundings.ConfiguredAbove(folder) is not null
            || FileSearch.WorkspaceFilesAbove([new(folder, folder)]).Any() || surroundings.Listing(folder).Any()
            ? []
            : Breaches(view, [], settings);
    }

    /// <param name="whenUnset">The file to blame for a value that is left at a default which differs, if any is to blame.</param>
    private IEnumerable<Problem> Breaches(SettingsView view, List<PlacedSource> own, SourceFile? whenUnset)
    {
        var ownFiles = own.Select(placed => placed.Source.File).ToHashSet();
        var languages = own.SelectMany(placed => placed.Source.Blocks).Concat(required.Blocks).SelectMany(block => block.Languages).Distinct().Prepend(null);
        foreach (var stack in languages.Select(language => view.For(null, language)))
        {
            var language = stack.Resource.LanguageId;
            foreach (var key in keys)
            {
                if (RequiredFor(key, language) is not { } wanted)
                {
                    continue;
                }

                // A value under a condition is a breach for whoever meets the condition.
                var breaches = stack.OriginsOf(key).Where(origin => ownFiles.Contains(origin.Location?.File) && Contradicts(origin, key, wanted)
                    && (origin.Outcome is Outcome.Wins or Outcome.Merged || origin.Ignored?.Cause == IgnoredBecause.Selector)).ToList();
                var isForLanguage = language is not null && !JsonValue.AreEqual(wanted, RequiredFor(key, null));
                var demand = Secrets.Of(required.File!)
                    .MaskIn($"The policy requires '{key}' to {(wanted is JsonObject ? "hold" : "be")} {wanted}{(isForLanguage ? $" for {language}" : "")}");
                foreach (var origin in breaches)
                {
                    yield return new(
                        Rule.RequiredValue, origin.Location!.File.At(origin.Value.Span.Length > 0 ? origin.Value.Span : origin.Location.Span), demand + ".");
                }

                if (whenUnset is not null && breaches.Count == 0 && (language is null || isForLanguage)
                    && !(stack.Get(key) is { } actual && SettingsTree.Includes(actual, wanted))
                    && !(view.Snapshot.Installation.Catalogue.FindOwner(key) is { } setting && Placement.WrongScope(setting, Layer.Workspace) is not null))
                {
                    yield return new(
                        Rule.RequiredValue, whenUnset.At(new(whenUnset.Root.Span.Start, whenUnset.Root.Span.Start)), demand + ", and that is not set.");
                }
            }
        }
    }

    private static bool Contradicts(Origin origin, string key, JsonValue wanted) =>
        origin.Key.Length < key.Length
        || (SettingsTree.At(wanted, SettingKey.PathFrom(key, origin.Key)) is { } part && !SettingsTree.Includes(SettingsTree.Merge(part, origin.Value), part));

    private JsonValue? RequiredFor(string key, string? language)
    {
        var path = SettingKey.Split(key);
        var plain = SettingsTree.Narrow(required.Plain, path);
        return SettingsTree.At(language is null ? plain : SettingsTree.Merge(plain, SettingsTree.LanguageValues(required.Blocks, language, path)), path);
    }
}
