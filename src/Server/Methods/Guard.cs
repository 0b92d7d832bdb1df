using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

/// <summary>Stands between a confined client and every method, so that a new method is closed to it until it is listed here.</summary>
internal static class Guard
{
    private static readonly HashSet<string> Open =
    [
        "rpc.discover", "wsd/workspace/info", "wsd/subscribe", "wsd/unsubscribe", "wsd/editor/options", "wsd/languages/detect", "wsd/glob/match",
        "wsd/context/evaluate", "wsd/context/set", "wsd/variables/resolve", "wsd/template/format", "wsd/edit/apply",
        .. Below("wsd/config", "get", "list", "inspect", "problems", "affects", "update"),
        .. Below("wsd/files", "stat", "exists", "realpath", "list", "read", "write", "append", "create", "mkdir", "copy", "move", "delete", "providers"),
        .. Below("wsd/files", "find", "fuzzy", "search", "replace", "watch", "unwatch", "changes"),
        .. Below("wsd/workingSets", "list", "activate", "create", "rename", "delete", "add", "remove"),
        "wsd/edit/rewrite", .. Below("wsd/proposals", "create", "list", "accept", "reject"), .. Below("wsd/checkpoints", "list", "diff", "restore"),
        .. Below("wsd/commands", "list", "run", "register", "unregister"),
        .. Below("wsd/keybindings", "resolve", "list"),
        .. Below("wsd/extensions", "list", "info", "why"), "wsd/menus/list",
        .. Below("wsd/themes", "list", "resolve"),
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

        foreach (var uri in UriFields.In(parameters).Select(field => ResourceUri.TryParse(field.Text)).OfType<ResourceUri>())
        {
            reach.Require(uri);
        }
    }

    private static IEnumerable<string> Below(string group, params string[] names) => names.Select(name => $"{group}/{name}");
}
