using System.Text;
using System.Text.Json;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

/// <summary>Stands between a confined client and every method, so that a new method is closed to it until it is listed here.</summary>
internal static class Guard
{
    private const string Edit = "wsd/edit/apply";

    /// <summary>These take a folder with all that is below it.</summary>
    private static readonly string[] OnTrees = ["wsd/files/copy", "wsd/files/move", "wsd/files/delete", Edit];

    private static readonly HashSet<string> Open =
    [
        .. OnTrees,
        "rpc.discover", "wsd/workspace/info", "wsd/subscribe", "wsd/unsubscribe", "wsd/editor/options", "wsd/languages/detect", "wsd/glob/match",
        "wsd/context/evaluate", "wsd/context/set", "wsd/variables/resolve", "wsd/template/format",
        .. Below("wsd/config", "get", "list", "inspect", "problems", "affects", "update"),
        .. Below("wsd/files", "stat", "exists", "realpath", "list", "read", "write", "append", "create", "mkdir", "providers"),
        .. Below("wsd/files", "find", "fuzzy", "search", "replace", "watch", "unwatch", "changes"),
        .. Below("wsd/workingSets", "list", "activate", "create", "rename", "delete", "add", "remove"),
        .. Documents.DocumentService.Methods,
    ];

    /// <exception cref="WsdException">The method is closed to the client, or a URI in the params is out of its reach.</exception>
    public static void Admit(Reach reach, string method, string parameters)
    {
        if (reach == Reach.Everywhere)
        {
            return;
        }

        if (!Open.Contains(method))
        {
            throw new WsdException(ErrorCode.NoPermission, $"{method} is not open to a client that is confined to a workspace.");
        }

        // Anchors are looked for on the disk as it is now. After one step has moved a link, the next could reach an anchor by a name that leads nowhere yet.
        if (method == Edit && RenamesAndDeletesIn(parameters) > 1)
        {
            throw new WsdException(ErrorCode.NoPermission, "An edit from a client that is confined to a workspace may have only one step that renames or deletes.");
        }

        foreach (var uri in UriFields.In(parameters).Select(field => ResourceUri.TryParse(field.Text)).OfType<ResourceUri>())
        {
            reach.Require(uri);
            if (OnTrees.Contains(method) && reach.IsAnchored(uri))
            {
                throw new WsdException(ErrorCode.NoPermission, $"{uri}: this is a workspace folder, or holds files that this client must not touch.");
            }
        }
    }

    private static int RenamesAndDeletesIn(string json)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json), new() { MaxDepth = int.MaxValue });
        var (count, isKind) = (0, false);
        while (reader.Read())
        {
            count += isKind && reader.TokenType == JsonTokenType.String && !reader.ValueTextEquals("create") ? 1 : 0;
            isKind = reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("kind");
        }

        return count;
    }

    private static IEnumerable<string> Below(string group, params string[] names) => names.Select(name => $"{group}/{name}");
}
