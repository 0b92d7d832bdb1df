using System.Collections.Concurrent;
using System.Text;
using Wsd.FileSystem;

namespace Wsd.Server.Lsp;

/// <summary>Writes frames in order, on a thread of its own, so that a client that is slow to read holds nobody up.</summary>
internal sealed class FrameWriter : IDisposable
{
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<byte[]> queue = [];
    private readonly ITransport transport;
    private readonly Thread thread;
    private readonly Action<string> broken;
    private long queuedBytes;

    /// <param name="broken">Is told why, when nothing more can be sent.</param>
    public FrameWriter(ITransport transport, Action<string> broken)
    {
        (this.transport, this.broken) = (transport, broken);
        thread = new(Drain) { IsBackground = true, Name = "output" };
        thread.Start();
    }

    public UriMap Map { get; init; } = UriMap.None;

    /// <summary>What the transport is told after the last frame.</summary>
    public int ExitCode { get; set; }

    public static byte[] Frame(string json)
    {
        var length = Encoding.UTF8.GetByteCount(json);
        var header = $"Content-Length: {length}\r\n\r\n";
        var frame = new byte[header.Length + length];
        Encoding.UTF8.GetBytes(json, frame.AsSpan(Encoding.UTF8.GetBytes(header, frame)));
        return frame;
    }

    public void Send(string json)
    {
        var frame = transport.Encode(Map.ToClient(json));
        if (Interlocked.Add(ref queuedBytes, frame.Length) > Limits.QueuedOutputBytes)
        {
            broken($"the client has left more than {Limits.QueuedOutputBytes / Limits.MiB} MiB unread");
            return;
        }

        lock (queue)
        {
            if (!queue.IsAddingCompleted)
            {
                queue.TryAdd(frame);
            }
        }
    }

    /// <summary>Waits a while for what is queued to be read. Anything sent later is dropped.</summary>
    public void Dispose()
    {
        lock (queue)
        {
            queue.CompleteAdding();
        }

        thread.Join(LastWrites);
    }

    private void Drain()
    {
        try
        {
            foreach (var frame in queue.GetConsumingEnumerable())
            {
                transport.Write(frame);
                Interlocked.Add(ref queuedBytes, -frame.Length);
            }

            transport.Finish(ExitCode);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            broken("the output is closed");
        }
    }
}
