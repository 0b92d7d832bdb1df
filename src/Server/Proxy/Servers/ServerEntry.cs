using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Server.Proxy.Servers;

/// <summary>The form of one entry of <c>language-servers.json</c>.</summary>
internal static class ServerEntry
{
    private static readonly string[] EntryKeys =
        ["commands", "sections", "defaults", "answers", "initializationOptions", "didChangeConfiguration", "watchesFiles", "needsDynamicRegistration"];
    private static readonly string[] FieldKeys = ["setting", "values", "convert"];

    /// <param name="entry">One without mistakes.</param>
    public static KnownServer Read(string name, JsonValue entry) => new(name)
    {
        Commands = [.. entry["commands"]?.Strings ?? []],
        Sections = [.. entry["sections"]?.Strings ?? []],
        Defaults = PropertiesOf(entry["defaults"]).Select(setting => SettingsTree.Wrap(setting.Name.Split('.'), setting.Value))
            .Aggregate((JsonValue)JsonObject.Empty, SettingsTree.Merge),
        Answers = PropertiesOf(entry["answers"]).ToDictionary(answer => answer.Name, answer => FieldsOf(answer.Value)),
        InitializationOptions = FieldsOf(entry["initializationOptions"]),
        Pushed = FieldsOf(entry["didChangeConfiguration"]),
        NeedsDynamicRegistration = entry["needsDynamicRegistration"]?.AsBoolean == true,
        WatchesFiles = entry["watchesFiles"]?.AsBoolean != false,
    };

    public static IEnumerable<SyntaxError> MistakesIn(JsonValue entry) => InObject(entry, part => part.Name switch
    {
        "commands" or "sections" => InNames(part.Value),
        "defaults" => InObject(part.Value, _ => []),
        "answers" => InObject(part.Value, answer => InObject(answer.Value, InField)),
        "initializationOptions" or "didChangeConfiguration" => InObject(part.Value, InField),
        "needsDynamicRegistration" or "watchesFiles" => part.Value is JsonBoolean ? [] : [new(part.Value.Span, "This must be true or false.")],
        _ => Unknown(part, EntryKeys),
    });

    private static IReadOnlyList<JsonProperty> PropertiesOf(JsonValue? value) => (value as JsonObject)?.Properties ?? [];

    private static Field[] FieldsOf(JsonValue? fields) => [.. PropertiesOf(fields).Where(one => one.Value is not JsonNull)
        .Select(one => new Field(one.Name, [.. (one.Value["setting"] ?? one.Value).Strings], one.Value["values"], one.Value["convert"]?.AsString))];

    private static IEnumerable<SyntaxError> InField(JsonProperty written) => written.Value switch
    {
        JsonNull => [],
        JsonObject => InObject(written.Value, part => part.Name switch
        {
            "setting" => InNames(part.Value),
            "values" => InObject(part.Value, _ => []),
            "convert" =>
                Conversions.Names.Contains(part.Value.AsString) ? [] : [new(part.Value.Span, $"'convert' must be {Wording.OneOf(Conversions.Names)}.")],
            _ => Unknown(part, FieldKeys),
        }),
        _ => InNames(written.Value),
    };

    private static IEnumerable<SyntaxError> InObject(JsonValue value, Func<JsonProperty, IEnumerable<SyntaxError>> inPart) => value is JsonObject whole
        ? whole.Properties.SelectMany(part =>
            SettingKey.IsTooDeep(part.Name) ? [new(part.NameSpan, $"The key has more than the limit of {Limits.Nesting} parts.")] : inPart(part))
        : [new(value.Span, $"This must be an object, not {Wording.WithArticle(value.TypeName)}.")];

    private static IEnumerable<SyntaxError> InNames(JsonValue value) =>
        value.AsList.Where(item => item.AsString is not { } name || SettingKey.IsTooDeep(name))
            .Select(item => new SyntaxError(item.Span, "This must be a name or a list of names."));

    private static IEnumerable<SyntaxError> Unknown(JsonProperty part, string[] keys) =>
        [new(part.NameSpan, $"'{part.Name}' is not a key here. Use {Wording.OneOf(keys)}.")];
}
