using System.Collections.Immutable;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Documents;

/// <summary>The diagnostics that others than <c>wsd check</c> have for a session's client, as LSP spells them, in UTF-16.</summary>
internal sealed class Markers
{
    private ImmutableDictionary<Key, IReadOnlyList<JsonValue>> all = [];

    /// <summary>Is given what one owner now has for one file.</summary>
    public event Action<ResourceUri, IReadOnlyList<JsonValue>>? Changed;

    public ILookup<ResourceUri, JsonValue> ByFile =>
        all.OrderBy(pair => pair.Key.Owner, StringComparer.Ordinal)
            .SelectMany(pair => pair.Value.Select(diagnostic => (pair.Key.Uri, diagnostic))).ToLookup(each => each.Uri, each => each.diagnostic);

    public bool IsEmpty => all.IsEmpty;

    public static Markers Of(Session session) => session.Parts.Get(() => new Markers());

    public void Set(string owner, ResourceUri uri, IReadOnlyList<JsonValue> diagnostics)
    {
        ImmutableInterlocked.Update(ref all, known => diagnostics.Count > 0 ? known.SetItem(new(owner, uri), diagnostics) : known.Remove(new(owner, uri)));
        Changed?.Invoke(uri, diagnostics);
    }

    private sealed record Key(string Owner, ResourceUri Uri);
}
