using System.IO.Abstractions;
using Microsoft.Win32.SafeHandles;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Disks;

/// <summary>The machine's files.</summary>
public sealed class Disk : IFileSource
{
    /// <summary>
    /// What every change goes through, so that tests can make it fail at any step. Reads do not, because
    /// loading it would add a tenth to a run that only reads.
    /// </summary>
    public IFileSystem Files { get => field ??= new System.IO.Abstractions.FileSystem(); init; }

    public bool IsFolder(string path) => Directory.Exists(path);

    public bool IsFile(string path) => File.Exists(path);

    public string RealPath(string path) => SymbolicLinks.Resolve(path, LinkTarget);

    string? IFileSource.LinkTarget(string path) => LinkTarget(path);

    public byte[]? Read(string path, int maxBytes) => ReadUpTo(path, maxBytes, isLimit: true);

    /// <summary>As <see cref="Read"/>, but only the first bytes, however large the file is.</summary>
    public static byte[]? ReadStart(string path, int count) => ReadUpTo(path, count, isLimit: false);

    /// <summary>The same, from an offset.</summary>
    public static byte[]? ReadRange(string path, long offset, int count) => ReadUpTo(path, count, isLimit: false, offset);

    /// <summary>The entries of a folder, in order of name. One that cannot be listed has none.</summary>
    public static IReadOnlyList<FileSystemInfo> List(string folder)
    {
        try
        {
            return Directory.Exists(folder) ? [.. new DirectoryInfo(folder).GetFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal)] : [];
        }
        catch (Exception e) when (IsFailure(e))
        {
            return [];
        }
    }

    /// <summary>Where a symbolic link points, as written in it. Null for anything else.</summary>
    public static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception e) when (IsFailure(e))
        {
            return null;
        }
    }

    /// <summary>Runs a change, and turns the system's refusal into one that names <paramref name="path"/>.</summary>
    public static T Changing<T>(string path, Func<T> change) => Trying(path, "written", change);

    /// <inheritdoc cref="Changing"/>
    public static void Change(string path, Action change) => Changing(path, () =>
    {
        change();
        return true;
    });

    /// <summary>The same for anything else that is done to a file.</summary>
    /// <param name="done">Completes "cannot be".</param>
    internal static T Trying<T>(string path, string done, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (IsFailure(e))
        {
            var refusal = Explain(e);
            throw new WsdException(refusal.Code, $"{path}: cannot be {done}: {refusal.Message}", e);
        }
    }

    /// <summary>Whether a file is marked as read-only. That binds root too, whom the system would let through.</summary>
    internal static bool IsLocked(FileSystemInfo file) => file.Exists && (file.Attributes.HasFlag(FileAttributes.ReadOnly)
        || (!OperatingSystem.IsWindows() && (file.UnixFileMode & (UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0));

    internal static bool Permits(string path, int rights) => OperatingSystem.IsWindows() || Libc.Permits(path, rights);

    /// <summary>The path itself if it is a folder, or else the nearest one above it that exists.</summary>
    internal static string NearestFolder(string path) => LocalPath.SelfAndAncestors(path).FirstOrDefault(Directory.Exists) ?? path;

    /// <summary>Tells file systems apart, where the system can. The folder need not exist.</summary>
    internal static ulong? DeviceOf(string folder) => Libc.Status(NearestFolder(folder))?.Device;

    /// <summary>Makes a folder that only its owner can enter.</summary>
    public void MakePrivateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Files.Directory.CreateDirectory(path);
        }
        else
        {
            Files.Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    /// <summary>Makes a file or folder survive a power cut, where the system can.</summary>
    internal static void Flush(string path)
    {
        using var handle = OperatingSystem.IsWindows() ? null : Libc.OpenFolder(path);
        if (handle is { IsInvalid: false })
        {
            _ = Libc.Fsync(handle);
        }
    }

    /// <summary>Reads until the buffer is full or the file ends, and gives the count.</summary>
    internal static int Fill(SafeFileHandle file, Span<byte> buffer, long offset)
    {
        var filled = 0;
        while (filled < buffer.Length && RandomAccess.Read(file, buffer[filled..], offset + filled) is > 0 and var read)
        {
            filled += read;
        }

        return filled;
    }

    internal static WsdException TooLarge(int maxBytes) =>
        new(ErrorCode.LimitExceeded, $"the file is larger than the limit of {maxBytes / Limits.MiB} MiB");

    internal static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    internal static bool IsSpecial(string path) => Libc.Status(path) is { IsRegularFile: false };

    private static WsdException Explain(Exception e) => e is UnauthorizedAccessException
        ? new(ErrorCode.NoPermission, "permission denied", e)
        : new(ErrorCode.IoError, e.Message.Split(" : '")[0], e);

    private static byte[]? ReadUpTo(string path, int count, bool isLimit, long offset = 0)
    {
        try
        {
            // Most files that are asked for do not exist, and the first exception costs milliseconds.
            var info = new FileInfo(path);
            if ((int)info.Attributes == -1)
            {
                return null;
            }

            // Opening a pipe would wait for a writer for ever. Pipes and devices have no length.
            if (!info.Exists || ((info.Length == 0 || info.Attributes.HasFlag(FileAttributes.ReparsePoint)) && IsSpecial(path)))
            {
                throw new WsdException(ErrorCode.NotAFile, "this is not a regular file");
            }

            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            var length = RandomAccess.GetLength(file);
            var bytes = isLimit && length > count ? throw TooLarge(count) : new byte[Math.Clamp(length - offset, 0, count)];
            var filled = Fill(file, bytes, offset);
            return filled == bytes.Length ? bytes : bytes[..filled];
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
}
