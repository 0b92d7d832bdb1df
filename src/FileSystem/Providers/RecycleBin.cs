using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Security.Principal;
using System.Text;
using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Providers;

/// <summary>The trash of Windows. It is filled directly, because the shell either asks or deletes for good where a drive has none.</summary>
[SupportedOSPlatform("windows")]
internal sealed class RecycleBin(Disk disk, TimeProvider time) : Trash(disk)
{
    private const long RecordVersion = 2;

    private protected override IEnumerable<string> BinsFor(string path)
    {
        using var user = WindowsIdentity.GetCurrent();
        return user.User is { } id && Path.Join(Path.GetPathRoot(path), "$Recycle.Bin", id.Value) is var bin && Directory.Exists(bin) ? [bin] : [];
    }

    private protected override TrashSlot SlotFor(string path, string bin, string name)
    {
        var key = RandomNumberGenerator.GetHexString(6) + Path.GetExtension(name);
        var size = new FileInfo(path) is { Exists: true } file ? file.Length : 0;
        return new(Path.Join(bin, "$R" + key), Path.Join(bin, "$I" + key),
        [
            .. BitConverter.GetBytes(RecordVersion), .. BitConverter.GetBytes(size), .. BitConverter.GetBytes(time.GetUtcNow().ToFileTime()),
            .. BitConverter.GetBytes(path.Length + 1), .. Encoding.Unicode.GetBytes(path + '\0'),
        ]);
    }
}
