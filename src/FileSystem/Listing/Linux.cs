using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Listing;

/// <summary><see cref="Folders"/> through libc, which unlike .NET gives a name's own bytes, its inode and its type without a further call.</summary>
internal static unsafe partial class Linux
{
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const uint BasicFields = 0x7FF;
    private const int NonBlockingCloseOnExec = 0x800 | 0x80000;
    private const int ReadAndEnter = 4 | 1;
    private const int MaxPath = 4096;

    // The types of struct dirent, which are the top bits of a mode.
    private const int UnknownType = 0;
    private const int FolderType = 4;
    private const int FileType = 8;
    private const int LinkType = 10;

    /// <summary>On 32-bit systems <c>struct dirent</c> differs from one libc to the next.</summary>
    public static bool IsUsable => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    /// <summary>A path as libc takes it.</summary>
    public static byte[] Bytes(string path) => RawNames.Encode(path + '\0');

    public static bool CanList(string folder) => Access(Bytes(folder), ReadAndEnter) == 0;

    public static List<Entry>? List(string folder, bool withTimes)
    {
        // Through "." so that a folder which may be listed but not entered counts as unreadable.
        var stream = OpenFolder(Bytes(folder + "/."));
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
        if (Statx(CurrentFolder, Bytes(path), NoFollow, BasicFields, out var status) != 0)
        {
            return null;
        }

        var (name, type) = (Path.GetFileName(path), status.Mode >> 12);
        var stamp = withTimes ? Mix(Mix(Mix(Mix(status.Inode, status.Size), status.ChangedSeconds), status.ChangedNanoseconds), status.WrittenSeconds) : status.Inode;
        return type == FileType && withTimes ? new TimedFileEntry(name, stamp)
            : type != LinkType ? Describe(name, type, stamp)
            : LinkTarget(path) is { } target ? new LinkEntry(name, stamp, target) : null;

        static long Mix(long hash, long value) => (hash * 0x5851F42D4C957F2D) + value;
    }

    public static DateTime? TimeOfChange(string path) => Statx(CurrentFolder, Bytes(path), NoFollow, BasicFields, out var status) == 0
        ? DateTime.UnixEpoch.AddSeconds(Math.Clamp(status.ChangedSeconds, 0, uint.MaxValue)).AddTicks(status.ChangedNanoseconds / TimeSpan.NanosecondsPerTick)
        : null;

    /// <summary>It does not block, should the name have become a pipe's.</summary>
    public static SafeFileHandle? Open(string path) => Open(Bytes(path), NonBlockingCloseOnExec) is >= 0 and var descriptor ? new(descriptor, ownsHandle: true) : null;

    private static Entry Describe(string name, int type, long stamp) =>
        type switch { FileType => new FileEntry(name, stamp), FolderType => new FolderEntry(name), _ => new SpecialEntry(name, stamp) };

    private static string? LinkTarget(string path)
    {
        Span<byte> target = stackalloc byte[MaxPath];
        return ReadLink(Bytes(path), target, MaxPath) is > 0 and var length ? RawNames.Decode(target[..(int)length]) : null;
    }

    [LibraryImport("libc", EntryPoint = "opendir")]
    private static partial nint OpenFolder(ReadOnlySpan<byte> path);

    [LibraryImport("libc", EntryPoint = "readdir")]
    private static partial FolderItem* ReadFolder(nint stream);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint stream);

    [LibraryImport("libc", EntryPoint = "readlink")]
    private static partial nint ReadLink(ReadOnlySpan<byte> path, Span<byte> target, nint size);

    [LibraryImport("libc", EntryPoint = "access")]
    private static partial int Access(ReadOnlySpan<byte> path, int rights);

    [LibraryImport("libc", EntryPoint = "open")]
    private static partial int Open(ReadOnlySpan<byte> path, int flags);

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int Statx(int folder, ReadOnlySpan<byte> path, int flags, uint mask, out Status status);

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

    /// <summary><c>struct statx</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public long Inode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(96)]
        public long ChangedSeconds;

        [FieldOffset(104)]
        public uint ChangedNanoseconds;

        [FieldOffset(112)]
        public long WrittenSeconds;
    }
}
