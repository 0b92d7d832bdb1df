using System.Text.Json;
using System.Text.Json.Serialization;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

/// <summary>Passes a user's value through as text, so that nothing reinterprets it. Here <c>null</c> is a value.</summary>
internal sealed class ValueConverter : JsonConverter<JsonValue>
{
    public override bool HandleNull => true;

    // Not through a JsonDocument, whose buffers would stay in the thread's pool however large the value was.
    public static JsonValue ReadValue(ref Utf8JsonReader reader) =>
        JsoncParser.ParseExact(JsonElement.ParseValue(ref reader).GetRawText()) ?? throw new JsonException();

    public override JsonValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => ReadValue(ref reader);

    public override void Write(Utf8JsonWriter writer, JsonValue value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.ToString(), skipInputValidation: true);
}

internal sealed class ObjectConverter : JsonConverter<JsonObject>
{
    public override JsonObject Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ValueConverter.ReadValue(ref reader) as JsonObject ?? throw new JsonException();

    public override void Write(Utf8JsonWriter writer, JsonObject value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.ToString(), skipInputValidation: true);
}

internal sealed class UriConverter : JsonConverter<ResourceUri>
{
    public override ResourceUri Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => ResourceUri.Parse(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, ResourceUri value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
}

/// <summary>The serializer would let a <c>null</c> into a list of what is written as strings.</summary>
internal sealed class StringsConverter<T>(Func<string, T> parse) : JsonConverter<IReadOnlyList<T>>
    where T : class
{
    public override IReadOnlyList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var items = reader.TokenType == JsonTokenType.StartArray ? new List<T>() : throw new JsonException();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(parse(reader.GetString() ?? throw new JsonException()));
        }

        return items;
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<T> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var item in value)
        {
            writer.WriteStringValue(item.ToString());
        }

        writer.WriteEndArray();
    }
}
