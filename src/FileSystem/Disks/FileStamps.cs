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
    public static long StampOf(this Disk disk, string path) => Linux.IsUsable
        ? Linux.At(path, withTimes: true) is var entry && entry is LinkEntry ? Linux.At(disk.RealPath(path), withTimes: true)?.Stamp ?? 0 : entry?.Stamp ?? 0
        : new FileInfo(disk.RealPath(path)) is { Exists: true } file ? (((file.Length * 0x5851F42D4C957F2D) + file.CreationTimeUtc.Ticks) * 0x5851F42D4C957F2D) + file.LastWriteTimeUtc.Ticks : 0;

    /// <summary>Whether the next change is sure to give another stamp. One within the same tick of the clock as the last may not.</summary>
    public static bool HasSettled(this Disk disk, string path, TimeProvider time) =>
        Folders.TimeOfChange(disk.RealPath(path)) is not { } changed || time.GetUtcNow().UtcDateTime - changed > Tick;
}
