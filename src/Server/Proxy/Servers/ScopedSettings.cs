using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Variables;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Proxy.Servers;

/// <summary>The settings of one resource, in the forms that one server takes them in.</summary>
internal sealed class ScopedSettings(KnownServer server, SettingsStack stack, Action<string> warn)
{
    public SettingsStack Stack => stack;

    public ScopedSettings At(ResourceUri uri) => new(server, stack.View.For(uri), warn);

    public Offer OfferFor(string section) => Build(server.FieldsOf(section));

    /// <summary>An offer with the editor's own value in its place.</summary>
    public JsonValue? Around(Offer offer, JsonValue? editors) =>
        offer.Around(editors is null ? null : Expand(editors, variables => variables.Resolve(editors)));

    /// <summary>Null if the editor's own need no change.</summary>
    public JsonValue? InitializationOptions(JsonValue? editors) =>
        Build(server.InitializationOptions) is var offer && offer == Offer.Nothing ? null : Around(offer, editors);

    /// <summary>The settings to push, given those that the editor last pushed.</summary>
    public JsonValue Pushed(JsonValue? editors)
    {
        // Nobody knows whether the server wants VS Code's defaults for these, so they get only what is written.
        var others = server.IsStranger
            ? [""]
            : (editors as JsonObject)?.Properties.Select(section => section.Name).Where(name => name.Length > 0 && !name.Contains('.')) ?? [];
        Offer[] parts =
        [
            .. others.Select(section => new Offer(null, Setting(section).Written).Under(section)),
            .. server.Sections.Select(section => OfferFor(section).Under(section)),
            Build(server.Pushed),
        ];
        var expanded = Around(Offer.Nothing, editors);
        return server.Pushed.Where(one => one.Conversion == JsonSchemas.Conversion).Aggregate(
            parts.Aggregate(new Offer(JsonObject.Empty, null), Offer.Merge).Around(expanded)!,
            (pushed, one) => JsonSchemas.KeepEditors(pushed, SettingKey.Split(one.Target), expanded));
    }

    public JsonValue Expand(string key, JsonValue value) => Expand(value, variables => variables.ResolveSetting(key, value));

    private Offer Build(Field[] fields) => fields.Select(one => OfferOf(one).Under(one.Target)).Aggregate(Offer.Nothing, Offer.Merge);

    private Offer OfferOf(Field field)
    {
        var offer = field.Settings.Select(Setting).Aggregate(Offer.Nothing, Offer.Merge);
        return Conversions.Apply(this, field, field.Values is { } values ? offer.Select(value => values[value.AsString ?? value.ToString()]) : offer);
    }

    private Offer Setting(string key)
    {
        if (SettingKey.IsTooDeep(key))
        {
            return Offer.Nothing;
        }

        // What is written is in the lower part too, where the upper hides it.
        var below = Offer.Merge(stack.Get(key), SettingsTree.At(server.Defaults, SettingKey.Split(key)));
        return new Offer(below, stack.Written(key)).Select(value => Expand(key, value));
    }

    /// <summary>A value whose variables form a cycle or grow past the limit is sent as it is written.</summary>
    private JsonValue Expand(JsonValue value, Func<VariableResolver, JsonValue> expand)
    {
        try
        {
            return expand(new(stack));
        }
        catch (WsdException e)
        {
            warn(e.Message);
            return value;
        }
    }
}
