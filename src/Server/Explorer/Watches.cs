using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.FileSystem;
using Wsd.FileSystem.Indexing;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

/// <summary>One client's subscriptions to file changes. They all share the workspace's index, and so its watches.</summary>
internal sealed class Watches : IDisposable
{
    private readonly Session session;
    private readonly IPeer? peer;
    private readonly Lock gate = new();
    private volatile Watch[] watches = [];
    private FileIndex? index;
    private int lastId;
    private int warned;
    private bool isDisposed;

    private Watches(Session session, IPeer? peer)
    {
        (this.session, this.peer) = (session, peer);
        session.EnsureFollowing();
        session.Changed += Reconsider;
    }

    public static Watches Of(Call call) => call.Caller.Parts.Get(() => new Watches(call.Session, call.Caller.Peer));

    /// <summary>Returns once every change from now on will be told of.</summary>
    public WatchResult Add(Call call, WatchParams p)
    {
        var filter = new ChangeFilter(session, call.View, p, Visibility.SetsOf(call.View, p));
        lock (gate)
        {
            if (isDisposed)
            {
                throw new OperationCanceledException();
            }

            var watch = new Watch(this, ++lastId, p, filter, call.Answered);
            var clock = watch.Follow(Arm(), isReset: false);
            watches = [.. watches, watch];
            return new(watch.Id, clock, WorkspaceIndex.WarningsOf(index!));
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
                if (watches.Length > 0)
                {
                    Arm();
                }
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

    private sealed class Watch(Watches owner, int id, WatchParams parameters, ChangeFilter filter, Task answered) : IDisposable
    {
        // Taken last of all locks. It keeps a reset in its place among the changes.
        private readonly Lock sending = new();
        private IDisposable? subscription;
        private string clock = "";

        // Nothing goes out before the answer that tells the client of the id.
        private Task sent = answered;

        public int Id => id;

        /// <returns>The clock at which it starts.</returns>
        public string Follow(FileIndex index, bool isReset)
        {
            var first = "";
            subscription?.Dispose();
            subscription = index.Subscribe(Hear, start => Hear(new(first = start, [], isReset)));
            return first;
        }

        /// <summary>What other working sets show was never told of, so the client must look again.</summary>
        public void Reconsider(SettingsView view)
        {
            var list = new WorkingSetList(view);
            var next = new ChangeFilter(
                owner.session,
                view,
                parameters,
                parameters.Sets is { } names ? [.. names.Select(name => list.All.FirstOrDefault(set => set.Name == name) ?? new(name, []))] : list.Active);
            lock (sending)
            {
                (var isReset, filter) = (!next.HidesTheSameAs(filter), next);
                Hear(new(clock, [], isReset));
            }
        }

        public void Dispose() => subscription?.Dispose();

        private void Hear(ChangeSet set)
        {
            lock (sending)
            {
                clock = set.Clock;
                var picked = filter.Pick(set.Changes);
                var isTooMany = picked.Count > Limits.JournalChanges;
                if (set.IsReset || picked.Count > 0)
                {
                    var change = new FilesChange(id, set.Clock, isTooMany ? [] : picked, set.IsReset || isTooMany ? true : null);
                    sent = sent.ContinueWith(
                        _ => WatchMethods.DidChange.Send(owner.peer, change), default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
                }
            }

            owner.Warn();
        }
    }
}
