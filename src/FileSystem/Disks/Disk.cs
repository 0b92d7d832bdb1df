using System.IO.Abstractions;

namespace Wsd.FileSystem.Disks;

/// <summary>The machine's files. Tests pass in an <see cref="IFileSystem"/> that fails on demand.</summary>
public sealed class Disk(IFileSystem files) : IFileSource
{
    public Disk()
        : this(new System.IO.Abstractions.FileSystem())
    {
    }

    public IFileSystem Files => files;

    public bool IsFolder(string path) => files.Directory.Exists(path);

    public bool IsFile(string path) => files.File.Exists(path);

    public string RealPath(string path) => SymbolicLinks.Resolve(path, LinkTarget);

    public byte[]? Read(string path, int maxBytes) => Open(path, stream =>
        stream.Length <= maxBytes ? ReadUpTo(stream, (int)stream.Length) : throw TooLarge(maxBytes));

    /// <summary>As <see cref="Read"/>, but only the first bytes, however large the file is.</summary>
    public byte[]? ReadStart(string path, int count) => Open(path, stream => ReadUpTo(stream, count));

    /// <summary>The entries of a folder, in order of name. One that cannot be listed has none.</summary>
    public IReadOnlyList<IFileSystemInfo> List(string folder)
    {
        try
        {
            return IsFolder(folder) ? [.. files.DirectoryInfo.New(folder).GetFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal)] : [];
        }
        catch (Exception e) when (IsFailure(e))
        {
            return [];
        }
    }

    /// <summary>Where a symbolic link points, as written in it. Null for anything else.</summary>
    public string? LinkTarget(string path)
    {
        try
        {
            return files.FileInfo.New(path).LinkTarget;
        }
        catch (Exception e) when (IsFailure(e))
        {
            return null;
        }
    }

    /// <summary>Runs a change, and turns the system's refusal into one that names <paramref name="path"/>.</summary>
    public static T Changing<T>(string path, Func<T> change)
    {
        try
        {
            return change();
        }
        catch (Exception e) when (IsFailure(e))
        {
            var refusal = Explain(e);
            throw new WsdException(refusal.Code, $"{path}: cannot be written: {refusal.Message}", e);
        }
    }

    internal static WsdException TooLarge(int maxBytes) =>
        new(ErrorCode.LimitExceeded, $"the file is larger than the limit of {maxBytes / Limits.MiB} MiB");

    internal static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    private static WsdException Explain(Exception e) => e is UnauthorizedAccessException
        ? new(ErrorCode.NoPermission, "permission denied", e)
        : new(ErrorCode.IoError, e.Message.Split(" : '")[0], e);

    private byte[]? Open(string path, Func<Stream, byte[]> read)
    {
        try
        {
            // Most files that are asked for do not exist, and the first exception costs milliseconds.
            var attributes = files.FileInfo.New(path).Attributes;
            if ((int)attributes == -1)
            {
                return null;
            }

            // Opening a pipe would wait for a writer for ever.
            if (attributes.HasFlag(FileAttributes.Directory) || Libc.Status(path) is { IsRegularFile: false })
            {
                throw new WsdException(ErrorCode.NotAFile, "this is not a regular file");
            }

            using var stream = files.FileStream.New(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return read(stream);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or PathTooLongException)
        {
            return null;
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Explain(e);
        }
    }

    private static byte[] ReadUpTo(Stream stream, int count)
    {
        var bytes = new byte[count];
        var read = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return read == count ? bytes : bytes[..read];
    }
}
