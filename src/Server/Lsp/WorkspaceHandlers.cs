using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;
using WorkspaceFolder = Wsd.Configuration.Workspaces.WorkspaceFolder;

namespace Wsd.Server.Lsp;

/// <summary>What a client says of itself in <c>initialize</c>.</summary>
internal sealed record Greeting(OpenOptions Workspace, string? RemoteName, int? ProcessId, string? ClientName);

/// <summary>The LSP messages that open a workspace and change its folders.</summary>
internal sealed class WorkspaceHandlers(Func<Greeting, Session> open) : IDisposable
{
    private readonly Parts opened = new();

    public static JsonObject Capabilities =>
        JsonObject.Of(("workspaceFolders", JsonObject.Of(("supported", true), ("changeNotifications", true))), ("fileOperations", JsonObject.Empty));

    public Session Session => opened.Find<Session>() ?? throw new InvalidOperationException("No workspace is open.");

    public void Open(InitializeParams request) =>
        opened.Get(() => open(new(WorkspaceOf(request), Option(request, "remoteName"), (int?)request.ProcessId, request.ClientInfo?.Name)));

    /// <summary>With a workspace file, the file says which folders there are, and an editor's own list does not change it.</summary>
    public void ChangeFolders(WorkspaceFoldersChangeEvent? change)
    {
        if (Session.View.Snapshot is { Options.File: null } snapshot)
        {
            Session.Reload(snapshot.Options.WithFolders(change?.Removed?.Select(FolderOf) ?? [], change?.Added?.Select(FolderOf) ?? []));
        }
    }

    public void Dispose() => opened.Dispose();

    private static OpenOptions WorkspaceOf(InitializeParams request) =>
        Option(request, "workspaceFile") is { } file ? new(ResourceUri.Parse(file), [])
        : request.WorkspaceFolders?.Any() == true ? new(null, [.. request.WorkspaceFolders.Select(FolderOf)])
        : request.RootUri is { } root ? new(null, [WorkspaceFolder.At(UriOf(root))])
        : request.RootPath is { Length: > 0 } path && !path.Contains('\0') ? new(null, [WorkspaceFolder.At(ResourceUri.FromPath(path))])
        : OpenOptions.Nothing;

    private static string? Option(InitializeParams request, string name) => (request.InitializationOptions as JObject)?[name] switch
    {
        null or { Type: JTokenType.Null } => null,
        { Type: JTokenType.String } text => (string?)text,
        _ => throw new WsdException(ErrorCode.InvalidParams, $"'initializationOptions.{name}' must be a string."),
    };

    private static WorkspaceFolder FolderOf(OmniSharp.Extensions.LanguageServer.Protocol.Models.WorkspaceFolder? folder) =>
        WorkspaceFolder.At(UriOf(folder?.Uri), folder!.Name);

    // From the decoded parts, since DocumentUri.ToUri takes a literal "%20" for a space.
    private static ResourceUri UriOf(DocumentUri? uri) => uri is { Scheme: { } scheme } && !uri.Path.Contains('\0')
        ? ResourceUri.FromParts(scheme, uri.Authority, uri.Path)
        : throw new WsdException(ErrorCode.InvalidParams, "A workspace folder needs a 'uri'.");
}
