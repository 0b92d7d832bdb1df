using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Wsd.FileSystem.Disks;

/// <summary>The system calls that .NET does not offer.</summary>
internal static partial class Libc
{
    public const int Interrupted = 4;
    public const int CrossDevice = 18;
    public const int MayRead = 4;
    public const int MayWrite = 2;

    private const int CurrentFolder = -100;
    private const uint TypeAndOwner = 0x1 | 0x8 | 0x10;

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;

    /// <summary>Opens a folder, which <see cref="File.OpenHandle"/> refuses to do.</summary>
    public static SafeFileHandle OpenFolder(string path) => new(Open(path, CloseOnExec), ownsHandle: true);

    /// <summary>Opens a file so that each write lands at its end, wherever other writers have moved that. <see cref="FileMode.Append"/> seeks only once.</summary>
    public static SafeFileHandle OpenToAppend(string path) => Open(path, CloseOnExec | 1 | (OperatingSystem.IsLinux() ? 0x400 : 0x8)) is >= 0 and var file
        ? new(file, ownsHandle: true)
        : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    /// <summary>A file's type, device and owner, through links. Null where that cannot be told.</summary>
    public static FileStatus? Status(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentFolder, path, 0, TypeAndOwner, out var status) == 0 ? status : null;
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

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Access(string path, int rights);

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint UserId();

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, out FileStatus status);

    /// <summary>Linux's <c>struct statx</c>, which is laid out alike on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct FileStatus
    {
        [FieldOffset(20)]
        public readonly uint User;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(136)]
        public readonly ulong Device;

        [FieldOffset(28)]
        private readonly ushort mode;

        public bool IsRegularFile => (mode & 0xF000) == 0x8000;
    }
}
