using Wsd.Configuration.Workspaces;
using Wsd.Server.Startup;

namespace Wsd.Server.Sessions;

/// <summary>
/// The workspaces that a daemon has open. Sessions that ask for the same one in the same way share it, and none
/// ever changes which it is: a session that wants other folders or another profile moves to another.
/// </summary>
/// <param name="keep">How long a workspace outlasts its last session.</param>
/// <param name="freed">Is called after each workspace that is let go.</param>
/// <param name="failed">Is told of a bug in work that no request was waiting for.</param>
internal sealed class WorkspacePool(TimeProvider time, TimeSpan keep, Action freed, Action<Exception> failed) : IDisposable
{
    // Each holds watches, of which a user has only so many.
    private const int MaxUnused = 8;

    private readonly Lock gate = new();
    private readonly Dictionary<Key, Entry> entries = [];

    // Longest unused first.
    private readonly List<Entry> unused = [];

    /// <summary>Each open workspace, with the number of its sessions.</summary>
    public List<(SharedWorkspace Workspace, int Sessions)> List()
    {
        lock (gate)
        {
            return [.. entries.Values.Where(entry => entry.Workspace.IsValueCreated).Select(entry => (entry.Workspace.Value, entry.Sessions))];
        }
    }

    public Lease Take(ProgramOptions program, OpenOptions options) => Take(new(program.InstallationStamp, options), program.LoadInstallation);

    public void Dispose()
    {
        List<Entry> all;
        lock (gate)
        {
            all = [.. unused];
        }

        all.ForEach(Free);
    }

    private Lease Take(Key key, Func<Installation> load)
    {
        Entry? entry;
        lock (gate)
        {
            if (!entries.TryGetValue(key, out entry))
            {
                entries[key] = entry = new(key, new(() => new(new(load(), key.Options, time)) { Failed = failed }));
            }

            entry.Sessions++;
            entry.Expiry?.Dispose();
            unused.Remove(entry);
        }

        try
        {
            // Opening reads the disk, so it holds up only those who want this workspace.
            var workspace = entry.Workspace.Value;
            var installation = workspace.Live.Current.Bare.Installation;
            LiveWorkspace.EnsureOpenable(installation, key.Options);
            return new(workspace, options => Take(key with { Options = options }, () => installation), () => Release(entry));
        }
        catch
        {
            Release(entry);
            throw;
        }
    }

    private void Release(Entry entry)
    {
        Entry? surplus = null;
        lock (gate)
        {
            entry.Sessions--;
            if (entry is { Sessions: 0, Workspace.IsValueCreated: false })
            {
                entries.Remove(entry.Key);
            }
            else if (entry.Sessions == 0)
            {
                unused.Add(entry);
                entry.Expiry = time.CreateTimer(_ => Free(entry), null, keep, Timeout.InfiniteTimeSpan);
                surplus = unused.Count > MaxUnused ? unused[0] : null;
            }
        }

        if (surplus is not null)
        {
            Free(surplus);
        }
    }

    private void Free(Entry entry)
    {
        lock (gate)
        {
            if (!unused.Remove(entry))
            {
                return;
            }

            entries.Remove(entry.Key);
            entry.Expiry?.Dispose();
        }

        try
        {
            entry.Workspace.Value.Dispose();
        }
        catch (Exception bug)
        {
            failed(bug);
        }

        freed();
    }

    private sealed record Key(string Installation, OpenOptions Options);

    private sealed class Entry(Key key, Lazy<SharedWorkspace> workspace)
    {
        public Key Key => key;

        public Lazy<SharedWorkspace> Workspace => workspace;

        public int Sessions { get; set; }

        public ITimer? Expiry { get; set; }
    }
}

/// <summary>A session's hold on a workspace.</summary>
/// <param name="TakeOther">Takes hold of another workspace of the same installation. Null if this one is the session's own to change.</param>
internal sealed record Lease(SharedWorkspace Workspace, Func<OpenOptions, Lease>? TakeOther, Action Release);
