using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Watching;
using Wsd.Server.Scripts;

namespace Wsd.Server.Macros;

/// <summary>
/// A workspace's running macros, as every <c>wsd</c> process on the machine sees them. Each run has a file, which its process
/// keeps locked. So one that is not locked is a dead process's, and renaming one asks its process to stop that run.
/// </summary>
internal sealed class RunFiles(Snapshot snapshot)
{
    private const string Running = ".run";
    private const string Stopping = ".stop";

    // Most runs are over before they would need a watch.
    private static readonly TimeSpan WatchAfter = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    private readonly string folder = Path.Join(snapshot.Installation.StateFolder, "runs", ScriptState.DigestOf(snapshot.Key));
    private readonly Disk disk = snapshot.Installation.Disk;

    public List<RunInfo> List() =>
    [
        .. Disk.List(folder)
            .Where(file => file.Extension == Running && IsAlive(file.FullName))
            .OrderBy(file => file.LastWriteTimeUtc)
            .Select(file => Read(file.FullName))
            .OfType<RunInfo>(),
    ];

    /// <summary>Lists a run until that is undone. Where the state folder cannot be written, it runs unlisted.</summary>
    public IDisposable? Announce(RunInfo run, Action stop)
    {
        var path = PathOf(run.Id);
        var draft = path + ".new";
        var description = JsonObject.Of(
            ("id", run.Id), ("engine", $"{run.Runtime}"), ("retained", run.Retained),
            ("pid", run.ProcessId), ("started", run.Started), ("uri", JsonString.Of(run.Uri?.ToString())));
        FileStream? stream = null;
        var file = Trying(() =>
        {
            stream = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            stream.Write(Encoding.UTF8.GetBytes(description.ToString()));
            File.Move(draft, path);
            return stream;
        });
        if (file is null)
        {
            stream?.Dispose();
            Delete(draft);
            return null;
        }

        PathWatcher? watcher = null;
        var arming = TimeProvider.System.CreateTimer(_ => Arm(), null, WatchAfter, Timeout.InfiniteTimeSpan);
        return new Release(() =>
        {
            lock (file)
            {
                arming.Dispose();
                watcher?.Dispose();
                Delete(path);
                Delete(path + Stopping);
                file.Dispose();
            }
        });

        void Arm()
        {
            lock (file)
            {
                watcher = file.CanRead ? new(disk, TimeProvider.System, () => Task.Run(Look)) : null;
                watcher?.Add(path + Stopping);
            }

            Look();
        }

        void Look()
        {
            _ = watcher?.TakeChange();
            if (File.Exists(path + Stopping))
            {
                stop();
            }
        }
    }

    /// <summary>Asks another process to stop a run, and waits for that.</summary>
    public async Task StopAsync(RunInfo run, CancellationToken cancellation)
    {
        var path = PathOf(run.Id);
        using var patience = new CancellationTokenSource(Patience);
        Trying(() => Move(path));
        while (IsAlive(path + Stopping))
        {
            if (patience.IsCancellationRequested)
            {
                throw new WsdException(ErrorCode.TimedOut, $"Process {run.ProcessId} has not stopped {run.Id}.");
            }

            await Task.Delay(Pause, cancellation);
        }

        static string Move(string path)
        {
            File.Move(path, path + Stopping);
            return path;
        }
    }

    /// <summary>Null if another run of the macro has the lock.</summary>
    public IDisposable? TryLock(ResourceUri macro)
    {
        var path = Path.Join(folder, $"{ScriptState.DigestOf(disk.RealPath(macro.LocalPath))}.lock");
        return (IDisposable?)Trying(() => File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None))
            ?? (File.Exists(path) ? null : new Release(() => { }));
    }

    private static bool IsAlive(string path)
    {
        try
        {
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            Delete(path);
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    private static void Delete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // It is no longer locked, so it counts for nothing.
        }
    }

    private string PathOf(string id) => Path.Join(folder, ScriptState.DigestOf(id) + Running);

    private RunInfo? Read(string path) =>
        SourceFile.Read(disk, path).Root is var run && run["id"]?.AsString is { } id && run["pid"] is JsonNumber pid
            && run["started"] is JsonNumber started && Enum.TryParse<Engine>(run["engine"]?.AsString, out var engine)
            ? new(id, engine, run["retained"]?.IsTruthy == true, (int)pid.Value, (long)started.Value, ResourceUri.TryParse(run["uri"]?.AsString ?? ""))
            : null;

    private T? Trying<T>(Func<T> work)
        where T : class
    {
        try
        {
            Directory.CreateDirectory(folder);
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
