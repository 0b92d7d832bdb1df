using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Listing;

/// <summary><see cref="Folders"/> through libc, which unlike .NET gives a name's own bytes, its inode and its type without a further call.</summary>
internal static unsafe partial class Linux
{
    private const int MaxPath = 4096;

    // The types of struct dirent, which are the top bits of a mode.
    private const int UnknownType = 0;
    private const int FolderType = 4;
    private const int FileType = 8;
    private const int LinkType = 10;

    /// <summary>On 32-bit systems <c>struct dirent</c> differs from one libc to the next.</summary>
    public static bool IsUsable => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    public static bool CanList(string folder) => Libc.Permits(folder, Libc.MayRead | Libc.MayEnter);

    public static List<Entry>? List(string folder, bool withTimes)
    {
        // Through "." so that a folder which may be listed but not entered counts as unreadable.
        var stream = OpenFolder(Libc.Bytes(folder + "/."));
        if (stream == 0)
        {
            return null;
        }

        var entries = new List<Entry>();
        for (FolderItem* item; (item = ReadFolder(stream)) is not null;)
        {
            var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(&item->Name);
            if (bytes is [(byte)'.'] or [(byte)'.', (byte)'.'])
            {
                continue;
            }

            var name = RawNames.Decode(bytes);
            var entry = item->Type == FolderType ? new FolderEntry(name)
                : withTimes || item->Type is UnknownType or LinkType ? At(Path.Join(folder, name), withTimes)
                : Describe(name, item->Type, item->Inode);
            if (entry is not null)
            {
                entries.Add(entry);
            }
        }

        _ = CloseFolder(stream);
        return entries;
    }

    public static Entry? At(string path, bool withTimes)
    {
        if (Libc.Status(path, followsLink: false) is not { } status)
        {
            return null;
        }

        var (name, type) = (Path.GetFileName(path), status.Type);
        var stamp = withTimes
            ? Entry.StampOf(status.Inode, status.Size, status.ChangedSeconds, status.ChangedNanoseconds, status.WrittenSeconds)
            : status.Inode;
        return type == FileType && withTimes ? new TimedFileEntry(name, stamp)
            : type != LinkType ? Describe(name, type, stamp)
            : LinkTarget(path) is { } target ? new LinkEntry(name, stamp, target) : null;
    }

    public static LastChange? LastChangeOf(string path) => Libc.Status(path, followsLink: false) is { } status
        ? new(status.Inode, DateTime.UnixEpoch
            .AddSeconds(Math.Clamp(status.ChangedSeconds, 0, uint.MaxValue))
            .AddTicks(status.ChangedNanoseconds / TimeSpan.NanosecondsPerTick))
        : null;

    /// <summary>It does not block, should the name have become a pipe's.</summary>
    public static SafeFileHandle? Open(string path) => Libc.Open(path, Libc.LinuxNonBlocking);

    private static Entry Describe(string name, int type, long stamp) =>
        type switch { FileType => new FileEntry(name, stamp), FolderType => new FolderEntry(name), _ => new SpecialEntry(name, stamp) };

    private static string? LinkTarget(string path)
    {
        Span<byte> target = stackalloc byte[MaxPath];
        return ReadLink(Libc.Bytes(path), target, MaxPath) is > 0 and var length ? RawNames.Decode(target[..(int)length]) : null;
    }

    [LibraryImport("libc", EntryPoint = "opendir")]
    private static partial nint OpenFolder(ReadOnlySpan<byte> path);

    [LibraryImport("libc", EntryPoint = "readdir")]
    private static partial FolderItem* ReadFolder(nint stream);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint stream);

    [LibraryImport("libc", EntryPoint = "readlink")]
    private static partial nint ReadLink(ReadOnlySpan<byte> path, Span<byte> target, nint size);

    /// <summary><c>struct dirent</c>.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private struct FolderItem
    {
        [FieldOffset(0)]
        public long Inode;

        [FieldOffset(18)]
        public byte Type;

        [FieldOffset(19)]
        public byte Name;
    }
}
