using System.Runtime.InteropServices;
using System.Text;

namespace Wsd.FileSystem.Watching;

/// <summary>
/// Folder events on Linux. The process has one inotify instance, because a user may usually have only
/// 128 and <see cref="FileSystemWatcher"/> takes one for each folder.
/// </summary>
internal sealed partial class Inotify : IFolderEvents
{
    private const int NonBlockingCloseOnExec = 0x800 | 0x80000;

    // Modified, attributes, moved out and in, created, deleted, self deleted, self moved; folders only.
    private const uint Events = 0x2 | 0x4 | 0x40 | 0x80 | 0x100 | 0x200 | 0x400 | 0x800 | 0x1000000;

    private const int Overflow = -1;
    private const int HeaderBytes = 16;

    private readonly int instance = Init(NonBlockingCloseOnExec);
    private readonly Dictionary<int, List<Action<string?>>> listeners = [];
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

    public IDisposable? Watch(string folder, Action<string?> changed)
    {
        lock (gate)
        {
            // The kernel gives one descriptor for one folder, however often it is asked.
            var descriptor = AddWatch(instance, folder, Events);
            if (descriptor < 0)
            {
                return null;
            }

            (CollectionsMarshal.GetValueRefOrAddDefault(listeners, descriptor, out _) ??= []).Add(changed);
            return new Registration(this, descriptor, changed);
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            for (nint length; (length = Read(instance, buffer, buffer.Length)) > 0;)
            {
                Deliver(buffer.AsSpan(0, (int)length));
            }
        }
    }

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
            var nameBytes = MemoryMarshal.Read<int>(events[12..]);
            var name = nameBytes == 0 ? null : Encoding.UTF8.GetString(events.Slice(HeaderBytes, nameBytes).TrimEnd((byte)0));
            events = events[(HeaderBytes + nameBytes)..];
            foreach (var changed in descriptor == Overflow ? listeners.Values.SelectMany(all => all) : listeners.GetValueOrDefault(descriptor, []))
            {
                changed(name);
            }
        }
    }

    private void Remove(int descriptor, Action<string?> changed)
    {
        lock (gate)
        {
            if (listeners.TryGetValue(descriptor, out var all) && all.Remove(changed) && all.Count == 0)
            {
                listeners.Remove(descriptor);
                _ = RemoveWatch(instance, descriptor);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "inotify_init1")]
    private static partial int Init(int flags);

    [LibraryImport("libc", EntryPoint = "inotify_add_watch", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddWatch(int instance, string path, uint events);

    [LibraryImport("libc", EntryPoint = "inotify_rm_watch")]
    private static partial int RemoveWatch(int instance, int descriptor);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int file, Span<byte> buffer, nint count);

    private sealed class Registration(Inotify owner, int descriptor, Action<string?> changed) : IDisposable
    {
        public void Dispose() => owner.Remove(descriptor, changed);
    }
}
