using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Additions;

/// <summary>Turns EditorConfig's properties into VS Code's settings.</summary>
internal static class EditorConfigSettings
{
    public const string Switch = "wsd.editorConfig";

    // Each property takes one of these.
    private static string[] AnyValues => ["space", "1", "lf", "utf-8", "true"];

    /// <summary>Whether EditorConfig can bear on a section at all.</summary>
    public static bool Touches(string section) => SettingKey.Overlap(section, "editor") || SettingKey.Overlap(section, "files");

    public static bool Sets(JsonProperty property) => SettingsOf(property, hasTabWidth: true).Count > 0;

    /// <summary>What the sections that match a file set, lowest first.</summary>
    /// <param name="files">From the outermost folder inward.</param>
    public static List<PlacedSource> For(ResourceUri resource, IEnumerable<EditorConfigFile> files)
    {
        var matched = new List<EditorConfigSection>();
        foreach (var file in files)
        {
            var path = ResourceUri.FromPath(file.File.Path).Parent.RelativePathTo(resource)!;
            matched.AddRange(file.Sections.Where(section => section.Properties.Exists(Sets) && section.Matches(path)));
        }

        // "unset" takes back all that came before it under that name.
        var properties = new HashSet<JsonProperty>(ReferenceEqualityComparer.Instance);
        var unset = new HashSet<string>();
        foreach (var property in matched.SelectMany(section => section.Properties).Reverse().Where(property => !unset.Contains(property.Name)))
        {
            if (IsUnset(property))
            {
                unset.Add(property.Name);
            }
            else
            {
                properties.Add(property);
            }
        }

        var hasTabWidth = properties.Any(IsTabWidth);
        return matched.ConvertAll(section => Place(section, section.Properties.Where(properties.Contains), hasTabWidth));
    }

    /// <summary>All that each section could set, whatever the file. A setting that it takes back has the value "unset".</summary>
    public static IEnumerable<PlacedSource> Statements(IEnumerable<EditorConfigFile> files)
    {
        var sections = files.SelectMany(file => file.Sections).ToList();
        var allHaveTabWidth = sections.Exists(section => section.Pattern == "*" && section.Properties.Exists(IsTabWidth));
        return sections.Select(section => Place(section, section.Properties, allHaveTabWidth || section.Properties.Exists(IsTabWidth)));
    }

    private static PlacedSource Place(EditorConfigSection section, IEnumerable<JsonProperty> properties, bool hasTabWidth) =>
        new(SettingsSource.Unfiltered(Layer.EditorConfig, new([.. properties.SelectMany(property => SettingsOf(property, hasTabWidth))]), section.File))
        {
            Selector = $"[{section.Pattern}]",
        };

    private static bool IsTabWidth(JsonProperty property) => property.Name == "tab_width" && !IsUnset(property) && Sets(property);

    private static bool IsUnset(JsonProperty property) => property.Value.AsString == "unset";

    /// <summary>A value that the specification does not have, or that VS Code cannot honour, sets nothing.</summary>
    private static List<JsonProperty> SettingsOf(JsonProperty property, bool hasTabWidth)
    {
        var text = property.Value.AsString!;
        var span = property.Value.Span;
        var width = int.TryParse(text, out var number) && number > 0 ? number : 0;
        return (property.Name, text) switch
        {
            (_, "unset") =>
                [.. AnyValues.SelectMany(any => SettingsOf(property with { Value = any }, hasTabWidth)).Select(setting => Text(setting.Name, text))],
            ("indent_style", "space" or "tab") => [Flag("editor.insertSpaces", text == "space")],
            ("indent_size", "tab") => [Text("editor.indentSize", "tabSize")],
            ("indent_size", _) when width > 0 => hasTabWidth ? [Width("editor.indentSize")] : [Width("editor.indentSize"), Width("editor.tabSize")],
            ("tab_width", _) when width > 0 => [Width("editor.tabSize")],
            ("end_of_line", "lf" or "crlf") => [Text("files.eol", text == "lf" ? "\n" : "\r\n")],
            ("charset", "latin1") => [Text("files.encoding", "iso88591")],
            ("charset", "utf-8" or "utf-8-bom" or "utf-16le" or "utf-16be") => [Text("files.encoding", text.Replace("-", ""))],
            ("trim_trailing_whitespace", "true" or "false") => [Flag("files.trimTrailingWhitespace", text == "true")],
            ("insert_final_newline", "true" or "false") => [Flag("files.insertFinalNewline", text == "true")],
            _ => [],
        };

        JsonProperty Flag(string key, bool value) => property with { Name = key, Value = new JsonBoolean(value) { Span = span } };

        JsonProperty Text(string key, string value) => property with { Name = key, Value = new JsonString(value) { Span = span } };

        JsonProperty Width(string key) => property with { Name = key, Value = new JsonNumber(width) { Span = span } };
    }
}
