using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Variables;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Authoring;

public enum SuggestionKind
{
    Key,
    Value,
    Variable,
}

/// <summary>Something that could be typed at the cursor.</summary>
public sealed record Suggestion(string Label, SuggestionKind Kind, TextEdit Edit, string? Detail = null, string? Description = null, bool IsDeprecated = false)
{
    public static Suggestion Value(JsoncPlace place, JsonValue value, string? description = null) =>
        new(
            value.AsString is { Length: > 0 } text && !text.Any(char.IsControl) ? text : $"{value}",
            SuggestionKind.Value,
            new(place.Span, $"{value}"),
            Description: description);
}

/// <summary>The keys, values, language ids and variables that fit a place in a configuration file.</summary>
public sealed class Suggestions(Draft draft, JsoncPlace place)
{
    private const int LongestDefault = 60;

    private readonly Slot slot = Slot.At(draft, place.Path);

    private SettingsCatalogue Catalogue => draft.View.Snapshot.Installation.Catalogue;

    private IReadOnlyCollection<string> Languages => draft.View.Snapshot.Installation.Languages.Ids;

    public IEnumerable<Suggestion> KeysAndValues() =>
        (place.IsKey ? Keys().Where(key => !place.Siblings.Contains(key.Label)) : Values()).DistinctBy(suggestion => suggestion.Label);

    /// <summary>Null unless the cursor follows a <c>${</c> in a string.</summary>
    /// <param name="inputs">The ids that <c>${input:…}</c> can name.</param>
    public IEnumerable<Suggestion>? Variables(int offset, Func<IEnumerable<string>> inputs)
    {
        var text = draft.Source.Text;
        var before = place.Text is null || draft.Kind == FileKind.Snippets ? "" : text[place.Span.Start..offset];
        if (before.LastIndexOf("${", StringComparison.Ordinal) is not (>= 0 and var opening) || before[(opening + 2)..] is var typed && typed.Contains('}'))
        {
            return null;
        }

        var names = typed.Split(':', 2) switch
        {
            [_] => VariableResolver.Names.Select(name => name is "env" or "config" or "command" or "input" or "extensionInstallFolder" ? name + ":" : name),
            ["config", _] => Catalogue.Keys.Union(draft.Stack().ConfiguredKeys),
            ["input", _] => inputs(),
            ["workspaceFolder" or "workspaceFolderBasename", _] => draft.View.Snapshot.Workspace.Folders.Select(folder => folder.Name),
            _ => [],
        };

        // What follows the cursor belongs to the variable only if a brace closes it.
        var rest = string.Concat(text[offset..place.Span.End].TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or ':'));
        var isClosed = text.AsSpan(offset + rest.Length).StartsWith('}');
        var start = offset - typed.Length + typed.IndexOf(':') + 1;
        return names.Distinct().Select(name =>
        {
            var replaced = !isClosed ? 0 : name.EndsWith(':') && rest.Contains(':') ? rest.IndexOf(':') + 1 : rest.Length;
            return new Suggestion(
                name, SuggestionKind.Variable, new(new(start, offset + replaced), JsonFormat.Quote(name)[1..^1] + (isClosed || name.EndsWith(':') ? "" : "}")));
        });
    }

    /// <summary>Null unless the cursor is in a snippet's <c>scope</c>, which is a list of languages in one string.</summary>
    public IEnumerable<Suggestion>? Scopes(int offset)
    {
        var text = draft.Source.Text;
        return (draft.Kind, place) is (FileKind.Snippets, { IsKey: false, Path: [_, "scope"], Text: not null }) && offset > place.Span.Start
            ? Languages.Select(id => new Suggestion(
                id,
                SuggestionKind.Value,
                new(new(
                    text.AsSpan(0, offset).LastIndexOfAny('"', ',', ' ') + 1,
                    offset + text[offset..place.Span.End].TakeWhile(char.IsLetterOrDigit).Count()), id)))
            : null;
    }

    private IEnumerable<Suggestion> Keys()
    {
        if (slot.Key is null || Catalogue.Find(slot.Key) is not null)
        {
            var properties = slot.Schemas.SelectMany(schema => (schema["properties"] as JsonObject)?.Properties ?? [])
                .Where(property => property.Value is JsonObject);
            return properties.Select(property => Key(property.Name, new SettingDefinition(property.Name, (JsonObject)property.Value)))
                .Concat(slot.Key == Suppressions.Setting ? Rule.All.Select(rule => Key(rule.Id, "off") with { Description = rule.Summary }) : []);
        }

        // Inside a section's object, keys do not split.
        var settings = Catalogue.Below(slot.Key)
            .Where(setting =>
                Placement.WrongScope(setting, draft.Layer) is null && (slot.Language is null || setting.Scope == SettingScope.LanguageOverridable));
        return settings.Select(setting => slot.Key.Length == 0 ? Key(setting.Key, setting)
                : SettingKey.PathFrom(slot.Key, setting.Key) is [var name, .. var more] && more.Length > 0 ? Key(name, JsonObject.Empty)
                : Key(setting.Key[(slot.Key.Length + 1)..], setting))
            .Concat(slot is { Key: "", Language: null } ? Languages.Select(id => Key($"[{id}]", JsonObject.Empty)) : []);
    }

    private Suggestion Key(string name, SettingDefinition setting)
    {
        var value = setting.Schema["default"] is null && setting.Schema["enum"]?.AsList is [var first, ..] ? first : setting.Default;
        return Key(name, $"{value}".Length <= LongestDefault ? value : new SettingDefinition(name, JsonObject.Of(("type", value.TypeName))).Default) with
        {
            Detail = SettingNotes.TypeOf(setting.Schema),
            Description = SettingNotes.DescriptionOf(setting),
            IsDeprecated = setting.IsDeprecated,
        };
    }

    private Suggestion Key(string name, JsonValue value) =>
        new(name, SuggestionKind.Key, new(place.Span, JsonFormat.Quote(name) + (place.Next == ':' ? "" : $": {value}{(place.Next == '"' ? "," : "")}")));

    private IEnumerable<Suggestion> Values()
    {
        var isLanguage = (slot.Key, place.Path) is ("files.associations", [.., not "files.associations"]) or ("files.defaultLanguage", _)
                or ("wsd.overrides", [.., "languages", null])
            || (draft.Kind == FileKind.Snippets && place.Path is [_, "scope"]);
        return isLanguage ? Languages.Select(id => Suggestion.Value(place, id)) : slot.Schemas.SelectMany(ValuesOf);
    }

    private IEnumerable<Suggestion> ValuesOf(JsonValue schema)
    {
        var descriptions = (schema["enumDescriptions"] ?? schema["markdownEnumDescriptions"])?.AsList ?? [];
        var types = schema["type"]?.Strings.ToList();
        JsonValue?[] others = [schema["const"], .. types?.Contains("boolean") == true ? new JsonValue[] { true, false } : [], schema["default"]];
        return (schema["enum"]?.AsList ?? [])
            .Select((value, i) => value is JsonBoolean && types?.Contains("boolean") == false
                ? null
                : Suggestion.Value(place, value, descriptions.ElementAtOrDefault(i)?.AsString))
            .Concat(others.Select(value => value is null ? null : Suggestion.Value(place, value))).OfType<Suggestion>();
    }
}
