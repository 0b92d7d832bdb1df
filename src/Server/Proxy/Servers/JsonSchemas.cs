using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Proxy.Servers;

/// <summary>
/// The JSON server is sent one list of schemas for the whole workspace. So the user's, the workspace's and each
/// folder's are joined, and each URL is resolved against the folder whose settings hold it.
/// </summary>
internal static class JsonSchemas
{
    public const string Conversion = "jsonSchemas";

    /// <summary>The editor's own list is one more to join, such as a whole catalogue of schemas.</summary>
    public static JsonValue KeepEditors(JsonValue pushed, string[] path, JsonValue? editors) =>
        (SettingsTree.At(editors, path), SettingsTree.At(pushed, path)) is (JsonArray theirs, JsonArray ours) && !JsonValue.AreEqual(theirs, ours)
            ? SettingsTree.Merge(pushed, SettingsTree.Wrap(path, new JsonArray([.. theirs.Items, .. ours.Items])))
            : pushed;

    public static IEnumerable<JsonValue> Of(ScopedSettings scope, string key)
    {
        var workspace = scope.Stack.View.Snapshot.Workspace;
        var home = workspace.File?.Parent ?? (workspace.Folders is [var first, ..] ? first.Uri : null);
        return
        [
            .. In(scope, key, Layer.User, home),
            .. In(scope, key, Layer.Workspace, home),
            .. workspace.Folders.SelectMany(folder =>
                In(scope.At(folder.Uri), key, Layer.Folder, folder.Uri).Select(schema => schema.With("folderUri", folder.Uri.ToString()))),
        ];
    }

    private static IEnumerable<JsonObject> In(ScopedSettings scope, string key, Layer layer, ResourceUri? owner)
    {
        var written = scope.Stack.OriginsOf(key).LastOrDefault(origin => origin.Layer == layer && origin.Key == key && origin.Ignored is null)?.Value;
        foreach (var schema in written?.AsList.OfType<JsonObject>() ?? [])
        {
            var expanded = (JsonObject)scope.Expand(key, schema);

            // In a workspace "/schema.json" starts at the folder, as in VS Code. A path that a variable gave is whole already.
            var startsAtOwner = layer != Layer.User && schema["url"]?.AsString is ['/', ..];
            yield return expanded["url"]?.AsString is { Length: > 0 } url && ResourceUri.TryParse(url) is null && owner is not null
                ? expanded.With("url", Resolve(owner, startsAtOwner ? "." + url : url))
                : expanded;
        }
    }

    private static string Resolve(ResourceUri folder, string url) =>
        url.IndexOf('#') is >= 0 and var fragment ? Resolve(folder, url[..fragment]) + url[fragment..] : folder.Resolve(url, Platforms.Current).ToString();
}
