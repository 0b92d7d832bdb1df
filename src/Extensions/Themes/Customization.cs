using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Themes;

/// <summary>A setting that changes themes, such as <c>workbench.colorCustomizations</c>, as it applies to one theme.</summary>
internal sealed class Customization
{
    private readonly Lazy<ILookup<JsonString, Location?>> places;

    public Customization(SettingsStack settings, string key, string? themeId)
    {
        var written = (settings.Get(key) as JsonObject)?.Properties ?? [];
        var blocks = written.Where(block =>
            themeId is not null && IsBlock(block) && block.Name[1..].Split('[').Any(part => Matches(part.Split(']')[0], themeId)));
        Layers = [new([.. written.Where(property => !IsBlock(property))]), Merge(blocks.Select(block => block.Value).OfType<JsonObject>())];
        places = new(() => settings.OriginsOf(key)
            .SelectMany(origin => origin.Value.Texts().Select(found => (found.Text, Place: origin.Location?.File.At(found.Text.Span))))
            .ToLookup(found => found.Text, found => found.Place));
    }

    /// <summary>What it says for every theme, and then what its <c>[Theme Name]</c> blocks say for this one.</summary>
    public IReadOnlyList<JsonObject> Layers { get; }

    /// <summary>The value of a property in the last layer that has it.</summary>
    public JsonValue? this[string name] => Layers.Select(layer => layer[name]).LastOrDefault(value => value is not null);

    /// <summary>Where a string of it was written, if in a file.</summary>
    public Location? Locate(JsonValue value) => value is JsonString text ? places.Value[text].FirstOrDefault() : null;

    private static bool IsBlock(JsonProperty property) => property.Name is ['[', .., ']'];

    /// <summary>A star counts only at either end.</summary>
    private static bool Matches(string pattern, string id) => pattern == id || pattern switch
    {
        ['*', .. var middle, '*'] => id.Contains(middle, StringComparison.Ordinal),
        [.. var start, '*'] => id.StartsWith(start, StringComparison.Ordinal),
        ['*', .. var end] => id.EndsWith(end, StringComparison.Ordinal),
        _ => false,
    };

    /// <summary>Lists add up. Otherwise the later block wins, but VS Code passes over an empty or false value.</summary>
    private static JsonObject Merge(IEnumerable<JsonObject> blocks) =>
        JsonObject.Of(blocks.SelectMany(block => block.Properties).Where(property => property.Value.IsTruthy)
            .GroupBy(property => property.Name, property => property.Value)
            .Select(values => (
                values.Key,
                (JsonValue?)values.Aggregate((earlier, later) =>
                    earlier is JsonArray && later is JsonArray ? JsonArray.Of([.. earlier.AsList, .. later.AsList]) : later))));
}
