using Serilog;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.Server.Lsp;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>The running daemon: its clients, whichever way they came in, and the workspaces that they share.</summary>
internal sealed class DaemonHost : IDisposable
{
    /// <summary>In place of an exit code, for a connection that ends through no act of its client.</summary>
    private const int CutOff = -1;

    // Requests wait for disks and for git, and the pool adds threads too slowly for one client's not to hold up another's.
    private const int ReadyThreads = 64;

    private const int SettledBytes = 64 * Limits.MiB;

    private static readonly TimeSpan Lull = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongLull = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LastClients = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly HashSet<Connection> connections = [];
    private readonly TaskCompletionSource stopped = new();
    private readonly TaskCompletionSource emptied = new();
    private readonly LanguageServerHost host = new();
    private readonly WorkspacePool pool;
    private readonly TimeSpan idleExit;
    private readonly ITimer idle;
    private readonly ITimer tidy;

    /// <param name="exitsWhenIdle">Whether it stops some time after its last client has left.</param>
    public DaemonHost(ProgramOptions options, ILogger log, TimeProvider time, bool exitsWhenIdle)
    {
        (Options, Log) = (options, log);
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, ReadyThreads), ports);
        idleExit = exitsWhenIdle ? options.DaemonIdle : Timeout.InfiniteTimeSpan;

        // The client that started it must have time to arrive, however short the idle time is.
        idle = time.CreateTimer(_ => StopIfIdle(), null, exitsWhenIdle ? idleExit + Line.Patience : idleExit, Timeout.InfiniteTimeSpan);
        tidy = time.CreateTimer(_ => GiveMemoryBack(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        pool = new(time, options.WorkspaceIdle, Freed, bug => log.Bug("Following a workspace", bug));
    }

    public ProgramOptions Options { get; }

    public ILogger Log { get; }

    public string? Socket { get; set; }

    /// <summary>Serves one client to its end, unless the daemon is stopping.</summary>
    /// <param name="admitted">Is called before the first message is read, once the daemon can no longer stop for being idle.</param>
    public void Serve(ITransport transport, UriMap map, Func<Greeting, Session> open, Action? admitted = null)
    {
        var connection = new Connection(transport, map, host, Log, open);
        try
        {
            if (Admit(connection))
            {
                admitted?.Invoke();
                connection.Serve();
            }
        }
        finally
        {
            connection.Dispose();
            Dismiss(connection);
        }
    }

    public Session Open(ProgramOptions program, OpenOptions workspace, ClientState client, Reach? reach = null)
    {
        var session = new Session(pool.Take(program, workspace), client, reach ?? Reach.Everywhere) { Program = program };
        session.Parts.Get(() => new Hosted(this));
        return session;
    }

    public DaemonStatus Status(bool isAskedByClient)
    {
        int clients;
        lock (gate)
        {
            clients = connections.Count - (isAskedByClient ? 1 : 0);
        }

        var usage = Usage.OfThisProcess;
        return new(
            Running: true,
            Product.Build,
            Environment.ProcessId,
            clients,
            [.. pool.List().Select(open => OpenWorkspace.Of(open.Workspace.Live.Current, open.Sessions))],
            Environment.WorkingSet, FileLog.PathOf(Options), Socket, usage?.Watches, usage?.Handles);
    }

    public void Stop(string reason)
    {
        lock (gate)
        {
            if (stopped.TrySetResult())
            {
                Log.Information("Stopping: {Reason}", reason);
            }
        }
    }

    public void WaitForStop() => stopped.Task.Wait();

    /// <summary>Lets each client have the answers to what was accepted, so that no change is cut off half way.</summary>
    public void Dispose()
    {
        Stop("it could not start");
        lock (gate)
        {
            foreach (var connection in connections)
            {
                connection.End(CutOff, "the daemon is stopping");
            }

            if (connections.Count == 0)
            {
                emptied.TrySetResult();
            }
        }

        emptied.Task.Wait(LastClients);
        pool.Dispose();
        idle.Dispose();
        tidy.Dispose();
    }

    private bool Admit(Connection connection)
    {
        lock (gate)
        {
            return !stopped.Task.IsCompleted && connections.Add(connection);
        }
    }

    private void Dismiss(Connection connection)
    {
        lock (gate)
        {
            if (connections.Remove(connection) && connections.Count == 0)
            {
                idle.Change(idleExit, Timeout.InfiniteTimeSpan);
                if (stopped.Task.IsCompleted)
                {
                    emptied.TrySetResult();
                }
            }
        }

        tidy.Change(Lull, Timeout.InfiniteTimeSpan);
    }

    private void StopIfIdle()
    {
        lock (gate)
        {
            if (connections.Count == 0)
            {
                Stop("it is idle");
            }
        }
    }

    private void Freed()
    {
        Log.Information("Freed a workspace");
        tidy.Change(Lull, Timeout.InfiniteTimeSpan);
    }

    // The collector runs only when memory is asked for, which an idle daemon never does. With clients, it is not worth their pause.
    private void GiveMemoryBack()
    {
        if (connections.Count == 0)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

            // The framework's pools let go of a large buffer only in a collection that finds it long unused.
            if (GC.GetTotalMemory(forceFullCollection: false) > SettledBytes)
            {
                tidy.Change(LongLull, Timeout.InfiniteTimeSpan);
            }
        }
    }
}

/// <summary>The part of a session that leads to its daemon.</summary>
internal sealed record Hosted(DaemonHost Daemon);
