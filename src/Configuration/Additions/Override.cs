using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Additions;

/// <summary>One entry of <c>wsd.overrides</c>. A selector that is null was left out, and so matches.</summary>
/// <param name="Selector">The selectors, for people to read.</param>
internal sealed record Override(SettingsSource Source, string Selector, IReadOnlyList<Glob>? Files, IReadOnlyList<string>? Languages, WhenClause? When)
{
    private static readonly string[] Selectors = ["files", "languages", "when"];

    public static List<Override> ReadAll(SourceFile file, JsonValue overrides, Placement placement, List<Problem> problems) =>
        [.. overrides.AsList.Select(entry => Read(file, entry, placement, problems)).OfType<Override>()];

    /// <summary>Why the entry does not apply to a resource, or null if it does.</summary>
    public Exclusion? Exclude(Resource resource, ContextLookup context)
    {
        var reason = Files is not null && resource.Path is null ? "it is for certain files, and no file was named"
            : Files is not null && !Files.Any(glob => glob.IsMatch(resource.Path!)) ? $"'files' does not match {resource.Path}"
            : Languages is not null && !Languages.Contains(resource.LanguageId)
                ? $"'languages' does not hold {resource.LanguageId ?? "a language that was asked about"}"
            : When?.Holds(context) == false ? "'when' is false"
            : null;
        return reason is null ? null : new(IgnoredBecause.Selector, reason);
    }

    private static Override? Read(SourceFile file, JsonValue entry, Placement placement, List<Problem> problems)
    {
        var fields = new DirectiveReader(file, entry, problems);
        fields.AllowOnly([.. Selectors, "settings"]);
        var (patterns, languages, when) = (fields.Strings("files"), fields.Strings("languages"), fields.When());
        foreach (var pattern in patterns ?? [])
        {
            if (Glob.FindMistake(pattern.Value) is { } mistake)
            {
                fields.Reject(Rule.InvalidGlob, pattern, $"The glob is not valid: {mistake}.");
            }
        }

        if (fields.IsSound && entry["settings"] is not JsonObject)
        {
            fields.Reject(Rule.InvalidValue, entry["settings"] ?? entry, "An override is an object with 'settings', which is an object.");
        }

        if (!fields.IsSound)
        {
            return null;
        }

        var source = new SettingsSource(placement.Layer, placement, file, (JsonObject)entry["settings"]!);
        problems.AddRange(source.Problems);
        var selectors = Selectors.Where(name => entry[name] is not null).Select(name => $"{name}: {string.Join(", ", entry[name]!.Strings)}");
        return new(
            source,
            string.Join("; ", selectors.DefaultIfEmpty("always")),
            patterns?.ConvertAll(pattern => new Glob(
                pattern.Value.StartsWith("./", StringComparison.Ordinal) ? pattern.Value[2..] : pattern.Value,
                ignoreCase: Platforms.Current != Platform.Linux)),
            languages?.ConvertAll(language => language.Value),
            when);
    }
}
