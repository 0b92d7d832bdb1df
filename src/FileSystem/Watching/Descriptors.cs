using System.Runtime.InteropServices;
using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Watching;

/// <summary>Waits on a Linux file descriptor, at no cost in CPU.</summary>
public static partial class Descriptors
{
    private const short Readable = 1;

    public static void WaitUntilReadable(int descriptor)
    {
        var request = new PollRequest { Descriptor = descriptor, Events = Readable };
        while (Poll(ref request, 1, timeout: -1) < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted)
        {
        }
    }

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(ref PollRequest requests, nuint count, int timeout);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
