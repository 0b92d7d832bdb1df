using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.Server.Documents;
using Wsd.Server.Startup;

namespace Wsd.Server.Sessions;

/// <summary>One client's hold on a workspace: its own state, and its view of what is shared.</summary>
internal sealed class Session(Lease lease, ClientState client, Reach reach) : IDisposable
{
    private readonly Lock gate = new();
    private SettingsView? view;
    private Action<SessionEvent>? listener;
    private Action? refresh;

    // A bit for each.
    private int topics;
    private bool isDisposed;

    /// <summary>A session that has a workspace to itself.</summary>
    public Session(SharedWorkspace workspace, ClientState client)
        : this(new Lease(workspace, TakeOther: null, workspace.Dispose), client, Reach.Everywhere)
    {
    }

    /// <summary>Raised whenever <see cref="View"/> has become another.</summary>
    public event Action? Changed;

    public event Action? Subscribed;

    /// <summary>As the listener of <see cref="Follow"/>, but whatever the client subscribes to.</summary>
    public event Action<SessionEvent>? Happened;

    public event Action<DocumentEvent>? DocumentChanged;

    /// <summary>It may become another when the client changes its folders. <see cref="Changed"/> is raised then.</summary>
    public SharedWorkspace Shared => lease.Workspace;

    public Parts Parts { get; } = new();

    public ChangeHistory History { get; } = new();

    /// <summary>Null for a command, which has nobody to tell or to ask.</summary>
    public IPeer? Peer { get; set; }

    public ClientFeatures Features { get => field ??= new(JsonObject.Empty); set; }

    /// <summary>The options of the program that its client ran.</summary>
    public ProgramOptions? Program { get; init; }

    public Reach Reach { get; init; } = reach;

    public OpenDocuments Documents { get; private set; } = new();

    /// <summary>The settings as they are now. Whatever changed since the last look is announced first.</summary>
    public SettingsView View
    {
        get
        {
            lock (gate)
            {
                var snapshot = Shared.Live.Current;
                var before = view;
                view = before?.Snapshot == snapshot && ReferenceEquals(before.Client, client) ? before : new(snapshot, client);
                if (before is not null && before != view && listener is not null)
                {
                    Announce(before, view, listener);
                    Changed?.Invoke();
                }

                return view;
            }
        }
    }

    /// <summary>Follows changes from now on, and passes on those of the topics that the client subscribes to.</summary>
    /// <param name="failed">Is told of a bug in a reload that no request was waiting for.</param>
    public void Follow(Action<SessionEvent> notify, Action<Exception> failed)
    {
        refresh = () => Guarded(() => _ = View);
        Shared.Join(this, refresh);
        Guarded(() => SettingsChange.Prepare(View));
        listener = notify;

        void Guarded(Action action)
        {
            try
            {
                action();
            }
            catch (Exception e)
            {
                failed(e);
            }
        }
    }

    /// <summary>Makes a command's session follow changes, which it does not until something wants to know.</summary>
    public void EnsureFollowing()
    {
        lock (gate)
        {
            if (refresh is null)
            {
                Follow(_ => { }, Shared.Failed);
            }
        }
    }

    /// <summary>Only the messages about documents call this, each in its turn.</summary>
    public void Take(DocumentEvent change)
    {
        Documents = change.All;
        DocumentChanged?.Invoke(change);
    }

    public void Subscribe(IEnumerable<Topic> added, IEnumerable<Topic> removed)
    {
        lock (gate)
        {
            topics = (topics | BitsOf(added)) & ~BitsOf(removed);
            Subscribed?.Invoke();
        }
    }

    public bool Hears(Topic topic) => (topics & (1 << (int)topic)) != 0;

    /// <summary>Changes what belongs to this client alone, and gives the settings after that.</summary>
    public SettingsView Change(Func<ClientState, ClientState> change)
    {
        lock (gate)
        {
            client = change(client);
            return View;
        }
    }

    /// <summary>Reads the disk again after a change to it, and gives the settings after that.</summary>
    public SettingsView Reload(OpenOptions? options = null)
    {
        if (options is not null && lease.TakeOther is { } take && options != Shared.Live.Current.Options)
        {
            return MoveTo(take(options));
        }

        Shared.Live.Reload(options);
        return View;
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isDisposed)
            {
                return;
            }

            (isDisposed, listener) = (true, null);
            Shared.Leave(this, refresh);
        }

        Parts.Dispose();
        lease.Release();
    }

    private static int BitsOf(IEnumerable<Topic> some)
    {
        var bits = 0;
        foreach (var topic in some)
        {
            bits |= 1 << (int)topic;
        }

        return bits;
    }

    /// <summary>The old workspace is let go last, once those who follow <see cref="Changed"/> have left it too.</summary>
    private SettingsView MoveTo(Lease next)
    {
        var left = next;
        try
        {
            next.Workspace.Live.Reload();
            lock (gate)
            {
                if (!isDisposed)
                {
                    next.Workspace.Live.Current.InheritInterest(Shared.Live.Current);
                    Shared.Leave(this, refresh);
                    (left, lease) = (lease, next);
                    Shared.Join(this, refresh);
                }

                return View;
            }
        }
        finally
        {
            left.Release();
        }
    }

    private void Announce(SettingsView before, SettingsView after, Action<SessionEvent> notify)
    {
        var (old, now) = (before.Snapshot, after.Snapshot);
        var isSameWorkspace = Equals(old.Workspace.File, now.Workspace.File) && old.Workspace.Folders.SequenceEqual(now.Workspace.Folders)
            && old.IsTrusted == now.IsTrusted && old.Profile.Name == now.Profile.Name;
        if (!isSameWorkspace)
        {
            Tell(Topic.Workspace, new WorkspaceChanged(after));
        }

        if (Hears(Topic.Extensions) && now.Installation.DifferencesFrom(old.Installation) is { Count: > 0 } ids)
        {
            notify(new ExtensionsChanged(ids, now.Installation));
        }

        var change = new SettingsChange(before, after);
        if (change.Keys.Count > 0)
        {
            Tell(Topic.Config, new SettingsChanged(change.Keys, History.Add(change)));
        }

        void Tell(Topic topic, SessionEvent happened)
        {
            Happened?.Invoke(happened);
            if (Hears(topic))
            {
                notify(happened);
            }
        }
    }
}
