using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;
using Wsd.FileSystem;
using Wsd.Server.Lsp;

namespace Wsd.Server.Web;

/// <summary>One JSON-RPC message in each WebSocket message, with no headers.</summary>
internal sealed class WebSocketTransport : ITransport, IDisposable
{
    private const string KeySuffix = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private const int ChunkBytes = 16 * 1024;

    private readonly WebSocket socket;

    /// <summary>Accepts the upgrade, as RFC 6455 has it.</summary>
    [SuppressMessage("Security", "CA5350", Justification = "The protocol prescribes SHA-1, and keeps no secret with it.")]
    public WebSocketTransport(Stream stream, string key)
    {
        var proof = Convert.ToBase64String(SHA1.HashData(Encoding.ASCII.GetBytes(key + KeySuffix)));
        stream.Write(HttpResponse.Head("101 Switching Protocols", "Upgrade: websocket", "Connection: Upgrade", $"Sec-WebSocket-Accept: {proof}"));
        socket = WebSocket.CreateFromStream(stream, new() { IsServer = true, KeepAliveInterval = Timeout.InfiniteTimeSpan });
    }

    public IEnumerable<Frame> ReadAll()
    {
        while (Read() is { } frame)
        {
            yield return frame;
        }
    }

    public byte[] Encode(string json) => Encoding.UTF8.GetBytes(json);

    public void Write(byte[] encoded) => Send(() => socket.SendAsync(encoded, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None));

    public void Finish(int exitCode) =>
        Send(() => socket.CloseOutputAsync(
            exitCode < 0 ? WebSocketCloseStatus.EndpointUnavailable : WebSocketCloseStatus.NormalClosure, null, CancellationToken.None));

    public void Dispose() => socket.Dispose();

    private static bool IsLoss(Exception e) => e is WebSocketException or OperationCanceledException or ObjectDisposedException;

    private static void Send(Func<Task> send)
    {
        try
        {
            send().GetAwaiter().GetResult();
        }
        catch (Exception e) when (IsLoss(e))
        {
            throw new IOException(e.Message, e);
        }
    }

    /// <summary>Null at the end. Of a message over the limit only the start is kept, which may tell whom to refuse.</summary>
    private Frame? Read()
    {
        var (body, chunk, length) = (new ArrayBufferWriter<byte>(), new byte[ChunkBytes], 0L);
        try
        {
            while (socket.ReceiveAsync(chunk, CancellationToken.None).GetAwaiter().GetResult() is { MessageType: not WebSocketMessageType.Close } part)
            {
                length += part.Count;
                body.Write(chunk.AsSpan(0, length > Limits.MessageBytes ? 0 : part.Count));
                if (part.EndOfMessage)
                {
                    return length > Limits.MessageBytes
                        ? new(FrameKind.TooLarge, body.WrittenSpan[..ChunkBytes].ToArray())
                        : new(FrameKind.Message, body.WrittenSpan.ToArray());
                }
            }

            return null;
        }
        catch (Exception e) when (IsLoss(e))
        {
            return null;
        }
    }
}
