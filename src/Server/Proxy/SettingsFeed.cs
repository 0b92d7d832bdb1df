using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;
using Wsd.Server.Proxy.Servers;
using Wsd.Server.Sessions;

namespace Wsd.Server.Proxy;

/// <summary>Gives one server its settings and remembers what it got, so as to tell when that is out of date. For one thread at a time.</summary>
internal sealed class SettingsFeed(KnownServer server, Session session, Action<string> warn)
{
    private readonly Dictionary<ResourceUri, string> languages = [];
    private readonly Dictionary<Item, Offer> answered = [];
    private JsonValue? editorsStart;
    private JsonValue? editorsPush;
    private JsonValue? lastPush;

    public KnownServer Server => server;

    public Session Session => session;

    /// <summary>Whether the server has had to do without a setting for lack of trust.</summary>
    public bool HasWithheld { get; private set; }

    /// <returns>Whether the server has asked about the document before, perhaps for another language.</returns>
    public bool Opened(ResourceUri uri, string editorsLanguageId)
    {
        languages[uri] = editorsLanguageId;
        return answered.Keys.Any(item => uri.Equals(item.Scope));
    }

    public void Closed(ResourceUri uri)
    {
        languages.Remove(uri);
        answered.Keys.Where(item => uri.Equals(item.Scope)).ToList().ForEach(item => answered.Remove(item));
    }

    /// <summary>Where the options are a whole section, the editor's stay under its later settings, which would otherwise replace them.</summary>
    public JsonValue? InitializationOptions(JsonValue? editors)
    {
        editorsPush = editorsStart = editors is JsonObject && server.InitializationOptions is [{ Target: "", Settings: [var section] }]
            ? SettingsTree.Wrap(SettingKey.Split(section), editors)
            : null;
        return Look().Unscoped.InitializationOptions(editors);
    }

    /// <param name="editors">The editor's own answers. Null if it takes no such request, and then what it pushed speaks for it.</param>
    public JsonArray Answer(IReadOnlyList<JsonValue> items, IReadOnlyList<JsonValue>? editors)
    {
        var settings = new ServerSettings(server, session.View, warn);
        return new([.. items.Select((written, i) =>
        {
            var item = new Item(written["section"]?.AsString ?? "", EditorWorkspace.UriOf(written["scopeUri"]));
            var scope = ScopeOf(settings, item);
            var offer = scope.OfferFor(item.Section);

            // An older answer is kept, as the server may hold on to that too.
            answered.TryAdd(item, offer);
            HasWithheld = HasWithheld || settings.Withholds(item.Section, item.Scope);
            var path = SettingKey.Split(item.Section);
            return scope.Around(offer, editors is null
                ? SettingsTree.At(editorsPush, path)
                : new Offer(SettingsTree.At(editorsStart, path), null).Around(editors.ElementAtOrDefault(i))) ?? new JsonNull();
        })]);
    }

    /// <summary>What to send in place of the editor's push.</summary>
    public JsonValue Merge(JsonValue? editors)
    {
        // Without settings, a push only says to ask again.
        editorsPush = editors is null or JsonNull ? editorsPush : new Offer(editorsStart, null).Around(editors);
        return lastPush = Look().Unscoped.Pushed(editorsPush);
    }

    /// <summary>The settings to push, or null if the server has all that it was sent or has asked for as it is now.</summary>
    public JsonValue? News()
    {
        var settings = Look();
        var push = settings.Unscoped.Pushed(editorsPush);
        var isNews = !JsonValue.AreEqual(push, lastPush);
        foreach (var (item, before) in answered.ToList())
        {
            var now = answered[item] = ScopeOf(settings, item).OfferFor(item.Section);
            isNews |= !JsonValue.AreEqual(before.Below, now.Below) || !JsonValue.AreEqual(before.Written, now.Written);
            HasWithheld = HasWithheld || settings.Withholds(item.Section, item.Scope);
        }

        lastPush = push;
        return isNews ? push : null;
    }

    private ScopedSettings ScopeOf(ServerSettings settings, Item item) =>
        settings.For(item.Scope, item.Scope is null ? null : languages.GetValueOrDefault(item.Scope));

    private ServerSettings Look()
    {
        var settings = new ServerSettings(server, session.View, warn);
        settings.WarnOfProblems();
        HasWithheld = HasWithheld || settings.Withholds();
        return settings;
    }

    private sealed record Item(string Section, ResourceUri? Scope);
}
