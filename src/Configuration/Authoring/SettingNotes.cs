using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Authoring;

/// <summary>A setting as it is written at one place, and what became of it.</summary>
/// <param name="Origins">Every place that bears on it, lowest first.</param>
/// <param name="Own">The one among them that is this place.</param>
public sealed record SettingNote(string Key, SettingDefinition? Setting, JsonValue? Effective, IReadOnlyList<Origin> Origins, Origin? Own)
{
    public Origin? OverriddenBy => Own?.OverriddenBy is { } index ? Origins[index] : null;

    public IEnumerable<Origin> Winners => Origins.Where(origin => origin.Outcome is Outcome.Wins or Outcome.Merged);

    /// <summary>The line that overrides this one; or else the line that this one overrides, or that wins.</summary>
    public Location? Counterpart => OverriddenBy?.Location
        ?? Winners.Concat(Origins.Reverse()).FirstOrDefault(origin => origin != Own && origin is { Location: not null, Ignored: null })?.Location;
}

/// <summary>Explains the settings that a file sets.</summary>
public static class SettingNotes
{
    // Each note takes a pass over all settings.
    private const int MaxNotes = 2000;

    private static readonly JsonValue Descriptions = EmbeddedData.Json("descriptions.json");

    public static string? DescriptionOf(SettingDefinition setting) => setting.Description ?? Descriptions[setting.Key]?.AsString;

    public static string TypeOf(JsonValue schema) =>
        string.Join(" | ", (schema["type"]?.Strings ?? (schema["anyOf"] ?? schema["oneOf"])?.AsList.SelectMany(each => each["type"]?.Strings ?? []) ?? [])
            .Distinct().DefaultIfEmpty("any"));

    /// <summary>The setting whose key or value is at a place.</summary>
    public static SettingNote? At(Draft draft, JsoncPlace place) =>
        place.Span.Length > 0 && Slot.At(draft, place.IsKey ? [.. place.Path, place.Text] : place.Path) is { Key: { Length: > 0 } key } slot
            ? Of(draft, key, slot.Language, place.Span.Start)
            : null;

    /// <param name="offset">Where in the file it is written, if it is.</param>
    public static SettingNote? Of(Draft draft, string key, string? language = null, int offset = -1)
    {
        var stack = draft.Stack(language);
        var origins = SettingKey.IsValid(key) ? stack.OriginsOf(key) : null;
        return origins is null ? null : new(
            key,
            draft.View.Snapshot.Installation.Catalogue.FindOwner(key),
            stack.Get(key),
            origins,
            origins.FirstOrDefault(origin =>
                origin.Location is { } at && at.File.Path == draft.Source.Path && at.Span.Start <= offset && offset < at.Span.End));
    }

    /// <summary>Every line that sets a key, for any language.</summary>
    public static IEnumerable<Location> PlacesOf(Draft draft, string key) =>
        new Inspection(draft.Stack(), key).LanguageIds.Prepend(null).Select(draft.Stack)
            .Concat(draft.View.Snapshot.Workspace.Folders.Select(folder => draft.View.ForFolder(folder.Uri)))
            .SelectMany(stack => stack.OriginsOf(key)).Select(origin => origin.Location).OfType<Location>().Distinct();

    /// <summary>The settings in a stretch of the file that have no effect. One that only waits for its condition is not among them.</summary>
    public static IEnumerable<SettingNote> Ineffective(Draft draft, TextSpan within) => draft.Stack().Layers.Concat(draft.Stack().Overrides)
        .Where(placed => placed.Source is { IsSection: false } source && source.File?.Path == draft.Source.Path).SelectMany(placed => placed.Source.Entries)
        .Where(entry => entry.Written.Span.End >= within.Start && entry.Written.Span.Start <= within.End)
        .SelectMany(entry => draft.View.Snapshot.Installation.Catalogue.SettingsIn(entry.Key, entry.Kept), (entry, setting) => (setting, entry.Block))
        .Take(MaxNotes)
        .Select(each =>
            Of(draft, each.setting.Key, each.Block is null ? null : SettingKey.LanguagesOf(each.Block)!.FirstOrDefault(), each.setting.Written.NameSpan.Start))
        .OfType<SettingNote>().Where(note => note.OverriddenBy is not null || note.Own?.Ignored is { Cause: not IgnoredBecause.Selector });
}
