using System.IO.Abstractions;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Installing;

/// <summary>
/// An extensions folder, held against every other install for as long as this lives. Extensions enter and leave it
/// by a rename from or to a dot-folder, so nobody ever finds half of one, nor misses one that is being replaced.
/// </summary>
internal sealed class InstallFolder : IDisposable
{
    private const string LockName = ".wsd-lock";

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

    private string Scratch => Path.Join(folder, ExtensionsFolder.Scratch);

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

    /// <summary>Every version that a folder holds, broken ones too.</summary>
    /// <exception cref="WsdException">VS Code's records there are broken.</exception>
    public static List<Package> PackagesIn(Disk disk, string folder)
    {
        var counts = new VSCodeLedger(disk, folder).Read();
        return
        [
            .. from entry in Disk.List(folder)
               where !entry.Name.StartsWith('.') && counts(entry.Name)
               let manifest = SourceFile.Read(disk, Path.Join(entry.FullName, "package.json"))
               where manifest.Root["name"]?.AsString is not null
               select new Package(entry.FullName, manifest.Root) { IsBroken = manifest.Problems.Any(problem => problem.Severity == Severity.Error) },
        ];
    }

    /// <summary>The ids of the extensions that count only for as long as VS Code's list names none.</summary>
    public IEnumerable<string> Unlisted() =>
        ledger.IsEmpty ? new InstalledExtensions(disk, [folder]).Contributions.Select(extension => extension.ExtensionId.ToLowerInvariant()) : [];

    /// <summary>An unused path on the same file system. What is put there is gone afterwards.</summary>
    public string NewScratchPath() => Path.Join(Made(Scratch), $"{Guid.NewGuid():N}");

    /// <summary>Moves a package in, and then its other versions out.</summary>
    public Package Add(Package staged, IEnumerable<Package> otherVersions)
    {
        var package = staged with { Folder = Path.Join(folder, staged.FolderName) };
        var aside = disk.IsFolder(package.Folder) ? Path.Join(Made(Path.Join(folder, ExtensionsFolder.Replaced)), package.FolderName) : null;
        if (aside is not null)
        {
            Move(package.Folder, aside);
        }

        // If either step fails, the place is left empty, and disposing puts back what was set aside.
        Move(staged.Folder, package.Folder);
        try
        {
            ledger.Add(package, time.GetUtcNow());
        }
        catch (WsdException)
        {
            Move(package.Folder, staged.Folder);
            throw;
        }

        if (aside is not null)
        {
            // It is deleted file by file, and by then must be where nobody would take it for an extension.
            Move(aside, NewScratchPath());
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

    private string Made(string path)
    {
        Disk.Changing(path, () => disk.Files.Directory.CreateDirectory(path));
        return path;
    }

    private void Move(string from, string to) => Disk.Change(LocalPath.Contains(Scratch, to) ? from : to, () => disk.Files.Directory.Move(from, to));

    private void ClearScratch()
    {
        try
        {
            foreach (var (aside, place) in ExtensionsFolder.DisplacedIn(disk, folder))
            {
                disk.Files.Directory.Move(aside, place);
            }

            if (disk.IsFolder(Scratch))
            {
                disk.Files.Directory.Delete(Scratch, recursive: true);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // What was set aside still counts there, and the next install tries again.
        }
    }
}
