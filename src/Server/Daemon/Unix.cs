using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Wsd.Server.Daemon;

/// <summary>
/// Local sockets and their owners, on Linux and macOS. A client connects through these calls because loading
/// the framework's sockets would add half again to its start.
/// </summary>
internal static partial class Unix
{
    private const int LocalFamily = 1;
    private const int StreamType = 1;
    private const int Interrupted = 4;

    /// <summary>The longest path of a socket, in bytes.</summary>
    public static int MaxSocketPath => OperatingSystem.IsLinux() ? 107 : 103;

    public static uint User => GetUser();

    public static bool Fits(string socketPath) => Encoding.UTF8.GetByteCount(socketPath) <= MaxSocketPath;

    /// <summary>Null if nothing listens there.</summary>
    public static SafeFileHandle? Connect(string path) =>
        Fits(path) && Open(path, isServer: false) is >= 0 and var socket ? new(socket, ownsHandle: true) : null;

    /// <summary>
    /// Makes a socket at a path that fits. Unlike the framework's, it does not delete
    /// that path when it closes, by which time that may be another's.
    /// </summary>
    public static int Bind(string path) =>
        Open(path, isServer: true) is >= 0 and var socket ? socket : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    /// <summary>Whether the process at the other end of a socket is this user's.</summary>
    public static bool IsOwnPeer(SafeHandle socket)
    {
        // Linux gives process, user and group, and macOS a version and then the user.
        var (level, option) = OperatingSystem.IsLinux() ? (1, 17) : (0, 1);
        var credentials = new uint[19];
        var length = credentials.Length * sizeof(uint);
        return GetSocketOption(DescriptorOf(socket), level, option, credentials, ref length) == 0 && credentials[1] == User;
    }

    public static bool WaitForInput(SafeHandle socket, TimeSpan patience)
    {
        // The descriptor, then the event of being readable.
        int[] request = [DescriptorOf(socket), 1];
        int ready;
        while ((ready = Poll(request, 1, (int)patience.TotalMilliseconds)) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
        {
        }

        return ready > 0;
    }

    public static void ShutDown(SafeHandle socket, bool inputToo) => _ = ShutDown(DescriptorOf(socket), inputToo ? 2 : 1);

    /// <summary>The owner and the kind of a name, which is not followed if it is a link. Null if there is no such name.</summary>
    public static (uint Owner, bool IsSocket)? Describe(string path)
    {
        const int CurrentFolder = -100, NoFollow = 0x100, TypeAndOwner = 0x1 | 0x8;
        var status = new byte[256];
        var (result, ownerAt, modeAt) = OperatingSystem.IsLinux() ? (Statx(CurrentFolder, path, NoFollow, TypeAndOwner, status), 20, 28)
            : (RuntimeInformation.ProcessArchitecture == Architecture.X64 ? Lstat64(path, status) : Lstat(path, status), 16, 4);
        return result == 0 ? (BitConverter.ToUInt32(status, ownerAt), (BitConverter.ToUInt16(status, modeAt) & 0xF000) == 0xC000) : null;
    }

    /// <summary>Leaves the terminal and the process group, so that what ends the starter does not end this process.</summary>
    [LibraryImport("libc", EntryPoint = "setsid")]
    public static partial int StartSession();

    private static int Open(string path, bool isServer)
    {
        const int CloseOnExec = 0x80000;

        // The family takes two bytes on Linux. On macOS it follows a length, which may be left at zero.
        var address = new byte[2 + MaxSocketPath + 1];
        address[OperatingSystem.IsLinux() ? 0 : 1] = LocalFamily;
        Encoding.UTF8.GetBytes(path, address.AsSpan(2));
        var socket = Socket(LocalFamily, StreamType | (OperatingSystem.IsLinux() ? CloseOnExec : 0), 0);
        if ((isServer ? Bind(socket, address, address.Length) : Connect(socket, address, address.Length)) == 0)
        {
            return socket;
        }

        _ = Close(socket);
        return -1;
    }

    private static int DescriptorOf(SafeHandle handle) => (int)handle.DangerousGetHandle();

    [LibraryImport("libc", EntryPoint = "geteuid")]
    private static partial uint GetUser();

    [LibraryImport("libc", EntryPoint = "socket")]
    private static partial int Socket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "connect")]
    private static partial int Connect(int socket, ReadOnlySpan<byte> address, int length);

    [LibraryImport("libc", EntryPoint = "bind", SetLastError = true)]
    private static partial int Bind(int socket, ReadOnlySpan<byte> address, int length);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int socket);

    [LibraryImport("libc", EntryPoint = "getsockopt")]
    private static partial int GetSocketOption(int socket, int level, int option, Span<uint> value, ref int length);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Span<int> requests, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "shutdown")]
    private static partial int ShutDown(int socket, int how);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "lstat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Lstat(string path, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "lstat64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Lstat64(string path, Span<byte> status);
}
