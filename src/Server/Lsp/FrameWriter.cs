using System.Collections.Concurrent;
using System.Text;
using Wsd.FileSystem;

namespace Wsd.Server.Lsp;

/// <summary>Writes frames in order, on a thread of its own, so that a client that is slow to read holds nobody up.</summary>
internal sealed class FrameWriter : IDisposable
{
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<byte[]> queue = [];
    private readonly Thread thread;
    private readonly Action<string> broken;
    private long queuedBytes;

    /// <param name="broken">Is told why, when nothing more can be sent.</param>
    public FrameWriter(Stream output, Action<string> broken)
    {
        this.broken = broken;
        thread = new(() => Drain(output)) { IsBackground = true, Name = "output" };
        thread.Start();
    }

    public static byte[] Frame(string json) => Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");

    public void Send(string json)
    {
        var frame = Frame(json);
        if (Interlocked.Add(ref queuedBytes, frame.Length) > Limits.QueuedOutputBytes)
        {
            broken($"the client has left more than {Limits.QueuedOutputBytes / Limits.MiB} MiB unread");
            return;
        }

        lock (queue)
        {
            _ = queue.IsAddingCompleted || queue.TryAdd(frame);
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

    private void Drain(Stream output)
    {
        try
        {
            foreach (var frame in queue.GetConsumingEnumerable())
            {
                output.Write(frame);
                output.Flush();
                Interlocked.Add(ref queuedBytes, -frame.Length);
            }
        }
        catch (IOException)
        {
            broken("the output is closed");
        }
    }
}
