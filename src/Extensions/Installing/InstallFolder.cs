using System.IO.Abstractions;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Installing;

/// <summary>
/// An extensions folder, held against every other install for as long as this lives. Extensions enter and leave it
/// by a rename from or to a dot-folder, so nobody ever finds half of one.
/// </summary>
internal sealed class InstallFolder : IDisposable
{
    private const string LockName = ".wsd-lock";
    private const string ScratchName = ".wsd-install";

    private static readonly TimeSpan LockInterval = TimeSpan.FromMilliseconds(50);

    private readonly Disk disk;
    private readonly string folder;
    private readonly Stream held;
    private readonly TimeProvider time;
    private readonly VSCodeLedger ledger;

    private InstallFolder(Disk disk, string folder, Stream held, TimeProvider time)
    {
        (this.disk, this.folder, this.held, this.time, ledger) = (disk, folder, held, time, new(disk, folder));

        // Whoever left something there no longer holds the lock, and so was killed.
        ClearScratch();
    }

    private string Scratch => Path.Join(folder, ScratchName);

    /// <summary>Waits for its turn. The system releases the lock if its holder is killed.</summary>
    public static async Task<InstallFolder> OpenAsync(Disk disk, string folder, TimeProvider time, Report report, CancellationToken cancellation)
    {
        Stream? held;
        while ((held = Disk.Changing(folder, () => TryLock(disk, folder))) is null)
        {
            report("Waiting for another install");
            await Task.Delay(LockInterval, time, cancellation);
        }

        return new(disk, folder, held, time);
    }

    /// <summary>What is installed in any folder, whether enabled or not.</summary>
    public static List<Package> PackagesIn(Disk disk, string folder)
    {
        var counts = new VSCodeLedger(disk, folder).Read();
        return
        [
            .. Disk.List(folder).Where(entry => !entry.Name.StartsWith('.') && counts(entry.Name))
                .Select(entry => new Package(entry.FullName, SourceFile.Read(disk, Path.Join(entry.FullName, "package.json")).Root))
                .Where(package => package.Manifest["name"]?.AsString is not null),
        ];
    }

    /// <summary>An unused path on the same file system. What is put there is gone afterwards.</summary>
    public string NewScratchPath()
    {
        Disk.Changing(Scratch, () => disk.Files.Directory.CreateDirectory(Scratch));
        return Path.Join(Scratch, $"{Guid.NewGuid():N}");
    }

    /// <summary>Moves a package in, and then its other versions out.</summary>
    public Package Add(Package staged, IEnumerable<Package> otherVersions)
    {
        var package = staged with { Folder = Path.Join(folder, staged.FolderName) };
        var displaced = disk.IsFolder(package.Folder) ? Move(package.Folder, NewScratchPath()) : null;
        try
        {
            Move(staged.Folder, package.Folder);
            ledger.Add(package, time.GetUtcNow());
        }
        catch (WsdException)
        {
            _ = disk.IsFolder(staged.Folder) ? null : Move(package.Folder, staged.Folder);
            _ = displaced is null ? null : Move(displaced, package.Folder);
            throw;
        }

        foreach (var other in otherVersions.Where(other => !LocalPath.Comparer.Equals(other.Folder, package.Folder)))
        {
            Remove(other);
        }

        return package;
    }

    public void Remove(Package package)
    {
        if (ledger.IsKept)
        {
            ledger.Retire(package);
        }
        else
        {
            Move(package.Folder, NewScratchPath());
        }
    }

    public void Dispose()
    {
        ClearScratch();
        held.Dispose();
    }

    private static FileSystemStream? TryLock(Disk disk, string folder)
    {
        // The file stays, since one who waits may have opened it already.
        var busy = OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;
        try
        {
            disk.Files.Directory.CreateDirectory(folder);
            return disk.Files.FileStream.New(Path.Join(folder, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException e) when (e.HResult == busy)
        {
            return null;
        }
    }

    private string Move(string from, string to) => Disk.Changing(LocalPath.Contains(Scratch, to) ? from : to, () =>
    {
        disk.Files.Directory.Move(from, to);
        return to;
    });

    private void ClearScratch()
    {
        try
        {
            if (disk.IsFolder(Scratch))
            {
                disk.Files.Directory.Delete(Scratch, recursive: true);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Nothing reads it, and the next install tries again.
        }
    }
}
