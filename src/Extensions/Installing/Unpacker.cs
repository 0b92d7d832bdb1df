using System.IO.Compression;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Installing;

/// <summary>Writes the <c>extension/</c> of an archive into a new folder, believing nothing that the archive says of itself.</summary>
/// <param name="source">What messages call the archive.</param>
internal sealed class Unpacker(Disk disk, string source, string folder, CancellationToken cancellation)
{
    private const int TypeBits = 0xF000;
    private const int RegularFile = 0x8000;
    private const int Directory = 0x4000;
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
    private const UnixFileMode Plain =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.OtherRead | UnixFileMode.OtherWrite;

    private readonly byte[] buffer = new byte[128 * 1024];

    public static WsdException TooManyEntries(string source) =>
        new(ErrorCode.LimitExceeded, $"{source}: the package has more entries than the limit of {Limits.ExtensionEntries:N0}.");

    public void Unpack(ZipArchive archive)
    {
        var (folders, files) = Survey(archive);
        folders.ForEach(path => Disk.Changing(path, () => disk.Files.Directory.CreateDirectory(path)));
        foreach (var (path, entry) in files)
        {
            Disk.Changing(path, () => Write(entry, path));
        }

        // Flushes that wait together share the file system's commits, which one after each file would not.
        var failure = files.Keys.AsParallel()
            .WithDegreeOfParallelism(16)
            .WithCancellation(cancellation)
            .Select(Flush)
            .FirstOrDefault(found => found is not null);
        if (failure is not null)
        {
            throw failure;
        }
    }

    private static int ModeOf(ZipArchiveEntry entry) => entry.ExternalAttributes >>> 16;

    /// <summary>All that is to be made. An archive that breaks a rule is refused before its first byte is written.</summary>
    private (List<string> Folders, Dictionary<string, ZipArchiveEntry> Files) Survey(ZipArchive archive)
    {
        var folders = new HashSet<string>(LocalPath.Comparer) { folder };
        var files = new Dictionary<string, ZipArchiveEntry>(LocalPath.Comparer);
        var room = (long)Limits.ExtensionBytes;
        foreach (var entry in archive.Entries)
        {
            if (PathOf(entry) is not { } path)
            {
                continue;
            }

            var isFolder = entry.FullName is [.., '/' or '\\'] || (ModeOf(entry) & TypeBits) == Directory;
            if (!isFolder && !files.TryAdd(path, entry))
            {
                throw Refusal(entry, "is there twice");
            }

            var above = isFolder ? path : Path.GetDirectoryName(path)!;
            while (above.Length > folder.Length && folders.Add(above))
            {
                above = Path.GetDirectoryName(above)!;
            }

            if (files.Count + folders.Count - 1 > Limits.ExtensionEntries)
            {
                throw TooManyEntries(source);
            }

            room -= entry.Length >= 0 && entry.Length <= room
                ? entry.Length
                : throw new WsdException(
                    ErrorCode.LimitExceeded, $"{source}: the package unpacks to more than the limit of {Limits.ExtensionBytes / Limits.MiB} MiB.");
        }

        return files.Keys.FirstOrDefault(folders.Contains) is { } both ? throw Refusal(files[both], "is both a file and a folder") : ([.. folders], files);
    }

    /// <summary>Where an entry goes. Null for the packaging around the extension.</summary>
    private string? PathOf(ZipArchiveEntry entry)
    {
        var names = entry.FullName.Split('/', '\\');
        var fault = (ModeOf(entry) & TypeBits) is not (0 or RegularFile or Directory) ? "is a link or a special file"
            : names is ["" or [_, ':', ..], ..] || names.Contains("..") ? "leads out of the extension's folder"
            : entry.FullName.Length > Limits.ExtensionPathLength ? $"has a longer path than the limit of {Limits.ExtensionPathLength:N0} characters"
            : names.Any(name => name.AsSpan().ContainsAny(Path.GetInvalidFileNameChars())) ? "has a name that no file can have here"
            : entry.IsEncrypted ? "is encrypted"
            : null;
        var path = fault is not null ? throw Refusal(entry, fault) : names switch
        {
            ["extension", .. var rest] => LocalPath.Normalize(Path.Join([folder, .. rest])),
            ["extension.vsixmanifest"] => Path.Join(folder, Vsix.Description),
            _ => null,
        };

        // Windows has names of its own that lead elsewhere, such as NUL.
        return path is null || LocalPath.Contains(folder, path) ? path : throw Refusal(entry, "leads out of the extension's folder");
    }

    private long Write(ZipArchiveEntry entry, string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ((UnixFileMode)ModeOf(entry) & Executable) == 0 ? Plain : Plain | Executable;
        }

        using var input = entry.Open();
        using var output = disk.Files.FileStream.New(path, options);
        var (length, sum) = (0L, 0u);
        while (input.Read(buffer) is > 0 and var read && (length += read) <= entry.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = Crc32.Append(sum, buffer.AsSpan(0, read));
            output.Write(buffer, 0, read);
        }

        return length == entry.Length && sum == entry.Crc32 ? length : throw Refusal(entry, "is damaged, or not of the size that it declares");
    }

    private WsdException? Flush(string path)
    {
        try
        {
            using var file = disk.Files.FileStream.New(path, FileMode.Open, FileAccess.Write);
            file.Flush(flushToDisk: true);
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new(ErrorCode.IoError, $"{path}: cannot be written: {e.Message}", e);
        }
    }

    private WsdException Refusal(ZipArchiveEntry entry, string fault) =>
        new(ErrorCode.InvalidPackage, $"{source}: the entry '{entry.FullName[..Math.Min(entry.FullName.Length, 200)]}' {fault}.");
}
