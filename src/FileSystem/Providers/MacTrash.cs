using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>The Finder's trash. Its record of origins is private, so things can be dragged out again but not "put back".</summary>
internal sealed class MacTrash(Disk disk) : Trash(disk)
{
    private protected override IEnumerable<string> BinsFor(string path)
    {
        var home = Path.Join(LocalPath.Home, ".Trash");
        return path.Split('/') is ["", "Volumes", var volume, _, ..] && Directory.Exists($"/Volumes/{volume}/.Trashes")
            ? [$"/Volumes/{volume}/.Trashes/{Libc.UserId()}", home]
            : [home];
    }

    private protected override TrashSlot SlotFor(string path, string bin, string name) => new(Path.Join(bin, name));
}
