using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.FileSystem;
using Wsd.FileSystem.Indexing;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

/// <summary>One client's subscriptions to file changes. They all share the workspace's index, and so its watches.</summary>
internal sealed class Watches : IDisposable
{
    private readonly Session session;
    private readonly Lock gate = new();
    private volatile Watch[] watches = [];
    private FileIndex? index;
    private int lastId;
    private int warned;
    private bool isDisposed;

    private Watches(Session session)
    {
        this.session = session;
        session.Changed += Reconsider;
    }

    public static Watches Of(Session session) => session.Parts.Get(() => new Watches(session));

    /// <summary>Returns once every change from now on will be told of.</summary>
    public WatchResult Add(SettingsView view, WatchParams p)
    {
        var filter = new ChangeFilter(session, view, p, Visibility.SetsOf(view, p));
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            var watch = new Watch(this, ++lastId, p, filter);
            watch.Follow(Arm(), isReset: false);
            watches = [.. watches, watch];
            return new(watch.Id, watch.Clock, WorkspaceIndex.WarningsOf(index!));
        }
    }

    public void Remove(int id)
    {
        lock (gate)
        {
            var watch = Array.Find(watches, watch => watch.Id == id) ?? throw new WsdException(ErrorCode.NotFound, $"There is no watch {id}.");
            watches = [.. watches.Where(other => other != watch)];
            watch.Dispose();
        }
    }

    public void Dispose()
    {
        session.Changed -= Reconsider;
        lock (gate)
        {
            Array.ForEach(watches, watch => watch.Dispose());
            (watches, isDisposed) = ([], true);
        }
    }

    /// <summary>The session's lock is held here, so the index, which may have a tree to read, is seen to later.</summary>
    private void Reconsider()
    {
        var view = session.View;
        Array.ForEach(watches, watch => watch.Reconsider(view));
        _ = Task.Run(() =>
        {
            lock (gate)
            {
                _ = watches.Length > 0 ? Arm() : null;
            }
        });
    }

    /// <summary>Has the index follow the settings, and moves to another if the session has.</summary>
    private FileIndex Arm()
    {
        var current = WorkspaceIndex.Of(session.Shared);
        Array.ForEach(current == index ? [] : watches, watch => watch.Follow(current, isReset: true));
        index = current;
        Warn();
        return current;
    }

    private void Warn()
    {
        if (WorkspaceIndex.WarningsOf(index!) is [var warning] && Interlocked.Exchange(ref warned, 1) == 0)
        {
            session.Peer?.Notify("window/showMessage", $"{JsonObject.Of(("type", 2), ("message", warning))}");
        }
    }

    private sealed class Watch(Watches owner, int id, WatchParams parameters, ChangeFilter filter) : IDisposable
    {
        // Taken last of all locks. It keeps a reset in its place among the changes.
        private readonly Lock sending = new();
        private IDisposable? subscription;

        public int Id => id;

        public string Clock { get; private set; } = "";

        public void Follow(FileIndex index, bool isReset)
        {
            subscription?.Dispose();
            subscription = index.Subscribe(Hear, clock => Hear(new(clock, [], isReset)));
        }

        /// <summary>What other working sets show was never told of, so the client must look again.</summary>
        public void Reconsider(SettingsView view)
        {
            var list = new WorkingSetList(view);
            var next = new ChangeFilter(owner.session, view, parameters, parameters.Sets is { } names ? [.. list.All.Where(set => names.Contains(set.Name))] : list.Active);
            lock (sending)
            {
                (var isReset, filter) = (!next.HidesTheSameAs(filter), next);
                Hear(new(Clock, [], isReset));
            }
        }

        public void Dispose() => subscription?.Dispose();

        private void Hear(ChangeSet set)
        {
            lock (sending)
            {
                Clock = set.Clock;
                var picked = filter.Pick(set.Changes);
                var isTooMany = picked.Count > Limits.JournalChanges;
                if (set.IsReset || picked.Count > 0)
                {
                    WatchMethods.DidChange.Send(owner.session.Peer, new(id, set.Clock, isTooMany ? [] : picked, set.IsReset || isTooMany ? true : null));
                }
            }

            owner.Warn();
        }
    }
}
