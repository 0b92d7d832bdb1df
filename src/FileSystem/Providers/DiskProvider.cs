using System.Text;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>The <c>file</c> scheme.</summary>
public sealed class DiskProvider(Disk disk, Trash? trash) : FileProvider
{
    public const string Scheme = ResourceUri.FileScheme;

    private const int MaxNameLength = 255;

    public override Trash? Trash => trash;

    public override Task<FileStat?> StatAsync(ResourceUri uri, CancellationToken cancellation) => Try(uri, "read", path => Describe(new FileInfo(path)));

    public override Task<IReadOnlyList<NamedStat>> ListAsync(ResourceUri folder, CancellationToken cancellation) =>
        Try<IReadOnlyList<NamedStat>>(folder, "listed", List);

    public override Task<byte[]> ReadAsync(ResourceUri file, long offset, int length, CancellationToken cancellation)
    {
        byte[]? bytes;
        try
        {
            bytes = Disk.ReadRange(file.LocalPath, offset, length);
        }
        catch (WsdException e)
        {
            throw Refusals.Of(e.Code, file, e.Message);
        }

        return Task.FromResult(bytes ?? throw Refusals.Missing(file));
    }

    public override Task UpdateAsync(ResourceUri file, Func<byte[]?, byte[]> change) => Task.FromResult(disk.Update(file.LocalPath, MaxFileBytes, change));

    /// <summary>In place, since a program that is logging to the file would go on writing to the one that a rename replaced.</summary>
    public override Task AppendAsync(ResourceUri file, byte[] content, byte[]? expected) => Try(file, "written", path =>
    {
        using var exclusive = new FolderLock(Path.GetDirectoryName(path)!);
        if (expected is not null && !AtomicWrites.AreEqual(expected, Disk.ReadStart(path, expected.Length + 1)))
        {
            throw Refusals.Changed(file);
        }

        if (!disk.IsFile(path))
        {
            disk.Files.FileStream.New(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        using var stream = OperatingSystem.IsWindows()
            ? disk.Files.FileStream.New(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0)
            : disk.Files.FileStream.New(Libc.OpenToAppend(path), FileAccess.Write, bufferSize: 0);
        var length = stream.Seek(0, SeekOrigin.End);
        try
        {
            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            stream.SetLength(length);
            throw;
        }
    });

    public override Task MakeFolderAsync(ResourceUri folder) => Try(folder, "made", disk.Files.Directory.CreateDirectory);

    internal Task MakeLinkAsync(ResourceUri link, string target) => Try(link, "made", path => disk.Files.File.CreateSymbolicLink(path, target));

    internal Task SetModeAsync(ResourceUri uri, UnixFileMode mode) => Try(uri, "written", path =>
    {
        if (!OperatingSystem.IsWindows())
        {
            disk.Files.File.SetUnixFileMode(path, mode);
        }
    });

    public override Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target) => Try(source, "moved", path =>
    {
        if (!LocalPath.Comparer.Equals(Path.GetPathRoot(path), Path.GetPathRoot(target.LocalPath)))
        {
            return false;
        }

        // Writers check a file and replace it under this lock, and would otherwise put back one that has just left.
        using var exclusive = new FolderLock(Path.GetDirectoryName(path)!);
        try
        {
            // This takes files and links too. File.Move would copy them between devices, following the links.
            disk.Files.Directory.Move(path, target.LocalPath);
            Disk.Flush(target.Parent.LocalPath);
            return true;
        }
        catch (IOException e) when (e.HResult == Libc.CrossDevice)
        {
            return false;
        }
    });

    public override Task RemoveAsync(ResourceUri uri, bool recursive) => Try(uri, "deleted", path =>
    {
        if (disk.IsFolder(path))
        {
            disk.Files.Directory.Delete(path, recursive);
        }
        else
        {
            disk.Files.File.Delete(path);
        }
    });

    public override Task CopyAsync(ResourceUri source, FileProvider receiver, ResourceUri target, bool isMove, CancellationToken cancellation) =>
        receiver is DiskProvider
            ? Try(source, "copied", path => Copy(path, Describe(new FileInfo(path)) ?? throw Refusals.Missing(source), target.LocalPath, isMove, cancellation))
            : base.CopyAsync(source, receiver, target, isMove, cancellation);

    internal override void RequireCopyable(ResourceUri uri, FileStat stat, FileProvider receiver)
    {
        if (receiver is not DiskProvider)
        {
            base.RequireCopyable(uri, stat, receiver);
        }
        else if (stat.LinkTarget is null)
        {
            Refusals.RequireRegular(uri, stat, orFolder: true);
        }

        if (stat.LinkTarget is null && Path.Exists(uri.LocalPath) && !Disk.Permits(uri.LocalPath, Libc.MayRead))
        {
            throw Refusals.Of(ErrorCode.NoPermission, uri, "cannot be read: permission denied");
        }
    }

    public override void RequireChangeable(ResourceUri uri)
    {
        if (IsTooLong(uri.Name))
        {
            throw Refusals.Of(ErrorCode.LimitExceeded, uri, $"the name is longer than the limit of {MaxNameLength} bytes");
        }

        if (Disk.NearestFolder(uri.Parent.LocalPath) is var folder && !Disk.Permits(folder, Libc.MayWrite))
        {
            throw Refusals.Of(ErrorCode.NoPermission, uri, $"there is no permission to change {folder}");
        }
    }

    // A folder's own entry for its parent has to be rewritten.
    internal override void RequireMovable(ResourceUri uri)
    {
        if (new DirectoryInfo(uri.LocalPath) is { Exists: true, LinkTarget: null } && !Disk.Permits(uri.LocalPath, Libc.MayWrite))
        {
            throw Refusals.Of(ErrorCode.NoPermission, uri, "cannot be moved: permission denied");
        }
    }

    internal override bool CanRename(ResourceUri source, ResourceUri target) =>
        Disk.DeviceOf(source.Parent.LocalPath) == Disk.DeviceOf(target.Parent.LocalPath);

    private static bool IsTooLong(string name) => (OperatingSystem.IsLinux() ? Encoding.UTF8.GetByteCount(name) : name.Length) > MaxNameLength;

    private static Task<T> Try<T>(ResourceUri uri, string done, Func<string, T> work) =>
        Task.FromResult(Disk.Trying(uri.LocalPath, done, () => work(uri.LocalPath)));

    private static Task<bool> Try(ResourceUri uri, string done, Action<string> work) => Try(uri, done, path =>
    {
        work(path);
        return true;
    });

    private FileStat? Describe(FileSystemInfo entry)
    {
        if (IsTooLong(entry.Name) || (int)entry.Attributes == -1)
        {
            return null;
        }

        if (entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.LinkTarget is { } target)
        {
            var real = disk.RealPath(entry.FullName);
            var end = Path.Exists(real) && Disk.LinkTarget(real) is null ? Describe(new FileInfo(real)) : null;
            return (end ?? new(FileType.Other)) with { LinkTarget = target };
        }

        return entry is FileInfo { Exists: true } file
            ? new(file.Length == 0 && Disk.IsSpecial(file.FullName) ? FileType.Other : FileType.File, file.Length, file.LastWriteTimeUtc)
            {
                IsLocked = Disk.IsLocked(file),
            }
            : new(FileType.Folder, 0, entry.LastWriteTimeUtc);
    }

    // A name that is not UTF-8 cannot be opened from .NET. It is listed all the same, or a move would leave it behind and then delete it.
    private List<NamedStat> List(string folder) =>
    [
        .. from path in Directory.EnumerateFileSystemEntries(folder)
           let name = Path.GetFileName(path)
           let stat = Describe(new FileInfo(path)) ?? (name.Contains('\uFFFD') ? new FileStat(FileType.Other) : null)
           where stat is not null
           select new NamedStat(name, stat),
    ];

    private void Copy(string from, FileStat stat, string to, bool isMove, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (stat.LinkTarget is { } target)
        {
            if (stat.Type == FileType.Folder)
            {
                disk.Files.Directory.CreateSymbolicLink(to, target);
            }
            else
            {
                disk.Files.File.CreateSymbolicLink(to, target);
            }

            return;
        }

        if (Refusals.RequireRegular(ResourceUri.FromPath(from), stat, orFolder: true).Type == FileType.File)
        {
            disk.Files.File.Copy(from, to);
        }
        else
        {
            disk.MakePrivateFolder(to);
            List(from).ForEach(entry => Copy(Path.Join(from, entry.Name), entry.Stat, Path.Join(to, entry.Name), isMove, cancellation));
        }

        if (isMove)
        {
            AtomicWrites.CopyOwnerAndMode(disk, from, to);
            Disk.Flush(to);
        }
        else if (!OperatingSystem.IsWindows())
        {
            disk.Files.File.SetUnixFileMode(to, disk.Files.File.GetUnixFileMode(from));
        }
    }
}
