using System.Collections.Concurrent;
using Wsd.FileSystem;
using Wsd.Server.Lsp;

namespace Wsd.Server.Proxy.Relaying;

/// <summary>
/// The way to one side. What is relayed waits for that side to read, which slows the sender down. What the proxy says
/// itself is queued, because the thread that says it may be the one that the same side is waiting for.
/// </summary>
/// <param name="overflowed">Is told when the side has stopped reading, and too much is queued.</param>
internal sealed class Outlet(Stream output, Action overflowed)
{
    private readonly Lock writing = new();
    private readonly ConcurrentQueue<byte[]> queue = [];
    private long queuedBytes;
    private long steps;
    private bool isClosed;

    /// <summary>Grows as writes begin and end, so it is odd during one.</summary>
    public long Steps => Interlocked.Read(ref steps);

    /// <summary>Keeps the queue from cutting into a frame that is written in parts.</summary>
    public Lock.Scope Reserve()
    {
        var scope = writing.EnterScope();
        Flush();
        return scope;
    }

    /// <summary>Writes at once. The caller has reserved the outlet.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        Interlocked.Increment(ref steps);
        try
        {
            if (!isClosed)
            {
                output.Write(bytes);
            }
        }
        catch (IOException)
        {
            // The side is gone or going, and its end is noticed elsewhere.
            isClosed = true;
        }

        Interlocked.Increment(ref steps);
    }

    public void Post(string json) => Post(FrameWriter.Frame(json));

    /// <summary>Queues a frame, which goes out before anything that is relayed later.</summary>
    public void Post(byte[] frame)
    {
        var queued = Interlocked.Add(ref queuedBytes, frame.Length);
        if (queued > Limits.QueuedOutputBytes)
        {
            overflowed();
            return;
        }

        queue.Enqueue(frame);
        if (queued == frame.Length)
        {
            ThreadPool.QueueUserWorkItem(_ => FlushAll());
        }
    }

    /// <summary>Waits until what is queued has been written.</summary>
    public void Flush()
    {
        lock (writing)
        {
            while (queue.TryDequeue(out var frame))
            {
                Write(frame);
                Interlocked.Add(ref queuedBytes, -frame.Length);
            }
        }
    }

    public void Close()
    {
        using (Reserve())
        {
            isClosed = true;
            output.Dispose();
        }
    }

    // A frame is counted just before it is queued, and only the first of several starts a flush.
    private void FlushAll()
    {
        while (Interlocked.Read(ref queuedBytes) is > 0 and <= Limits.QueuedOutputBytes)
        {
            Flush();
        }
    }
}
