using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Listing;

/// <param name="Identity">Tells apart two that changed at the same time: the inode, or elsewhere than on Linux the time of creation.</param>
internal sealed record LastChange(long Identity, DateTime Time);

/// <summary>Reads a tree that may be changing: quickly, following no link, and without an exception for what is gone or forbidden.</summary>
internal static class Folders
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>The entries of a folder, or null if it cannot be read.</summary>
    /// <param name="withTimes">Whether stamps must tell of a change of content, which on Linux costs a system call for each file.</param>
    public static Entry[]? List(string folder, bool withTimes = false)
    {
        var entries = Linux.IsUsable ? Linux.List(folder, withTimes) : ListPortably(folder);
        entries?.Sort(Entry.Compare);
        return entries?.ToArray();
    }

    /// <summary>What is at a path now, if anything.</summary>
    public static Entry? At(string path) => Linux.IsUsable ? Linux.At(path, withTimes: false) : AtPortably(path);

    /// <summary>When a file or a folder's list of names last changed, as nearly as the system can tell.</summary>
    public static LastChange? LastChangeOf(string path) => Linux.IsUsable ? Linux.LastChangeOf(path)
        : Path.Exists(path) ? new(File.GetCreationTimeUtc(path).Ticks, File.GetLastWriteTimeUtc(path))
        : null;

    /// <summary>Opens a file for reading, without a lock. Null if that cannot be done.</summary>
    public static SafeFileHandle? Open(string path) =>
        Linux.IsUsable ? Linux.Open(path) : Trying(() => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete));

    internal static List<Entry>? ListPortably(string folder) => Trying(() => new FileSystemEnumerable<Entry>(
        folder,
        (ref entry) => Describe(entry.ToFullPath(), entry.Attributes, HashCode.Combine(entry.Length, entry.LastWriteTimeUtc, entry.CreationTimeUtc)),
        Everything).ToList());

    private static Entry? AtPortably(string path) =>
        Trying(() => new FileInfo(path).Attributes is var attributes && (int)attributes != -1 ? Describe(path, attributes, stamp: 0) : null);

    // On Windows a file that a cloud drive has not fetched is a reparse point too.
    private static Entry Describe(string path, FileAttributes attributes, long stamp) =>
        attributes.HasFlag(FileAttributes.ReparsePoint) && Disk.LinkTarget(path) is { } target ? new LinkEntry(Path.GetFileName(path), stamp, target)
        : attributes.HasFlag(FileAttributes.Directory) ? new FolderEntry(Path.GetFileName(path))
        : new TimedFileEntry(Path.GetFileName(path), stamp);

    private static T? Trying<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            return null;
        }
    }
}
