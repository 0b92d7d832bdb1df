using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Settings;

/// <summary>Turns dotted keys into a tree, in the order that they are added.</summary>
internal sealed class SettingsTreeBuilder
{
    // Each child is a finished JsonValue, or a builder while later keys reach into it.
    private readonly Dictionary<string, object> children = [];

    /// <summary>Replaces all that earlier keys put at this key.</summary>
    /// <returns>Null, or, if the key is dropped, the section above it that holds no object.</returns>
    public string? Add(string key, JsonValue value)
    {
        var names = key.Split('.');
        var branch = this;
        for (var i = 0; i < names.Length - 1; i++)
        {
            branch.children.TryGetValue(names[i], out var child);
            if (child is JsonValue and not JsonObject)
            {
                return string.Join('.', names, 0, i + 1);
            }

            var next = child as SettingsTreeBuilder ?? Reopen(child as JsonObject ?? JsonObject.Empty);
            branch.children[names[i]] = next;
            branch = next;
        }

        branch.children[names[^1]] = value;
        return null;
    }

    public JsonObject Build()
    {
        var properties = new List<JsonProperty>(children.Count);
        foreach (var child in children)
        {
            properties.Add(new(child.Key, child.Value as JsonValue ?? ((SettingsTreeBuilder)child.Value).Build()));
        }

        return new(properties);
    }

    private static SettingsTreeBuilder Reopen(JsonObject finished)
    {
        var builder = new SettingsTreeBuilder();
        foreach (var property in finished.Properties)
        {
            builder.children[property.Name] = property.Value;
        }

        return builder;
    }
}
