using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Disks;

/// <summary>The system calls that .NET does not offer.</summary>
internal static partial class Libc
{
    public const int Interrupted = 4;
    public const int CrossDevice = 18;
    public const int MayRead = 4;
    public const int MayWrite = 2;
    public const int MayEnter = 1;
    public const int LinuxNonBlocking = 0x800;

    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const uint BasicFields = 0x7FF;

    public static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;

    /// <summary>A path as libc takes it.</summary>
    public static byte[] Bytes(string path) => RawNames.Encode(path + '\0');

    public static bool Permits(string path, int rights) => Access(Bytes(path), rights) == 0;

    /// <summary>Null if the file cannot be opened.</summary>
    public static SafeFileHandle? Open(string path, int flags) =>
        Open(Bytes(path), flags | CloseOnExec) is >= 0 and var file ? new(file, ownsHandle: true) : null;

    /// <summary>Opens a folder, which <see cref="File.OpenHandle"/> refuses to do. The handle is invalid if that fails.</summary>
    public static SafeFileHandle OpenFolder(string path) => Open(path, flags: 0) ?? new(-1, ownsHandle: false);

    /// <summary>
    /// Opens a file so that each write lands at its end, wherever other writers have
    /// moved that. <see cref="FileMode.Append"/> seeks only once.
    /// </summary>
    public static SafeFileHandle OpenToAppend(string path) =>
        Open(path, 1 | (OperatingSystem.IsLinux() ? 0x400 : 0x8)) ?? throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    /// <summary>What Linux knows of a file. Null if there is none, and on any other system.</summary>
    public static FileStatus? Status(string path, bool followsLink = true)
    {
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentFolder, Bytes(path), followsLink ? 0 : NoFollow, BasicFields, out var status) == 0 ? status : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(SafeFileHandle file, int operation);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Chown(string path, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "fsync")]
    public static partial int Fsync(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint UserId();

    [LibraryImport("libc", EntryPoint = "access")]
    private static partial int Access(ReadOnlySpan<byte> path, int rights);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true)]
    private static partial int Open(ReadOnlySpan<byte> path, int flags);

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int Statx(int folder, ReadOnlySpan<byte> path, int flags, uint mask, out FileStatus status);

    /// <summary>Linux's <c>struct statx</c>, which is laid out alike on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct FileStatus
    {
        [FieldOffset(20)]
        public readonly uint User;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(32)]
        public readonly long Inode;

        [FieldOffset(40)]
        public readonly long Size;

        [FieldOffset(96)]
        public readonly long ChangedSeconds;

        [FieldOffset(104)]
        public readonly uint ChangedNanoseconds;

        [FieldOffset(112)]
        public readonly long WrittenSeconds;

        [FieldOffset(136)]
        public readonly ulong Device;

        [FieldOffset(28)]
        private readonly ushort mode;

        /// <summary>Numbered as in <c>struct dirent</c>.</summary>
        public int Type => mode >> 12;

        public bool IsRegularFile => (mode & 0xF000) == 0x8000;
    }
}
