using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Explorer;
using Wsd.Server.Sessions;

namespace Wsd.Server.Proxy;

/// <summary>Watches files for a server whose editor cannot. Nothing is read or watched until the server registers for it.</summary>
/// <param name="send">Sends the params of a notification to the server.</param>
internal sealed class WatchedFiles(Session session, Action<JsonObject> send, Action<string> warn)
{
    public const string Method = "workspace/didChangeWatchedFiles";

    private const int EveryKind = 1 | 2 | 4;

    private readonly Lock gate = new();
    private readonly Dictionary<string, Watcher[]> registered = [];
    private volatile Watcher[] watchers = [];
    private volatile ResourceUri[] folders = [];
    private Task? arming;
    private IDisposable? subscription;

    /// <summary>Adds the watchers of a registration. One that has none, as when unregistering, ends those of its id.</summary>
    public void Register(JsonValue registration)
    {
        registered[registration["id"]?.AsString ?? ""] = [.. (registration["registerOptions"]?["watchers"]?.AsList ?? []).Select(Read).OfType<Watcher>()];
        watchers = [.. registered.Values.SelectMany(all => all)];
        if (arming is null && watchers.Length > 0)
        {
            session.Changed += () => Task.Run(Arm);
            arming = Task.Run(Arm);
        }
    }

    /// <summary>Runs an action once no change can be missed. Reading a large tree holds up no message meanwhile.</summary>
    public void WhenArmed(Action action) =>
        (arming ?? Task.CompletedTask).ContinueWith(_ => action(), default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private Watcher? Read(JsonValue watcher)
    {
        var pattern = watcher["globPattern"];
        try
        {
            return (pattern?["pattern"] ?? pattern)?.AsString is not { } glob ? null
                : new(
                    new(glob),
                    EditorWorkspace.UriOf(pattern!["baseUri"]?["uri"] ?? pattern["baseUri"]),
                    watcher["kind"] is JsonNumber kinds ? (int)kinds.Value : EveryKind);
        }
        catch (WsdException e)
        {
            warn($"The server's watcher {pattern} is passed over: {e.Message}");
            return null;
        }
    }

    private void Arm()
    {
        lock (gate)
        {
            try
            {
                folders = [.. session.Shared.Live.Current.Workspace.Folders.Select(folder => folder.Uri)];
                var index = WorkspaceIndex.Of(session.Shared);
                subscription ??= index.Subscribe(Hear, _ => { });
                Array.ForEach([.. WorkspaceIndex.WarningsOf(index) ?? []], warn);
            }
            catch (WsdException e)
            {
                warn($"Files are not watched for the server: {e.Message}");
            }
        }
    }

    /// <summary>LSP has no reset, but after lost events the changes are those that reading all again has found.</summary>
    private void Hear(ChangeSet set)
    {
        var wanted = set.Changes.Select(change => (change.Uri, change.Type))
            .Where(change => Array.Exists(watchers, watcher => watcher.Wants(change.Uri, change.Type, folders))).Distinct();
        foreach (var changes in wanted.Chunk(Limits.JournalChanges))
        {
            send(JsonObject.Of(("changes", JsonArray.Of(changes.Select(change => JsonObject.Of(("uri", $"{change.Uri}"), ("type", (int)change.Type)))))));
        }
    }

    /// <param name="Base">Without one, the glob may be absolute or relative to a workspace folder, as servers write both.</param>
    /// <param name="Kinds">A bit for each <see cref="ChangeType"/>.</param>
    private sealed record Watcher(Glob Glob, ResourceUri? Base, int Kinds)
    {
        public bool Wants(ResourceUri uri, ChangeType type, ResourceUri[] folders) => (Kinds & (1 << ((int)type - 1))) != 0
            && ((Base is null && Glob.IsMatch(uri.LocalPath))
                || Array.Exists(Base is null ? folders : [Base], folder => folder.Contains(uri) && Glob.IsMatch(folder.RelativePathTo(uri)!)));
    }
}
