using System.Buffers.Text;
using System.Text;
using Wsd.FileSystem;

namespace Wsd.Server.Proxy.Relaying;

/// <summary>A frame as it came, headers included. It is valid until the next one is read.</summary>
internal readonly ref struct RawFrame(ReadOnlySpan<byte> bytes, int headerLength)
{
    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public ReadOnlySpan<byte> Body => Bytes[headerLength..];
}

/// <summary>Copies one side's output to the other, frame by frame. What is no frame, or too large to look into, is copied all the same.</summary>
/// <param name="takesOver">Sees each frame first, and says whether it has dealt with it.</param>
internal sealed class Relay(Stream input, Outlet outlet, Func<RawFrame, bool> takesOver)
{
    private const int BufferSize = 64 * 1024;
    private const int MaxHeaders = 8 * 1024;

    private byte[] buffer = new byte[BufferSize];
    private int start;
    private int end;

    private static ReadOnlySpan<byte> LengthHeader => "content-length:"u8;

    private Span<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>Returns at the end of the input.</summary>
    public void Run()
    {
        while (ReadHeaders() is > 0 and var headers)
        {
            var body = LengthIn(Unread[..headers]);
            if (body is <= Limits.MessageBytes && Fill(headers + (int)body) && takesOver(new(Unread[..(headers + (int)body)], headers)))
            {
                start += headers + (int)body;
                outlet.Flush();
            }
            else
            {
                Copy(headers + (body ?? 0));
            }
        }

        Copy(Unread.Length);
    }

    private static long? LengthIn(ReadOnlySpan<byte> headers)
    {
        for (var at = headers.Length - LengthHeader.Length; at >= 0; at--)
        {
            if (headers[at] is (byte)'C' or (byte)'c' && Ascii.EqualsIgnoreCase(headers.Slice(at, LengthHeader.Length), LengthHeader))
            {
                return Utf8Parser.TryParse(headers[(at + LengthHeader.Length)..].TrimStart(" \t"u8), out long length, out _)
                    && length is >= 0 and < long.MaxValue / 2
                    ? length
                    : null;
            }
        }

        return null;
    }

    /// <summary>How many bytes there are up to and with the next empty line. Zero if the input ends first.</summary>
    private int ReadHeaders()
    {
        for (var line = 0; ;)
        {
            var length = Unread[line..].IndexOf((byte)'\n');
            if (length == 0 || (length == 1 && Unread[line] == '\r'))
            {
                return line + length + 1;
            }

            if (length > 0)
            {
                line += length + 1;
            }
            else if (Unread.Length > 2 * MaxHeaders)
            {
                // Stray output. Headers may yet begin near its end.
                Copy(Unread.Length - MaxHeaders);
                line = 0;
            }
            else if (!Fill(Unread.Length + 1))
            {
                return 0;
            }
        }
    }

    private void Copy(long count)
    {
        using (outlet.Reserve())
        {
            while (count > 0 && Fill(1))
            {
                var part = (int)Math.Min(count, Unread.Length);
                outlet.Write(Unread[..part]);
                start += part;
                count -= part;
            }
        }
    }

    /// <summary>Reads until so many bytes are at hand in one piece, and says whether they came.</summary>
    private bool Fill(int count)
    {
        if (start == end || start + count > buffer.Length)
        {
            // One large message does not keep its memory.
            var next = count > buffer.Length || (start == end && buffer.Length > Limits.MiB) ? new byte[Math.Max(count, BufferSize)] : buffer;
            Unread.CopyTo(next);
            (buffer, start, end) = (next, 0, end - start);
        }

        try
        {
            while (Unread.Length < count && input.Read(buffer.AsSpan(end)) is > 0 and var read)
            {
                end += read;
            }
        }
        catch (IOException)
        {
            // An input that breaks has ended.
        }

        return Unread.Length >= count;
    }
}
