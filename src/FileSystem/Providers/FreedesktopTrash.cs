using System.Runtime.Versioning;
using System.Text;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>The trash of the freedesktop.org specification: one in the user's data folder, and one at the top of each other file system.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class FreedesktopTrash(Disk disk, TimeProvider time, string dataFolder) : Trash(disk)
{
    private readonly string home = SymbolicLinks.Resolve(Path.Join(dataFolder, "Trash"), Disk.LinkTarget);

    /// <summary>The trash folders that the top folder of a file system offers. One that another user could have planted is passed over.</summary>
    internal static IEnumerable<string> BinsAt(string top)
    {
        var (user, shared) = (Libc.UserId(), new DirectoryInfo(Path.Join(top, ".Trash")));
        string[] inShared = shared is { Exists: true, LinkTarget: null } && shared.UnixFileMode.HasFlag(UnixFileMode.StickyBit)
            ? [Path.Join(shared.FullName, $"{user}")]
            : [];
        return inShared.Append(Path.Join(top, $".Trash-{user}")).Where(bin => Disk.LinkTarget(bin) is null && (Libc.Status(bin)?.User ?? user) == user);
    }

    // The home trash comes last for another file system, since getting there takes a copy.
    private protected override IEnumerable<string> BinsFor(string path) =>
        Disk.DeviceOf(Path.GetDirectoryName(path)!) == Disk.DeviceOf(home) ? [home] : [.. BinsAt(TopOf(path)), home];

    private protected override TrashSlot SlotFor(string path, string bin, string name)
    {
        // A relative path still holds when the file system is mounted elsewhere.
        var origin = Uri.EscapeDataString(bin == home ? path : Path.GetRelativePath(TopOf(path), path)).Replace("%2F", "/");
        var record = $"[Trash Info]\nPath={origin}\nDeletionDate={time.GetLocalNow().DateTime:s}\n";
        return new(Path.Join(bin, "files", name), Path.Join(bin, "info", name + ".trashinfo"), Encoding.UTF8.GetBytes(record));
    }

    private static string TopOf(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        var device = Disk.DeviceOf(folder);
        return LocalPath.SelfAndAncestors(folder).TakeWhile(above => Disk.DeviceOf(above) == device).Last();
    }
}
