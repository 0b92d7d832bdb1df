using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Watching;

/// <summary>Folder events on macOS and Windows.</summary>
internal sealed class PortableFolderEvents : IFolderEvents
{
    public IDisposable? Watch(string folder, Action<string?> changed)
    {
        var watcher = new FileSystemWatcher
        {
            NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size | NotifyFilters.Attributes,
        };
        watcher.Created += (_, e) => changed(e.Name);
        watcher.Changed += (_, e) => changed(e.Name);
        watcher.Deleted += (_, e) => changed(e.Name);
        watcher.Error += (_, _) => changed(null);
        watcher.Renamed += (_, e) =>
        {
            changed(e.OldName);
            changed(e.Name);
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

    public void Flush()
    {
        // FileSystemWatcher has no way to wait for the events that are under way.
    }
}
