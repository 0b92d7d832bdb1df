using System.Runtime.CompilerServices;
using Json.Schema;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using JsonDocument = System.Text.Json.JsonDocument;

namespace Wsd.Configuration.Catalogue;

/// <param name="Value">The part of the value that is wrong.</param>
/// <param name="Expected">What would be right, as in "a number from 1 to 100".</param>
/// <param name="Schema">The part of the schema that it fails.</param>
public sealed record Violation(JsonValue Value, string Expected, JsonValue Schema);

/// <summary>Checks a value against a setting's schema. The library decides; this finds the place and the words.</summary>
public static class ValueValidator
{
    // Manifests hold much that is not JSON Schema, and references that only VS Code can follow. Patterns
    // are left out too: they are in JavaScript's dialect, and the library runs them without a time limit.
    private static readonly string[] Numbers = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
    private static readonly string[] Counts = ["minItems", "maxItems", "minLength", "maxLength"];
    private static readonly string[] Types = ["string", "number", "integer", "boolean", "array", "object", "null"];

    private static readonly ConditionalWeakTable<JsonValue, JsonSchema> Built = [];

    /// <summary>The innermost parts of the value that the setting does not allow.</summary>
    public static IEnumerable<Violation> Check(SettingDefinition setting, JsonValue value) =>
        JsonValue.AreEqual(value, setting.Default) ? [] : Check(setting.Schema, value);

    public static IEnumerable<Violation> Check(JsonValue schema, JsonValue value)
    {
        using var instance = ToDocument(value);
        if (Built.GetValue(schema, Build).Evaluate(instance.RootElement).IsValid)
        {
            return [];
        }

        var inParts = value switch
        {
            JsonArray array when schema["items"] is JsonObject items => array.Items.SelectMany(item => Check(items, item)).ToList(),
            JsonObject inner => [.. inner.Properties.SelectMany(property => CheckProperty(schema, property))],
            _ => [],
        };

        // Of several alternatives, the one of the value's own type is the one that was meant; of those, the one whose properties it has.
        var meant = value is JsonArray or JsonObject ? AlternativesOf(schema).Where(alternative => TypesOf(alternative).Contains(value.TypeName)).ToList() : [];
        meant = meant.Count > 1 ? meant.FindAll(alternative => alternative["required"]?.Strings.All(name => value[name] is not null) != false) : meant;
        return inParts.Count > 0 ? inParts : (meant is [var only] ? Check(only, value) : []).DefaultIfEmpty(new(value, Describe(schema), schema));
    }

    /// <summary>Loads the library, for a caller that has a core to spare.</summary>
    internal static void Prepare() => _ = Check(
        JsoncParser.ParseExact("""{"type": "object", "additionalProperties": {"anyOf": [{"enum": [1]}, {"minimum": 0}]}}""")!, JsonObject.Of(("a", 2)));

    private static IEnumerable<Violation> CheckProperty(JsonValue schema, JsonProperty property) =>
        (schema["properties"]?[property.Name] ?? (schema["patternProperties"] is null ? schema["additionalProperties"] : null)) switch
        {
            JsonObject inner => Check(inner, property.Value),
            JsonBoolean { Value: false } when schema["properties"] is JsonObject known =>
                [
                    new(
                        new JsonString(property.Name) { Span = property.NameSpan },
                        $"a property named {Wording.OneOf([.. known.Properties.Select(p => JsonFormat.Quote(p.Name))])}",
                        schema),
                ],
            _ => [],
        };

    private static JsonDocument ToDocument(JsonValue value) => JsonDocument.Parse(Wellformed(value), new() { MaxDepth = 4 * FileSystem.Limits.Nesting });

    // The library cannot read half a surrogate pair, which only an escape can spell.
    private static string Wellformed(JsonValue value) => value.ToString().Replace("\\ud", "\\ue");

    private static JsonSchema Build(JsonValue schema) =>
        JsonSchema.Build(ToDocument(Portable(schema)).RootElement, new() { Dialect = Dialect.Draft07, SchemaRegistry = new() });

    /// <summary>The schema without any keyword that is unknown or malformed. It allows at least what the original does.</summary>
    private static JsonValue Portable(JsonValue schema) => schema is not JsonObject keywords ? schema.AsBoolean ?? true : JsonObject.Of(
        keywords.Properties.Select(keyword => (keyword.Name == "oneOf" ? "anyOf" : keyword.Name, keyword switch
        {
            ("type", var type) when type.AsList.Count > 0 && type.AsList.All(name => Types.Contains(name.AsString)) =>
                new JsonArray([.. type.Strings.Distinct().Select(name => new JsonString(name))]),
            ("enum", JsonArray { Items.Count: > 0 }) or ("const", _) or ("uniqueItems", JsonBoolean) => keyword.Value,
            ("required", JsonArray names) when names.Items.All(name => name is JsonString) => names,
            (var name, JsonNumber { Value: > -1e28 and < 1e28 } number) when Numbers.Contains(name)
                || (Counts.Contains(name) && number.Value == (uint)number.Value) => number,
            ("anyOf" or "oneOf" or "allOf", JsonArray { Items.Count: > 0 } all) => new JsonArray([.. all.Items.Select(Portable)]),
            ("properties", JsonObject all) => JsonObject.Of(all.Properties.Select(property => (property.Name, (JsonValue?)Portable(property.Value)))),
            ("items", JsonObject inner) => Portable(inner),
            ("additionalProperties", var inner) when schema["patternProperties"] is null => Portable(inner),
            _ => null,
        })));

    private static IReadOnlyList<JsonValue> AlternativesOf(JsonValue schema) => (schema["anyOf"] ?? schema["oneOf"])?.AsList ?? [];

    private static IEnumerable<string> TypesOf(JsonValue schema) => schema["type"]?.Strings ?? [];

    private static string Describe(JsonValue schema) => Wording.OneOf([.. Choices(schema).Distinct()]) is { Length: > 0 } text ? text : "another value";

    private static IEnumerable<string> Choices(JsonValue schema)
    {
        const int Shown = 12;
        if ((schema["enum"]?.AsList ?? (schema["const"] is { } only ? [only] : null)) is { } values)
        {
            var allowed = values.Where(value => schema["type"] is null || TypesOf(schema).Contains(value.TypeName) || value is JsonNumber).ToList();
            return allowed.Take(Shown).Select(value => value.ToString()).Concat(allowed.Count > Shown ? [$"one of {allowed.Count - Shown} others"] : []);
        }

        return schema["type"] is null
            ? AlternativesOf(schema).SelectMany(Choices)
            : TypesOf(schema).Select(type => Wording.WithArticle(type) + Bounds(schema, type));
    }

    private static string Bounds(JsonValue schema, string type) => type switch
    {
        "number" or "integer" => (schema["minimum"], schema["maximum"]) switch
        {
            ({ } low, { } high) => $" from {low} to {high}",
            ({ } low, null) => $" of at least {low}",
            (null, { } high) => $" of at most {high}",
            _ => schema["exclusiveMinimum"] is { } low ? $" above {low}" : "",
        },
        "array" => (schema["minItems"] is { } least ? $" of at least {least} items" : "") + (schema["maxItems"] is { } most ? $" of at most {most} items" : "")
            + (schema["uniqueItems"]?.IsTruthy == true ? " without repeats" : ""),
        "object" when schema["required"] is JsonArray names => $" with {string.Join(" and ", names.Items)}",
        _ => "",
    };
}
