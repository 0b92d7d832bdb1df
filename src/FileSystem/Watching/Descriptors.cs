using System.Runtime.InteropServices;
using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Watching;

/// <summary>Waits on a Linux file descriptor, at no cost in CPU.</summary>
public static partial class Descriptors
{
    private const short Readable = 1;

    public static void WaitUntilReadable(int descriptor) => Wait(descriptor, Readable);

    /// <summary>Waits until the other end of a pipe or a terminal has gone.</summary>
    public static void WaitUntilClosed(int descriptor) => Wait(descriptor, events: 0);

    private static void Wait(int descriptor, short events)
    {
        var request = new PollRequest { Descriptor = descriptor, Events = events };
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
