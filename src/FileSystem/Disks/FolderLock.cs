using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Wsd.FileSystem.Disks;

/// <summary>
/// Keeps other writers, in this process or another, out of a folder. It leaves no lock file in the
/// user's tree, and the system releases it if its holder is killed.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private const int ExclusiveWithoutWaiting = 2 | 4;
    private const int Unlock = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly SafeFileHandle? handle;
    private readonly Mutex? mutex;

    public FolderLock(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            mutex = new Mutex(initiallyOwned: false, "wsd-" + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(folder.ToUpperInvariant()))));
        }
        else
        {
            handle = Libc.OpenFolder(folder);
        }

        if (!SpinWait.SpinUntil(TryTake, Patience))
        {
            handle?.Dispose();
            mutex?.Dispose();
            throw new WsdException(ErrorCode.Conflict, $"{folder}: another program has held this folder's lock for {Patience.TotalSeconds} seconds");
        }
    }

    /// <summary>Whether every other writer on this machine is kept out. A file system may have no locks, and a mutex holds for one session only.</summary>
    public bool IsMachineWide { get; private set; }

    /// <summary>Makes a rename in the folder survive a power cut, where the system can.</summary>
    public void Flush()
    {
        if (handle is not null)
        {
            _ = Libc.Fsync(handle);
        }
    }

    public void Dispose()
    {
        if (handle is not null)
        {
            // Closing alone would leave the lock with a child process that is just being started.
            _ = Libc.Flock(handle, Unlock);
            handle.Dispose();
        }

        mutex?.ReleaseMutex();
        mutex?.Dispose();
    }

    private bool TryTake()
    {
        if (handle is not null)
        {
            // A file system without locks fails in another way; the write then goes ahead without one.
            var busy = OperatingSystem.IsLinux() ? 11 : 35;
            IsMachineWide = Libc.Flock(handle, ExclusiveWithoutWaiting) == 0;
            return IsMachineWide || Marshal.GetLastPInvokeError() != busy;
        }

        try
        {
            return mutex!.WaitOne(0);
        }
        catch (AbandonedMutexException)
        {
            return true;
        }
    }
}
