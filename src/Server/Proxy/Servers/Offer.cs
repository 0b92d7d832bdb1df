using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;

namespace Wsd.Server.Proxy.Servers;

/// <summary>A value in two parts, so that the editor's own can go between them.</summary>
/// <param name="Below">What counts if the editor says nothing.</param>
/// <param name="Written">What settings files set.</param>
internal sealed record Offer(JsonValue? Below, JsonValue? Written)
{
    public static Offer Nothing { get; } = new(null, null);

    public static Offer Merge(Offer lower, Offer upper) => new(Merge(lower.Below, upper.Below), Merge(lower.Written, upper.Written));

    public static JsonValue? Merge(JsonValue? lower, JsonValue? upper) => upper is null ? lower : SettingsTree.Merge(lower, upper);

    public Offer Select(Func<JsonValue, JsonValue?> change) => new(Below is null ? null : change(Below), Written is null ? null : change(Written));

    /// <summary>The same, at a dotted path in an object.</summary>
    public Offer Under(string target) => Select(value => SettingsTree.Wrap(SettingKey.Split(target), value));

    public JsonValue? Around(JsonValue? editors) => Merge(editors is null or JsonNull ? Below : Lay(Below, editors), Written);

    /// <summary>Lua and Lisp write an empty object as <c>[]</c> or <c>null</c>, and mean to clear nothing by it.</summary>
    private static JsonValue Lay(JsonValue? below, JsonValue editors) => (below, editors) switch
    {
        (JsonObject lower, JsonNull or JsonArray { Items.Count: 0 }) => lower,
        (JsonObject lower, JsonObject upper) =>
            new JsonObject([.. lower.Properties, .. upper.Properties.Select(one => one with { Value = Lay(lower[one.Name], one.Value) })]),
        _ => editors,
    };
}
