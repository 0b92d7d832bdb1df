using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Configuration.Settings;

/// <summary>The values under a key such as <c>[python]</c>, as a tree.</summary>
internal sealed record LanguageBlock(string Key, string[] Languages, JsonObject Values);

/// <summary>One key as somebody wrote it.</summary>
/// <param name="Value">The value without the parts that are ignored. Each of those is an entry of its own.</param>
/// <param name="Block">The key of the language block that holds it.</param>
internal sealed record SettingEntry(string Key, JsonValue Value, JsonProperty Written, string? Block, Exclusion? Ignored = null)
{
    /// <summary>The property as it was written, with <see cref="Value"/> for its value.</summary>
    public JsonProperty Kept => Written with { Value = Value };

    public bool AppliesTo(string? language) => Block is null || Array.IndexOf(SettingKey.LanguagesOf(Block)!, language) >= 0;
}

/// <summary>One object of settings: what was written in it, and the trees that this makes where it stands.</summary>
internal sealed class SettingsSource
{
    private readonly List<SettingEntry> entries = [];
    private readonly List<LanguageBlock> blocks = [];
    private readonly List<Problem> problems = [];
    private readonly Placement? placement;

    /// <param name="section">Puts all the keys inside one section, as for <c>tasks.json</c>.</param>
    public SettingsSource(Layer layer, Placement? placement, SourceFile? file, JsonObject settings, string? section = null)
    {
        Layer = layer;
        File = file;
        IsSection = section is not null;
        IsLocal = placement?.IsLocal == true;
        this.placement = placement is { Filters: true } ? placement : null;
        Plain = ReadKeys(settings, section is null ? "" : section + ".", block: null, kept: []);
        if (section is not null && Plain[section] is null)
        {
            Plain = Plain.With(section, JsonObject.Empty);
        }
    }

    public Layer Layer { get; }

    public bool IsLocal { get; }

    /// <summary>Whether it is a section such as <c>tasks</c>, and not settings.</summary>
    public bool IsSection { get; }

    /// <summary>Null for what no file holds.</summary>
    public SourceFile? File { get; }

    public JsonObject Plain { get; }

    public IReadOnlyList<LanguageBlock> Blocks => blocks;

    public IReadOnlyList<SettingEntry> Entries => entries;

    public IReadOnlyList<Problem> Problems => problems;

    public static SettingsSource Unfiltered(Layer layer, JsonObject settings, SourceFile? file = null) => new(layer, placement: null, file, settings);

    private JsonObject ReadKeys(JsonObject settings, string prefix, string? block, List<JsonProperty> kept)
    {
        foreach (var property in settings.Written)
        {
            if (!ReferenceEquals(settings.Find(property.Name), property))
            {
                AddRepeated(property, prefix, block);
            }
        }

        var tree = new SettingsTreeBuilder();
        foreach (var property in settings.Properties)
        {
            var key = prefix + property.Name;
            if (SettingKey.IsTooDeep(key))
            {
                if (File is not null)
                {
                    problems.Add(new(Rule.Syntax, File.At(property.NameSpan), $"The key has more than the limit of {Limits.Nesting} parts."));
                }
            }
            else if (block is null && SettingKey.LanguagesOf(key) is { } languages)
            {
                if (File is not null && property.Value is not JsonObject)
                {
                    problems.Add(new(Rule.Syntax, File.At(property.Value.Span), $"'{key}' must hold an object of settings."));
                }

                // VS Code also offers the block as a plain section, with its keys unsplit.
                var inside = new List<JsonProperty>();
                blocks.Add(new(key, languages, ReadKeys(property.Value as JsonObject ?? JsonObject.Empty, "", key, inside)));
                tree.Add(key, new JsonObject(inside));
            }
            else if (Filter(key, property, block) is { } value)
            {
                var obstacle = tree.Add(key, value);
                entries.Add(new(
                    key,
                    value,
                    property,
                    block,
                    obstacle is null ? null : new(IgnoredBecause.Conflict, $"'{obstacle}' comes earlier in the file and is not an object")));
                kept.Add(new(key, value));
            }
        }

        return tree.Build();
    }

    private void AddRepeated(JsonProperty property, string prefix, string? block)
    {
        var isBlock = block is null && SettingKey.LanguagesOf(prefix + property.Name) is not null;
        var repeated = new Exclusion(IgnoredBecause.Duplicate, $"'{property.Name}' is repeated later in the file");
        foreach (var lost in isBlock ? (property.Value as JsonObject)?.Written ?? [] : [property])
        {
            entries.Add(new(prefix + lost.Name, lost.Value, lost, isBlock ? property.Name : block, repeated));
        }
    }

    /// <summary>What may stand here of a value. An unregistered object is searched for registered keys.</summary>
    private JsonValue? Filter(string key, JsonProperty property, string? block)
    {
        var setting = placement?.Catalogue.Find(key);
        if (placement is not null && setting is null && property.Value is JsonObject { Properties.Count: > 0 } inner
            && placement.Share?.SharedKeys.Contains(key) != true)
        {
            var kept = new List<JsonProperty>();
            foreach (var child in inner.Properties)
            {
                if (Filter($"{key}.{child.Name}", child, block) is { } value)
                {
                    kept.Add(child with { Value = value });
                }
            }

            return kept.Count == 0 ? null : new JsonObject(kept) { Span = inner.Span };
        }

        if (placement?.Exclude(key, setting) is not { } exclusion)
        {
            return property.Value;
        }

        entries.Add(new(key, property.Value, property, block, exclusion));
        return null;
    }
}
