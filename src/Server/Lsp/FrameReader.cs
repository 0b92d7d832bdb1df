using System.Globalization;
using System.Text;
using Wsd.FileSystem;

namespace Wsd.Server.Lsp;

internal enum FrameKind
{
    Message,

    /// <summary>Headers that give no length.</summary>
    Malformed,

    /// <summary>A body over the limit, of which only the start is kept.</summary>
    TooLarge,

    /// <summary>The input ended inside a frame.</summary>
    Truncated,
}

internal sealed record Frame(FrameKind Kind, byte[] Body);

/// <summary>Splits a stream at LSP's <c>Content-Length</c> headers. After anything wrong, it finds the next frame.</summary>
internal sealed class FrameReader(Stream input)
{
    private const string LengthHeader = "content-length:";

    // Only the end of a longer line is kept. A header may start there, after a body of the wrong length.
    private const int MaxLine = 1024;

    private readonly byte[] buffer = new byte[64 * 1024];
    private int start;
    private int end;

    /// <param name="first">A byte that has been taken from the input already.</param>
    public FrameReader(Stream input, byte first)
        : this(input) => buffer[end++] = first;

    /// <summary>The frames, up to the end of the input.</summary>
    public IEnumerable<Frame> ReadAll()
    {
        long? length = null;
        var hasHeaders = false;
        while (ReadLine(ref hasHeaders) is { } line)
        {
            if (line.Length > 0)
            {
                length = line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
                    ? ParseLength(line[(at + LengthHeader.Length)..])
                    : length;
                continue;
            }

            foreach (var frame in length is { } bytes ? ReadBody(bytes) : hasHeaders ? [new(FrameKind.Malformed, [])] : [])
            {
                yield return frame;
            }

            (length, hasHeaders) = (null, false);
        }

        if (hasHeaders)
        {
            yield return new(FrameKind.Truncated, []);
        }
    }

    private static long? ParseLength(string text) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? length : null;

    private IEnumerable<Frame> ReadBody(long length)
    {
        // The refusal goes out before the body is waited for. If its start comes later, that may yet tell whom it is for.
        var isRefused = length > Limits.MessageBytes;
        if (isRefused && start == end)
        {
            yield return new(FrameKind.TooLarge, []);
        }

        var body = new byte[isRefused ? 0 : length];
        for (var read = 0L; read < length;)
        {
            if (!Fill())
            {
                yield return new(FrameKind.Truncated, []);
                yield break;
            }

            var count = (int)Math.Min(end - start, length - read);
            if (!isRefused)
            {
                Array.Copy(buffer, start, body, read, count);
            }
            else if (read == 0)
            {
                yield return new(FrameKind.TooLarge, buffer[start..end]);
            }

            start += count;
            read += count;
        }

        if (!isRefused)
        {
            yield return new(FrameKind.Message, body);
        }
    }

    private string? ReadLine(ref bool sawText)
    {
        var line = "";
        while (Fill())
        {
            var newLine = Array.IndexOf(buffer, (byte)'\n', start, end - start);
            line += Encoding.Latin1.GetString(buffer, start, (newLine < 0 ? end : newLine) - start);
            line = line[Math.Max(0, line.Length - MaxLine)..];
            sawText |= !string.IsNullOrWhiteSpace(line);
            start = newLine < 0 ? end : newLine + 1;
            if (newLine >= 0)
            {
                return line.Trim();
            }
        }

        return null;
    }

    private bool Fill()
    {
        if (start == end)
        {
            try
            {
                (start, end) = (0, input.Read(buffer));
            }
            catch (Exception e) when (e is IOException or ObjectDisposedException)
            {
                return false;
            }
        }

        return start < end;
    }
}
