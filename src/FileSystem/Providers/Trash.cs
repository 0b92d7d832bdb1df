using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>Where one deleted thing is kept.</summary>
/// <param name="RecordPath">The file that tells the desktop where it came from, on systems that have one.</param>
internal sealed record TrashSlot(string Path, string? RecordPath = null, byte[]? Record = null);

/// <summary>The system's trash. On each it is a folder to move things into, so putting one there can be undone like any move.</summary>
public abstract class Trash(Disk disk)
{
    private const int MaxNameLength = 60;

    public static Trash OfThisUser(Disk disk, TimeProvider time) =>
        OperatingSystem.IsWindows() ? new RecycleBin(disk, time)
        : OperatingSystem.IsMacOS() ? new MacTrash(disk)
        : new FreedesktopTrash(
            disk, time, Environment.GetEnvironmentVariable("XDG_DATA_HOME") is ['/', ..] data ? data : Path.Join(LocalPath.Home, ".local", "share"));

    /// <summary>The folder that would take a path. Nothing is made.</summary>
    /// <exception cref="WsdException">There is none.</exception>
    internal string BinFor(string path)
    {
        var bin = BinsFor(path).FirstOrDefault(CanBeFilled) ?? throw Refuse("there is no trash that can take it");
        return LocalPath.Contains(path, bin) || LocalPath.Contains(bin, path) ? throw Refuse("it holds the trash, or lies in it") : bin;

        WsdException Refuse(string cause) => new(ErrorCode.Unsupported, $"{path}: {cause}. It can only be deleted for good.");
    }

    /// <summary>Claims a free place by writing its record, which comes first so that nothing lies in the trash unexplained.</summary>
    internal TrashSlot Reserve(string path) => Disk.Trying(path, "put in the trash", () =>
    {
        var (bin, name) = (BinFor(path), string.Concat(Path.GetFileName(path).EnumerateRunes().Take(MaxNameLength)));
        disk.MakePrivateFolder(bin);
        for (var slot = SlotFor(path, bin, name); ; slot = SlotFor(
            path, bin, $"{Path.GetFileNameWithoutExtension(name)}.{Random.Shared.Next():x8}{Path.GetExtension(name)}"))
        {
            disk.MakePrivateFolder(Path.GetDirectoryName(slot.Path)!);
            if (!Path.Exists(slot.Path) && (slot.RecordPath is null || TryWrite(slot.RecordPath, slot.Record)))
            {
                return slot;
            }
        }
    });

    /// <summary>The trash folders that may take a path, best first. They need not exist.</summary>
    private protected abstract IEnumerable<string> BinsFor(string path);

    private protected abstract TrashSlot SlotFor(string path, string bin, string name);

    private static bool CanBeFilled(string bin) =>
        LocalPath.SelfAndAncestors(bin).FirstOrDefault(Path.Exists) is { } nearest && Directory.Exists(nearest) && Disk.Permits(nearest, Libc.MayWrite);

    private bool TryWrite(string path, byte[]? record)
    {
        disk.MakePrivateFolder(Path.GetDirectoryName(path)!);
        Stream stream;
        try
        {
            stream = disk.Files.FileStream.New(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (IOException) when (Path.Exists(path))
        {
            return false;
        }

        try
        {
            using (stream)
            {
                stream.Write(record);
                return true;
            }
        }
        catch (IOException)
        {
            disk.Files.File.Delete(path);
            throw;
        }
    }
}
