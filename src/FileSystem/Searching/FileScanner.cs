using System.Text;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Listing;

namespace Wsd.FileSystem.Searching;

/// <summary>
/// Reads files for one thread of a search. Most files hold no match, so each is first looked through in blocks that
/// stay in the processor's cache. Only one that may match is decoded whole.
/// </summary>
internal sealed class FileScanner(TextQuery query, CancellationToken cancellation)
{
    private const int BlockBytes = 64 * 1024;

    private readonly byte[] block = new byte[BlockBytes];
    private readonly char[] scratch = new char[BlockBytes];

    /// <summary>The file's text. Null if it cannot match, is binary, or is gone.</summary>
    /// <param name="encoding">What it is in, unless it starts with a byte order mark.</param>
    /// <exception cref="IOException">It cannot be read. The message leaves out the path.</exception>
    public string? Read(string path, Encoding encoding)
    {
        using var file = Folders.Open(path) ?? (Folders.At(path) is FileEntry ? throw new IOException("it cannot be opened") : null);
        try
        {
            return file is not null && MayMatch(file, encoding) && Decode(file, encoding) is var text && !text.Contains('\0') ? text : null;
        }
        catch (Exception e) when (e is NotSupportedException or UnauthorizedAccessException || (Disk.IsFailure(e) && Folders.At(path) is not FileEntry))
        {
            // It has just become a folder or a pipe.
            return null;
        }
    }

    private static string Decode(SafeFileHandle file, Encoding encoding)
    {
        var length = RandomAccess.GetLength(file);
        var bytes = length <= Limits.SearchedFileBytes ? GC.AllocateUninitializedArray<byte>((int)length) : throw TooLarge();
        var content = bytes.AsSpan(0, Fill(file, bytes, offset: 0));
        return MarkOf(content) is { } marked ? marked.GetString(content[marked.Preamble.Length..]) : encoding.GetString(content);
    }

    private static IOException TooLarge() => new($"it may match, but is larger than the limit of {Limits.SearchedFileBytes / Limits.MiB} MiB");

    private static Encoding? MarkOf(ReadOnlySpan<byte> start) =>
        start switch { [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8, [0xFF, 0xFE, ..] => Encoding.Unicode, [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode, _ => null };

    private static int Fill(SafeFileHandle file, Span<byte> buffer, long offset)
    {
        var filled = 0;
        while (filled < buffer.Length && RandomAccess.Read(file, buffer[filled..], offset + filled) is > 0 and var read)
        {
            filled += read;
        }

        return filled;
    }

    private bool MayMatch(SafeFileHandle file, Encoding encoding)
    {
        for (var offset = 0L; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = block.AsSpan(0, Fill(file, block, offset));
            if (offset == 0)
            {
                var mark = MarkOf(bytes);
                encoding = mark ?? encoding;
                var isBinary = encoding is not UnicodeEncoding && bytes.Contains((byte)0);
                if (isBinary || encoding is not UTF8Encoding || query.SpansLines)
                {
                    return !isBinary;
                }
            }

            var isLast = bytes.Length < block.Length;
            var lines = isLast ? bytes : bytes[..(bytes.LastIndexOf((byte)'\n') + 1)];
            if (query.MayMatch(offset == 0 && MarkOf(lines) is { } marked ? lines[marked.Preamble.Length..] : lines, scratch, cancellation))
            {
                return true;
            }

            if (isLast)
            {
                return false;
            }

            if (lines.IsEmpty)
            {
                // One line fills the block.
                return true;
            }

            offset += lines.Length;
        }
    }
}
