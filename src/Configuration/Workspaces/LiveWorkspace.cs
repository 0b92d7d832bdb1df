using Wsd.Configuration.Profiles;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Watching;

namespace Wsd.Configuration.Workspaces;

/// <summary>An open workspace: the latest <see cref="Snapshot"/>, which is replaced when anything that it read changes.</summary>
public sealed class LiveWorkspace : IDisposable
{
    // A save in place empties the file first, and a checkout changes several. Let that pass before reading.
    private static readonly TimeSpan Settle = TimeSpan.FromMilliseconds(25);

    private readonly Lock gate = new();
    private readonly Installation installation;
    private readonly PathWatcher? watcher;
    private readonly ITimer? settling;
    private Snapshot snapshot;
    private bool isSettling;

    /// <param name="watchWith">The clock to watch the disk with. Without one, only <see cref="Reload"/> reads again.</param>
    /// <exception cref="WsdException">The workspace file or the profile does not exist.</exception>
    public LiveWorkspace(Installation installation, OpenOptions options, TimeProvider? watchWith = null)
    {
        EnsureOpenable(installation, options);
        this.installation = installation;
        if (watchWith is not null)
        {
            settling = watchWith.CreateTimer(_ => Stir(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            watcher = new(installation.Disk, watchWith, StirSoon);
        }

        snapshot = Snapshot.Take(installation, options, new FileCache(installation.Disk, watcher is null ? null : watcher.Add), previous: null);
    }

    /// <summary>Raised, on any thread, when <see cref="Current"/> may give another snapshot than before.</summary>
    public event Action? Stirred;

    /// <summary>The latest snapshot. On Linux it holds every change to the disk that has finished.</summary>
    public Snapshot Current
    {
        get
        {
            lock (gate)
            {
                return watcher?.TakeChange() == true ? Advance(snapshot.Options) : snapshot;
            }
        }
    }

    /// <exception cref="WsdException">The workspace file or the profile does not exist.</exception>
    public static void EnsureOpenable(Installation installation, OpenOptions options)
    {
        if (options.File is { } file && !(file.IsFile && installation.Disk.IsFile(file.LocalPath)))
        {
            throw new WsdException(ErrorCode.FileNotFound, $"{file.LocalPath}: there is no such workspace file.");
        }

        if (options.Profile is not null)
        {
            _ = ProfileList.Read(installation).Get(options.Profile);
        }
    }

    /// <summary>Reads everything again, as another workspace if <paramref name="options"/> are given.</summary>
    public void Reload(OpenOptions? options = null)
    {
        lock (gate)
        {
            _ = watcher?.TakeChange();
            Advance(options ?? snapshot.Options);
        }

        StirSoon();
    }

    public void Dispose()
    {
        watcher?.Dispose();
        settling?.Dispose();
    }

    // A later change does not put it off, or clients that keep writing would keep the others from hearing of it.
    private void StirSoon()
    {
        if (!Interlocked.Exchange(ref isSettling, true))
        {
            settling?.Change(Settle, Timeout.InfiniteTimeSpan);
        }
    }

    private void Stir()
    {
        Volatile.Write(ref isSettling, false);
        Stirred?.Invoke();
    }

    private Snapshot Advance(OpenOptions options) => snapshot = Snapshot.Take(installation, options, snapshot.Files.Next(), snapshot);
}
