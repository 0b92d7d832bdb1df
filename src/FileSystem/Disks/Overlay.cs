using System.Text;

namespace Wsd.FileSystem.Disks;

/// <summary>The disk as it would be if an editor saved all that it has open.</summary>
/// <param name="textAt">The text that is open at a path, if any is.</param>
public sealed class Overlay(Disk disk, Func<string, string?> textAt) : IFileSource
{
    // Decoding takes one mark off the front, so with one put there, every offset stays the editor's.
    public byte[]? Read(string path, int maxBytes) => textAt(path) is not { } text ? disk.Read(path, maxBytes)
        : Encoding.UTF8.GetByteCount(text) <= maxBytes ? [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]
        : throw Disk.TooLarge(maxBytes);

    public string RealPath(string path) => disk.RealPath(path);

    public string? LinkTarget(string path) => Disk.LinkTarget(path);

    public bool IsFolder(string path) => disk.IsFolder(path);

    public bool IsFile(string path) => textAt(path) is not null || disk.IsFile(path);
}
