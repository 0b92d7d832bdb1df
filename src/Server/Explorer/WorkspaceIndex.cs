using Wsd.Configuration.Finding;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

/// <summary>
/// The one index of a workspace's folders. It is made when a client first needs it, and
/// follows the settings in files, not those of any one client.
/// </summary>
internal sealed class WorkspaceIndex(SharedWorkspace shared) : IDisposable
{
    private readonly Lock gate = new();
    private readonly FileIndex index = new(shared.Live.Current.Installation.Disk, TimeProvider.System, shared.Failed);
    private Snapshot? followed;

    /// <summary>The index of the folders as they are set now.</summary>
    public FileIndex Current
    {
        get
        {
            lock (gate)
            {
                if (shared.Live.Current is var snapshot && snapshot != followed)
                {
                    index.Follow(
                    [
                        .. FolderRules.Of(new(snapshot, new ClientState(Platforms.Current)))
                            .SelectMany(rules => rules.WatchedRoots).DistinctBy(root => root.Uri),
                    ]);
                    followed = snapshot;
                }

                return index;
            }
        }
    }

    public static FileIndex Of(SharedWorkspace shared) => shared.Parts.Get(() => new WorkspaceIndex(shared)).Current;

    /// <summary>The files as the index has them now, if there is one.</summary>
    public static IndexSnapshot ReadIfMade(SharedWorkspace shared) => shared.Parts.Find<WorkspaceIndex>()?.Current.Read() ?? IndexSnapshot.Empty;

    /// <summary>What the user should know of how the folders are watched.</summary>
    public static IReadOnlyList<string>? WarningsOf(FileIndex index) => index.RefusedWatches == 0 ? null :
    [
        $"The system refused to watch {index.RefusedWatches:N0} folders, so they are polled, which is slower. Name large folders in files.watcherExclude"
        + (OperatingSystem.IsLinux() ? ", or raise the limit with 'sudo sysctl fs.inotify.max_user_watches=524288' and start wsd again." : "."),
    ];

    public void Dispose() => index.Dispose();
}
