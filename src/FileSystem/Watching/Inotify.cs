using System.Runtime.InteropServices;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Watching;

/// <summary>
/// Folder events on Linux. The process has one inotify instance, because a user may usually have only
/// 128 and <see cref="FileSystemWatcher"/> takes one for each folder.
/// </summary>
internal sealed partial class Inotify : IFolderEvents
{

    private const uint WrittenOrAttributes = 0x2 | 0x4;
    private const uint ClosedByWriter = 0x8;
    private const uint Created = 0x100;

    // Moved out, moved in or deleted; and the folder itself deleted, moved or unmounted.
    private const uint MovedOrGone = 0x40 | 0x80 | 0x200 | 0x400 | 0x800 | 0x2000;
    private const uint Overflowed = 0x4000;
    private const uint IsFolder = 0x40000000;

    // Only if it is a folder, and nothing about files that are deleted but still open.
    private const uint Request = WrittenOrAttributes | ClosedByWriter | Created | MovedOrGone | 0x1000000 | 0x4000000;

    private const int HeaderBytes = 16;
    private const int LargestEvent = HeaderBytes + 256;

    private readonly int instance = Init(Libc.LinuxNonBlocking | Libc.CloseOnExec);
    private readonly Dictionary<int, List<Action<string?, Hint>>> listeners = [];
    private readonly byte[] buffer = new byte[16 * 1024];
    private readonly Lock gate = new();

    private Inotify()
    {
        if (instance >= 0)
        {
            new Thread(Listen) { IsBackground = true, Name = "inotify" }.Start();
        }
    }

    public static Inotify Shared { get; } = new();

    public bool CanFlush => true;

    public IDisposable? Watch(string folder, Action<string?, Hint> heard)
    {
        lock (gate)
        {
            // The kernel gives one descriptor for one folder, however often it is asked.
            var descriptor = AddWatch(instance, Libc.Bytes(folder), Request);
            if (descriptor < 0)
            {
                return null;
            }

            (CollectionsMarshal.GetValueRefOrAddDefault(listeners, descriptor, out _) ??= []).Add(heard);
            return new Release(() => Remove(descriptor, heard));
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            // A read that leaves room has emptied the queue. Going on would never end while somebody keeps writing.
            for (var length = buffer.Length; length > buffer.Length - LargestEvent;)
            {
                length = (int)Math.Max(0, Read(instance, buffer, buffer.Length));
                Deliver(buffer.AsSpan(0, length));
            }
        }
    }

    private static Hint HintOf(uint mask) =>
        (mask & Overflowed) != 0 ? Hint.Lost
        : (mask & (Created | IsFolder)) == Created ? Hint.Replaced | Hint.Opened
        : (mask & (Created | MovedOrGone)) != 0 ? Hint.Replaced
        : (mask & WrittenOrAttributes) != 0 ? Hint.Changed
        : (mask & ClosedByWriter) != 0 ? Hint.Closed
        : Hint.None;

    private void Listen()
    {
        while (true)
        {
            Descriptors.WaitUntilReadable(instance);
            Flush();
        }
    }

    private void Deliver(ReadOnlySpan<byte> events)
    {
        while (!events.IsEmpty)
        {
            var descriptor = MemoryMarshal.Read<int>(events);
            var hint = HintOf(MemoryMarshal.Read<uint>(events[4..]));
            var nameBytes = MemoryMarshal.Read<int>(events[12..]);
            var name = nameBytes == 0 ? null : RawNames.Decode(events.Slice(HeaderBytes, nameBytes).TrimEnd((byte)0));
            events = events[(HeaderBytes + nameBytes)..];
            foreach (var heard in hint == Hint.Lost ? listeners.Values.SelectMany(all => all)
                : hint == Hint.None ? []
                : listeners.GetValueOrDefault(descriptor, []))
            {
                heard(name, hint);
            }
        }
    }

    private void Remove(int descriptor, Action<string?, Hint> heard)
    {
        lock (gate)
        {
            if (listeners.TryGetValue(descriptor, out var all) && all.Remove(heard) && all.Count == 0)
            {
                listeners.Remove(descriptor);
                _ = RemoveWatch(instance, descriptor);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "inotify_init1")]
    private static partial int Init(int flags);

    [LibraryImport("libc", EntryPoint = "inotify_add_watch")]
    private static partial int AddWatch(int instance, ReadOnlySpan<byte> path, uint events);

    [LibraryImport("libc", EntryPoint = "inotify_rm_watch")]
    private static partial int RemoveWatch(int instance, int descriptor);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int file, Span<byte> buffer, nint count);
}
