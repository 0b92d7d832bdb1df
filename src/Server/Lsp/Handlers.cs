using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Lsp;

/// <summary>
/// What answers one connection's messages. Those of its lifecycle and its folders
/// end here, and the others go through the process's one host.
/// </summary>
internal sealed class Handlers : IHandlers, IDisposable
{
    // So that no client can take all threads, or the memory of a thousand answers at once. A method that awaits does not count.
    private const int MaxBusy = 8;

    private readonly TaskFactory workers = new(
        CancellationToken.None,
        TaskCreationOptions.HideScheduler | TaskCreationOptions.DenyChildAttach,
        TaskContinuationOptions.None,
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, MaxBusy).ConcurrentScheduler);

    private readonly LanguageServerHost host;
    private readonly IPeer peer;
    private readonly WorkspaceHandlers workspace;
    private readonly DocumentService documents;

    /// <param name="failed">Is told of a bug in work that no request was waiting for.</param>
    public Handlers(LanguageServerHost host, IPeer peer, Func<Greeting, Session> open, Action<Exception> failed)
    {
        (this.host, this.peer) = (host, peer);
        workspace = new(open);
        documents = new(() => workspace.Session, peer, failed);
    }

    public bool Mutates(Message message) =>
        MethodTable.Find(message.Method!) is { } method ? method.Mutates && !method.RunsAside
        : message.Method is "initialize" or "shutdown" || (message.Id is null && message.Method != DocumentService.ExecuteCommand);

    public async Task<string?> RunAsync(Message message, JsonValue? progressToken, Task answered, CancellationToken cancellation)
    {
        var name = message.Method!;
        switch (name)
        {
            case "initialize":
                return Initialize(message);
            case "initialized":
                documents.Start();
                return "null";
            case "shutdown":
                return "null";
            case "workspace/didChangeWorkspaceFolders":
                Guard.Admit(workspace.Session.Reach, name, message.Params ?? "{}");
                workspace.ChangeFolders(LspParams.Read<DidChangeWorkspaceFoldersParams>(message).Event);
                return "null";
            case var _ when LanguageServerHost.Handles(name):
                Guard.Admit(workspace.Session.Reach, name, message.Params ?? "{}");
                using (var progress = progressToken is null || MethodTable.Find(name) is null
                    ? null
                    : new WorkProgress(peer, progressToken, name, TimeProvider.System))
                {
                    return await host.RouteAsync(message, new(workspace, documents, workers, progress, answered), cancellation);
                }

            default:
                return null;
        }
    }

    public void Dispose()
    {
        documents.Dispose();
        workspace.Dispose();
    }

    private string Initialize(Message message)
    {
        var parameters = LspParams.ValueOf(message.Params);
        workspace.Open(LspParams.Read<InitializeParams>(message));
        return JsonObject.Of(
            ("capabilities", documents.Greet(parameters).With("workspace", WorkspaceHandlers.Capabilities)),
            ("serverInfo", JsonObject.Of(("name", Product.Name), ("version", Product.Version)))).ToString();
    }
}
