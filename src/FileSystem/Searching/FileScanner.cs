using System.Text;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Searching;

/// <summary>
/// Searches files for one thread. Most files hold no match, so each is first looked through in blocks that stay in the
/// processor's cache. Only one that may match is decoded whole.
/// </summary>
internal sealed class FileScanner(TextQuery query, int limit, CancellationToken cancellation)
{
    private const int BlockBytes = 64 * 1024;

    private readonly byte[] block = new byte[BlockBytes];
    private readonly char[] scratch = new char[BlockBytes];

    /// <summary>Null if the file cannot match, is binary, or is gone.</summary>
    /// <exception cref="IOException">It cannot be read. The message leaves out the path.</exception>
    public FileMatches? Search(SearchedFile searched)
    {
        if (searched.OpenText is { } open)
        {
            return new(open, query, limit, cancellation);
        }

        using var file = Folders.Open(searched.RealPath) ?? (Folders.At(searched.RealPath) is FileEntry ? throw new IOException("it cannot be opened") : null);
        try
        {
            return file is not null && MayMatch(file, searched) ? SearchWhole(file, searched.Encoding) : null;
        }
        catch (Exception e) when (e is NotSupportedException or UnauthorizedAccessException
            || (Disk.IsFailure(e) && Folders.At(searched.RealPath) is not FileEntry))
        {
            // It has just become a folder or a pipe.
            return null;
        }
    }

    private FileMatches? SearchWhole(SafeFileHandle file, string configured)
    {
        var length = RandomAccess.GetLength(file);
        var bytes = length <= Limits.SearchedFileBytes ? GC.AllocateUninitializedArray<byte>((int)length)
            : throw new IOException($"it may match, but is larger than the limit of {Limits.SearchedFileBytes / Limits.MiB} MiB");
        var content = bytes.AsSpan(0, Disk.Fill(file, bytes, offset: 0));
        var encoding = FileEncoding.Detect(content, configured);
        var exact = encoding.Decode(content);
        var text = exact ?? TextEncodings.Get(encoding.Id).GetString(content[(content.StartsWith(encoding.Mark) ? encoding.Mark.Length : 0)..]);
        return text.Contains('\0') ? null : new(text, query, limit, cancellation) { IsLossy = exact is null };
    }

    private bool MayMatch(SafeFileHandle file, SearchedFile searched)
    {
        for (var offset = 0L; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = block.AsSpan(0, Disk.Fill(file, block, offset));
            if (offset == 0 && (bytes.Contains((byte)0) || bytes is [0xFE or 0xFF, ..] || query.SpansLines))
            {
                return !FileEncoding.Detect(bytes, TextEncodings.Utf8).SeemsBinary(bytes);
            }

            // One line may fill the block. Working out a file's encoding takes longer than looking through it, so that waits until it matters.
            var isLast = bytes.Length < block.Length;
            var lines = isLast ? bytes : bytes[..(bytes.LastIndexOf((byte)'\n') + 1)];
            var text = offset == 0 && lines.StartsWith(Encoding.UTF8.Preamble) ? lines[Encoding.UTF8.Preamble.Length..] : lines;
            if ((lines.IsEmpty && !isLast) || query.MayMatch(text, scratch, cancellation)
                || (!query.IsPlainAscii && !Ascii.IsValid(lines) && searched.Encoding is not (TextEncodings.Utf8 or TextEncodings.Utf8WithMark)))
            {
                return true;
            }

            if (isLast)
            {
                return false;
            }

            offset += lines.Length;
        }
    }
}
