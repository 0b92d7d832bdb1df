using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>Gathers the files of one <see cref="SettingsGroup"/>.</summary>
internal sealed class SettingsLoader(IFileReader reader)
{
    private readonly List<SettingsFile> files = [];
    private readonly List<Problem> problems = [];

    /// <summary>The keys that count in every file that has them, and only at its top.</summary>
    public static IReadOnlyList<string> Directives { get; } = ["wsd.extends", "wsd.overrides", "wsd.disabledBases"];

    /// <summary>The sections that have a file of their own beside a folder's <c>settings.json</c>.</summary>
    public static IReadOnlyList<string> FolderSections { get; } = ["tasks", "launch", "mcp"];

    public static IReadOnlyList<string> WorkspaceFileSections { get; } = ["tasks", "launch"];

    public static IReadOnlyList<string> UserSections { get; } = ["tasks", "mcp"];

    /// <summary>Makes a file's object into settings, loading its bases if <paramref name="bases"/> is given.</summary>
    public static SettingsFile Load(SourceFile file, JsonObject settings, Placement placement, BaseLoader? bases, List<Problem> problems)
    {
        var source = new SettingsSource(placement.Layer, placement, file, settings);
        problems.AddRange(source.Problems);
        var directives = source.Plain["wsd"];
        return new(
            source,
            directives?["extends"] is { } extends && bases is not null ? bases.Load(file, extends) : [],
            directives?["overrides"] is { } overrides ? Override.ReadAll(file, overrides, placement, problems) : []);
    }

    public SettingsLoader AddSettings(string path, Placement placement) =>
        Read(path) is { } file ? AddSettings(file, file.Root, placement) : this;

    public SettingsLoader AddSettings(SourceFile file, JsonObject settings, Placement placement)
    {
        files.Add(Load(file, settings, placement, settings.Properties.Count == 0 ? null : new(reader, placement, problems), problems));
        return this;
    }

    public SettingsLoader AddSection(string section, string path, Layer layer) =>
        Read(path) is { } file ? AddSection(section, file, file.Root, layer) : this;

    public SettingsLoader AddSection(string section, SourceFile file, JsonObject content, Layer layer)
    {
        var source = new SettingsSource(layer, placement: null, file, content, section);
        problems.AddRange(source.Problems);
        files.Add(new(source, [], []));
        return this;
    }

    public SettingsGroup ToGroup() => new(files, problems);

    private SourceFile? Read(string path)
    {
        var file = reader.Read(path);
        if (!file.Exists)
        {
            return null;
        }

        problems.AddRange(file.Problems);
        return file;
    }
}
