namespace Wsd.Configuration.Jsonc;

/// <summary>One step into a value: a property's name, or an item's index.</summary>
internal sealed record JsonStep(string? Name, int Index)
{
    public static implicit operator JsonStep(string name) => new(name, -1);

    public static implicit operator JsonStep(int index) => new(null, index);

    public static JsonValue? Follow(JsonValue? value, IEnumerable<JsonStep> path) => path.Aggregate(value, (current, step) =>
        step.Name is not null ? current?[step.Name] : (current as JsonArray)?.Items.ElementAtOrDefault(step.Index));
}
