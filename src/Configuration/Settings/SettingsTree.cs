using System.Globalization;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Settings;

/// <summary>How trees of settings combine.</summary>
public static class SettingsTree
{
    /// <summary>The value at a path. As in JavaScript, a number picks an array's item.</summary>
    public static JsonValue? At(JsonValue? tree, ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            tree = tree is JsonArray array && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                ? array.Items.ElementAtOrDefault(index)
                : tree?[name];
        }

        return tree;
    }

    /// <summary>A tree that holds <paramref name="value"/> at a path, and nothing else.</summary>
    public static JsonValue Wrap(ReadOnlySpan<string> path, JsonValue value) => path.IsEmpty ? value : new JsonObject([new(path[0], Wrap(path[1..], value))]);

    /// <summary>The tree without the branches that cannot bear on a path, so that merging it costs next to nothing.</summary>
    public static JsonValue Narrow(JsonValue tree, ReadOnlySpan<string> path) =>
        path.IsEmpty || tree is not JsonObject ? tree
        : tree[path[0]] is { } branch ? new JsonObject([new(path[0], Narrow(branch, path[1..]))])
        : JsonObject.Empty;

    /// <summary>Objects merge deeply. Anything else, arrays and null too, replaces.</summary>
    public static JsonValue Merge(JsonValue? lower, JsonValue upper) =>
        lower is JsonObject below && upper is JsonObject above ? MergeProperties(below, above, Merge) : upper;

    /// <summary>The same as merging them one by one, lowest first, but without copying an object once for each.</summary>
    internal static JsonValue MergeAll(List<JsonValue> values)
    {
        // Whatever is no object replaces all before it, and is itself replaced by what follows.
        var first = Math.Min(values.FindLastIndex(value => value is not JsonObject) + 1, values.Count - 1);
        if (first == values.Count - 1)
        {
            return values[first];
        }

        var byName = new Dictionary<string, List<JsonValue>>();
        for (var i = first; i < values.Count; i++)
        {
            foreach (var (name, value) in ((JsonObject)values[i]).Properties)
            {
                if (!byName.TryAdd(name, [value]))
                {
                    byName[name].Add(value);
                }
            }
        }

        var properties = new List<JsonProperty>(byName.Count);
        foreach (var same in byName)
        {
            properties.Add(new(same.Key, MergeAll(same.Value)));
        }

        return new JsonObject(properties);
    }

    /// <summary>Whether a value already says all that another does.</summary>
    public static bool Includes(JsonValue whole, JsonValue part) => JsonValue.AreEqual(Merge(whole, part), whole);

    /// <summary>The values of all the blocks that name a language, over layers given lowest first.</summary>
    internal static JsonValue LanguageValues(IEnumerable<LanguageBlock> blocks, string language, string[] path)
    {
        // Blocks with the same list of languages merge across the layers before they meet any other.
        var byList = new Dictionary<string, JsonValue>();
        foreach (var block in blocks)
        {
            if (Array.IndexOf(block.Languages, language) >= 0)
            {
                var list = string.Join(']', block.Languages);
                byList[list] = Merge(byList.GetValueOrDefault(list), Narrow(block.Values, path));
            }
        }

        byList.Remove(language, out var single);
        var shared = byList.Values.Aggregate((JsonValue)JsonObject.Empty, Merge);
        return single is null ? shared : Merge(shared, single);
    }

    /// <summary>
    /// Lays a language's values over the plain ones. For a key without a dot VS Code strays from
    /// <see cref="Merge"/>: a false, zero, empty or null value is passed over, and an array merges as if it
    /// were an object with its indexes for names.
    /// </summary>
    public static JsonValue ApplyLanguage(JsonValue plain, JsonValue language) =>
        MergeProperties((JsonObject)plain, (JsonObject)language, (lower, upper) =>
            !upper.IsTruthy ? lower : lower is JsonArray || upper is JsonArray ? MergeByIndex(lower, upper) : Merge(lower, upper));

    private static JsonValue MergeByIndex(JsonValue? lower, JsonValue upper) => (lower, upper) switch
    {
        (JsonArray below, JsonArray above) =>
            new JsonArray([.. above.Items.Select((item, i) => Merge(below.Items.ElementAtOrDefault(i), item)), .. below.Items.Skip(above.Items.Count)]),
        (JsonObject, JsonArray above) => Merge(lower, new JsonObject([.. above.Items.Select((item, i) => new JsonProperty($"{i}", item))])),
        (JsonArray, JsonObject) => lower,
        _ => upper,
    };

    private static JsonObject MergeProperties(JsonObject lower, JsonObject upper, Func<JsonValue?, JsonValue, JsonValue?> merge)
    {
        if (upper.Properties.Count == 0)
        {
            return lower;
        }

        var properties = new List<JsonProperty>(lower.Properties);
        foreach (var property in upper.Properties)
        {
            if (merge(lower[property.Name], property.Value) is { } value)
            {
                properties.Add(new(property.Name, value));
            }
        }

        return new(properties);
    }
}
