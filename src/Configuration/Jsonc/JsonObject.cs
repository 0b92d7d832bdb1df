using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

public sealed record JsonProperty(string Name, JsonValue Value)
{
    public TextSpan NameSpan { get; init; }

    public TextSpan Span => new(NameSpan.Start, Value.Span.End);
}

public sealed class JsonObject : JsonValue
{
    // Up to this many properties are searched faster than they are indexed.
    private const int Few = 8;

    private readonly List<JsonProperty> properties;
    private readonly Dictionary<string, int>? index;

    public JsonObject(IReadOnlyList<JsonProperty> written)
    {
        Written = written;
        properties = new(written.Count);
        index = written.Count > Few ? new(written.Count) : null;
        foreach (var property in written)
        {
            if (IndexOf(property.Name) is >= 0 and var earlier)
            {
                properties[earlier] = property;
            }
            else
            {
                index?.Add(property.Name, properties.Count);
                properties.Add(property);
            }
        }
    }

    public static JsonObject Empty { get; } = new([]);

    /// <summary>The properties as they were written, repeated names too.</summary>
    public IReadOnlyList<JsonProperty> Written { get; }

    /// <summary>The properties that count. As in JavaScript, a repeated name has its first place and its last value.</summary>
    public IReadOnlyList<JsonProperty> Properties => properties;

    public override string TypeName => "object";

    public override JsonValue? this[string name] => Find(name)?.Value;

    /// <summary>An object of those properties that have a value.</summary>
    public static JsonObject Of(params IEnumerable<(string Name, JsonValue? Value)> properties)
    {
        var present = new List<JsonProperty>();
        foreach (var (name, value) in properties)
        {
            if (value is not null)
            {
                present.Add(new(name, value));
            }
        }

        return new(present);
    }

    public JsonProperty? Find(string name) => IndexOf(name) is >= 0 and var at ? properties[at] : null;

    /// <summary>A copy with one property set, or removed if <paramref name="value"/> is undefined.</summary>
    public JsonObject With(string name, JsonValue? value) =>
        new(value is null ? properties.FindAll(property => property.Name != name) : [.. properties, new(name, value)]);

    private int IndexOf(string name)
    {
        if (index is not null)
        {
            return index.TryGetValue(name, out var at) ? at : -1;
        }

        var i = properties.Count - 1;
        while (i >= 0 && properties[i].Name != name)
        {
            i--;
        }

        return i;
    }
}
