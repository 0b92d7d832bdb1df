using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;

namespace Wsd.Server.Scripts;

/// <summary>A script's diagnostic collections, which are emptied when it ends.</summary>
internal sealed class ScriptDiagnostics(Script script) : IDisposable
{
    private readonly ConcurrentDictionary<(string Collection, ResourceUri Uri), bool> filled = [];
    private readonly Markers markers = Markers.Of(script.Session);

    public static ScriptDiagnostics Of(Script script) => script.Caller.Parts.Get(() => new ScriptDiagnostics(script));

    public void Set(string collection, ResourceUri uri, IReadOnlyList<JsonValue> diagnostics)
    {
        if (diagnostics.Count > 0)
        {
            filled.TryAdd((collection, uri), true);
        }
        else
        {
            filled.TryRemove((collection, uri), out _);
        }

        markers.Set($"{script.Id}/{collection}", uri, diagnostics);
    }

    public void Dispose()
    {
        foreach (var (collection, uri) in filled.Keys)
        {
            Set(collection, uri, []);
        }
    }
}
