using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Watching;

/// <summary>Folder events on macOS and Windows.</summary>
/// <param name="isOneTree">
/// Whether the first folder holds all the others. One recursive watcher then serves them all, which is
/// cheaper and on Windows does not keep folders from being renamed.
/// </param>
internal sealed class PortableFolderEvents(bool isOneTree = false) : IFolderEvents
{
    private readonly Dictionary<string, List<Action<string?, Hint>>> listeners = new(LocalPath.Comparer);
    private readonly Lock gate = new();
    private string? top;

    /// <summary><see cref="FileSystemWatcher"/> has no way to wait for the events that are under way.</summary>
    public bool CanFlush => false;

    public IDisposable? Watch(string folder, Action<string?, Hint> heard)
    {
        var isCovered = isOneTree && top is not null && folder.Length > top.Length && LocalPath.Contains(top, folder);
        var watcher = isCovered ? null : Start(folder);
        if (!isCovered && watcher is null)
        {
            return null;
        }

        lock (gate)
        {
            top = isCovered ? top : folder;
            listeners[folder] = [.. listeners.GetValueOrDefault(folder, []), heard];
        }

        return new Release(() =>
        {
            watcher?.Dispose();
            lock (gate)
            {
                if (listeners.TryGetValue(folder, out var all) && all.Remove(heard) && all.Count == 0)
                {
                    listeners.Remove(folder);
                }
            }
        });
    }

    public void Flush()
    {
    }

    private FileSystemWatcher? Start(string folder)
    {
        var watcher = new FileSystemWatcher
        {
            IncludeSubdirectories = isOneTree,
            InternalBufferSize = isOneTree ? 64 * 1024 : 8 * 1024,
            NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size | NotifyFilters.Attributes,
        };
        watcher.Created += (_, e) => Deliver(e.FullPath, Hint.Replaced);
        watcher.Changed += (_, e) => Deliver(e.FullPath, Hint.Changed);
        watcher.Deleted += (_, e) => Deliver(e.FullPath, Hint.Replaced);
        watcher.Error += (_, _) => Deliver(folder, name: null, Hint.Lost);
        watcher.Renamed += (_, e) =>
        {
            Deliver(e.OldFullPath, Hint.Replaced);
            Deliver(e.FullPath, Hint.Replaced);
        };

        try
        {
            watcher.Path = folder;
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception e) when (e is ArgumentException || Disk.IsFailure(e))
        {
            watcher.Dispose();
            return null;
        }
    }

    private void Deliver(string path, Hint hint) => Deliver(Path.GetDirectoryName(path) ?? path, Path.GetFileName(path), hint);

    private void Deliver(string folder, string? name, Hint hint)
    {
        lock (gate)
        {
            listeners.GetValueOrDefault(folder)?.ForEach(heard => heard(name, hint));
        }
    }
}
