using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Proxy;

/// <summary>Reads which workspace an editor has open from the params of its messages. What makes no sense is passed over.</summary>
internal static class EditorWorkspace
{
    public static ResourceUri? UriOf(JsonValue? value) => value?.AsString is { } text ? ResourceUri.TryParse(text) : null;

    public static OpenOptions? FileOf(JsonValue initialize) =>
        initialize["initializationOptions"]?["workspaceFile"] is { } file and not JsonNull
            ? new(ResourceUri.Parse(file.AsString ?? file.ToString()), [])
            : null;

    public static OpenOptions FoldersOf(JsonValue initialize) =>
        Folders(initialize["workspaceFolders"]) is { Count: > 0 } folders ? new(null, folders)
        : (UriOf(initialize["rootUri"]) ?? PathOf(initialize["rootPath"])) is { } root ? new(null, [WorkspaceFolder.At(root)])
        : OpenOptions.Nothing;

    /// <param name="change">The <c>event</c> of <c>didChangeWorkspaceFolders</c>.</param>
    public static OpenOptions Changed(OpenOptions options, JsonValue? change) => options.WithFolders(Folders(change?["removed"]), Folders(change?["added"]));

    private static ResourceUri? PathOf(JsonValue? value) => value?.AsString is { Length: > 0 } path && !path.Contains('\0') ? ResourceUri.FromPath(path) : null;

    private static List<WorkspaceFolder> Folders(JsonValue? list) =>
        [
            .. (list?.AsList ?? []).Select(folder => UriOf(folder["uri"]) is { } uri ? WorkspaceFolder.At(uri, folder["name"]?.AsString) : null)
                .OfType<WorkspaceFolder>(),
        ];
}
