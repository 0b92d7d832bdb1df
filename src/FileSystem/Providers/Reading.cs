using System.Security.Cryptography;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>Reading from any provider, and telling a file's versions apart.</summary>
public static class Reading
{
    /// <summary>The most that is read at once: in base64, it just fits into one message.</summary>
    public const int MaxBytes = (Limits.MessageBytes / 4 * 3) - Limits.MiB;

    public static async Task<FileStat> RequireAsync(this FileProvider provider, ResourceUri uri, CancellationToken cancellation) =>
        await provider.StatAsync(uri, cancellation) ?? throw Refusals.Missing(uri);

    /// <summary>Goes by no size that was seen earlier, since the file may have been replaced by a longer one.</summary>
    public static async Task<byte[]> ReadWholeAsync(this FileProvider provider, ResourceUri file, int maxBytes, CancellationToken cancellation) =>
        await provider.ReadAsync(file, 0, maxBytes + 1, cancellation) is var content && content.Length <= maxBytes
            ? content
            : throw Refusals.TooLarge(file, maxBytes);

    public static byte[] Slice(byte[] content, long offset, int length) =>
        offset >= content.Length ? [] : content.AsSpan((int)offset, (int)Math.Min(length, content.Length - offset)).ToArray();

    /// <summary>It comes from the content, because size and time miss a write of the same size within one tick of the clock.</summary>
    public static string EtagOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content).AsSpan(0, 16));

    /// <summary>For a file that is too large to be read at once, size and time have to do. Null for any other.</summary>
    public static string? EtagOfLarge(FileStat stat) => stat.Size > MaxBytes ? $"{stat.Size:x}-{stat.Modified?.UtcTicks:x}" : null;
}
