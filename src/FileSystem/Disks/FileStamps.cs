using Wsd.FileSystem.Listing;

namespace Wsd.FileSystem.Disks;

/// <summary>Tells without reading a file whether it is still what it was.</summary>
public static class FileStamps
{
    // The coarsest clock of a file system in use, which is FAT's.
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A number that changes with the file that a path leads to, and is 0 if there is none. On Linux it holds the inode
    /// and the time of its change, which no program can set back. Elsewhere it holds the size and the times of creation and writing.
    /// </summary>
    public static long StampOf(this Disk disk, string path)
    {
        if (Linux.IsUsable)
        {
            var entry = Linux.At(path, withTimes: true);
            return (entry is LinkEntry ? Linux.At(disk.RealPath(path), withTimes: true) : entry)?.Stamp ?? 0;
        }

        return new FileInfo(disk.RealPath(path)) is { Exists: true } file
            ? Entry.StampOf(file.Length, file.CreationTimeUtc.Ticks, file.LastWriteTimeUtc.Ticks)
            : 0;
    }

    /// <summary>Whether the next change is sure to give another stamp. One within the same tick of the clock as the last may not.</summary>
    public static bool HasSettled(this Disk disk, string path, TimeProvider time) =>
        Folders.LastChangeOf(disk.RealPath(path)) is not { } change || time.GetUtcNow().UtcDateTime - change.Time > Tick;
}
