using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Configuration.Editing;

/// <summary>Refuses a value that is wrong, or that would have no effect where it is to be written.</summary>
internal sealed class UpdateRules(SettingsCatalogue catalogue, Layer layer)
{
    public List<string> Warnings { get; } = [];

    public static void CheckNames(SettingUpdate update)
    {
        var isBlock = SettingKey.LanguagesOf(update.Key) is not null;
        var mistake = SettingKey.IsTooDeep(update.Key) ? $"The key has more than the limit of {Limits.Nesting} parts."
            : string.IsNullOrWhiteSpace(update.Key) || (!isBlock && update.Key.Split('.').Contains("") && update.Value is not null)
                ? $"'{update.Key}' is not a key: a part of it is empty."
            : update.Key.StartsWith('[') && update.Value is not null && (!isBlock || update.LanguageId is not null)
                ? $"'{update.Key}' is not a key. Give the language apart from the key."
            : update.LanguageId is { } id && SettingKey.LanguagesOf($"[{id}]") is not [_] ? $"'{id}' is not a language id."
            : null;
        if (mistake is not null)
        {
            throw new WsdException(ErrorCode.InvalidParams, mistake);
        }
    }

    public void Check(string key, JsonValue value, bool forLanguage)
    {
        if (SettingKey.LanguagesOf(key) is not null)
        {
            foreach (var property in RequireObject(key, value).Properties)
            {
                Check(property.Name, property.Value, forLanguage: true);
            }
        }
        else if (catalogue.FindOwner(key) is { } setting)
        {
            CheckPlace(setting, forLanguage);
            CheckValue(setting, SettingKey.PathFrom(setting.Key, key), value);
            if (setting.IsDeprecated)
            {
                Warnings.Add($"'{setting.Key}' is deprecated. {setting.DeprecationMessage}".TrimEnd());
            }
        }
        else if (catalogue.Below(key).Any())
        {
            foreach (var property in RequireObject(key, value).Properties)
            {
                Check($"{key}.{property.Name}", property.Value, forLanguage);
            }
        }
        else
        {
            Warnings.Add($"'{key}' is not a registered setting, so its value was not checked.{catalogue.Suggest(key)}");
        }
    }

    /// <summary>As in VS Code, every number is a double.</summary>
    public void CheckNumbers(JsonValue? value)
    {
        const double LargestExactInteger = 9007199254740991;
        if (value is JsonNumber number && Math.Abs(number.Value) > LargestExactInteger && (Warnings.Count == 0 || !double.IsFinite(number.Value)))
        {
            Warnings.Add(double.IsFinite(number.Value)
                ? $"A number this large is rounded, and is written as {number}. To keep every digit, give it as a string."
                : throw new WsdException(ErrorCode.InvalidValue, "The value holds a number that is too large to be written."));
        }

        foreach (var inner in value switch { JsonObject all => all.Properties.Select(property => property.Value), JsonArray list => list.Items, _ => [] })
        {
            CheckNumbers(inner);
        }
    }

    public static JsonObject RequireObject(string section, JsonValue value) => value as JsonObject
        ?? throw new WsdException(
            ErrorCode.InvalidValue, $"'{section}' is a section of settings, so it must be an object, not {Wording.WithArticle(value.TypeName)}.");

    private static void CheckValue(SettingDefinition setting, string[] inside, JsonValue value)
    {
        // "files.associations.*.h" would make {"*": {"h": …}}.
        if (inside.Length > 1 && setting.Schema["properties"]?[inside[0]] is null && setting.Default[inside[0]] is null)
        {
            throw new WsdException(
                ErrorCode.InvalidValue,
                $"A key splits at every dot, so it cannot name '{string.Join('.', inside)}' in '{setting.Key}'. Set the whole of '{setting.Key}'.");
        }

        var whole = SettingsTree.Wrap(inside, value);
        if (ValueValidator.Check(setting, whole).FirstOrDefault() is { } violation)
        {
            var wrong = violation.Value is JsonObject or JsonArray ? Wording.WithArticle(violation.Value.TypeName) + " like this" : $"{violation.Value}";
            throw new WsdException(ErrorCode.InvalidValue, violation.Value == whole
                ? $"'{setting.Key}' must be {violation.Expected}, not {wrong}."
                : $"'{setting.Key}' cannot hold {wrong}: expected {violation.Expected}.");
        }
    }

    private void CheckPlace(SettingDefinition setting, bool forLanguage)
    {
        var reason = Placement.WrongScope(setting, layer)
            ?? (layer == Layer.Memory && setting.Key == "wsd.extends" ? "bases are named by a file, and memory is none" : null)
            ?? (forLanguage && setting.Scope != SettingScope.LanguageOverridable ? $"its scope is {setting.ScopeName}, so it cannot differ by language" : null);
        if (reason is not null)
        {
            throw new WsdException(ErrorCode.InvalidTarget, $"'{setting.Key}' cannot be set there: {reason}.");
        }
    }
}
