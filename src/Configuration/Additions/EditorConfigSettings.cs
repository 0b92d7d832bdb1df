using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Additions;

/// <summary>Turns EditorConfig's properties into VS Code's settings.</summary>
internal static class EditorConfigSettings
{
    public const string Switch = "wsd.editorConfig";

    /// <summary>Whether EditorConfig can bear on a section at all.</summary>
    public static bool Touches(string section) => SettingKey.Overlap(section, "editor") || SettingKey.Overlap(section, "files");

    /// <summary>What the sections that match a file set, lowest first.</summary>
    /// <param name="files">From the outermost folder inward.</param>
    public static List<PlacedSource> For(ResourceUri resource, IEnumerable<EditorConfigFile> files)
    {
        var matched = new List<EditorConfigSection>();
        foreach (var file in files)
        {
            var path = ResourceUri.FromPath(file.File.Path).Parent.RelativePathTo(resource)!;
            matched.AddRange(file.Sections.Where(section => section.Properties.Exists(property => SettingsOf(property, true).Count > 0 || IsUnset(property)) && section.Matches(path)));
        }

        // "unset" takes back all that came before it under that name.
        var properties = new List<JsonProperty>();
        foreach (var property in matched.SelectMany(section => section.Properties))
        {
            properties.RemoveAll(earlier => earlier.Name == property.Name && IsUnset(property));
            properties.AddRange(IsUnset(property) ? [] : [property]);
        }

        var hasTabWidth = properties.Exists(property => property.Name == "tab_width" && SettingsOf(property, true).Count > 0);
        return matched.ConvertAll(section => Place(section, section.Properties.Intersect(properties), hasTabWidth));
    }

    /// <summary>All that a section could set, whatever the file.</summary>
    public static PlacedSource Place(EditorConfigSection section) => Place(section, section.Properties, hasTabWidth: false);

    private static PlacedSource Place(EditorConfigSection section, IEnumerable<JsonProperty> properties, bool hasTabWidth) =>
        new(SettingsSource.Unfiltered(Layer.EditorConfig, new([.. properties.SelectMany(property => SettingsOf(property, hasTabWidth))]), section.File))
        {
            Selector = $"[{section.Pattern}]",
        };

    private static bool IsUnset(JsonProperty property) => property.Value.AsString == "unset";

    /// <summary>A value that the specification does not have, or that VS Code cannot honour, sets nothing.</summary>
    private static List<JsonProperty> SettingsOf(JsonProperty property, bool hasTabWidth)
    {
        var text = property.Value.AsString!;
        var span = property.Value.Span;
        var width = int.TryParse(text, out var number) && number > 0 ? number : 0;
        return (property.Name, text) switch
        {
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
