using System.Text;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Daemon;

/// <summary>The private folder, in a state folder, through which its one daemon is chosen and found.</summary>
internal sealed class DaemonFolder(string stateFolder)
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public string StateFolder => stateFolder;

    public string Location { get; } = Path.Join(stateFolder, "daemon");

    /// <summary>The socket or pipe that a daemon last listened on. It may have been killed since.</summary>
    public string? Address
    {
        get
        {
            try
            {
                return Disk.ReadStart(AddressFile, 4096) is { } bytes ? Encoding.UTF8.GetString(bytes).TrimEnd('\n') : null;
            }
            catch (WsdException)
            {
                return null;
            }
        }
    }

    private string AddressFile => Path.Join(Location, "address");

    /// <summary>
    /// Makes a folder that only this user can enter. One that exists must be this
    /// user's, and closed to others' writing; it is left as it is.
    /// </summary>
    public static void EnsureOwn(string folder)
    {
        Disk.Changing(folder, () => OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, Private));
        if (FlawOf(folder) is { } flaw)
        {
            throw new WsdException(ErrorCode.NoPermission, flaw);
        }
    }

    /// <summary>Why a socket would not be safe in a folder that exists, and how to mend that.</summary>
    public static string? FlawOf(string folder) => OperatingSystem.IsWindows() ? null
        : Unix.Describe(new Disk().RealPath(folder))?.Owner != Unix.User ? $"{folder}: this folder belongs to another user. Use one of your own."
        : File.GetUnixFileMode(folder) is var mode && (mode & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0 && !mode.HasFlag(UnixFileMode.StickyBit)
            ? $"{folder}: other users can write to this folder, and so could replace the socket. Run 'chmod go-w' on it, or use another."
        : null;

    /// <summary>Held by the daemon for as long as it runs. Null if another has it.</summary>
    public IDisposable? TryOwn() => TryLock("daemon.lock");

    /// <summary>Held by the one client that is starting a daemon. Null if another has it.</summary>
    public IDisposable? TryStart() => TryLock("start.lock");

    public void Publish(string address) => new Disk().Write(AddressFile, Encoding.UTF8.GetBytes(address + "\n"), overwrite: true);

    /// <summary>If the state folder was deleted under this daemon, the address may be its successor's, and stays.</summary>
    public void Withdraw()
    {
        using var successor = Line.TryOpen(this, Handshake.ForStatus);
        if (successor is null && Address is not null)
        {
            File.Delete(AddressFile);
        }
    }

    // The system lets go of it when its holder is killed. The file stays, since two could otherwise lock two files of one name.
    private FileStream? TryLock(string name)
    {
        EnsureOwn(Location);
        var path = Path.Join(Location, name);
        return Disk.Changing(path, () =>
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException e) when (IsBusy(e))
            {
                return null;
            }
        });
    }

    private static bool IsBusy(IOException e) => e.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
