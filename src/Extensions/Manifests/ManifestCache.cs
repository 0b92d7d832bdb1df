using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Manifests;

/// <summary>An extension, with the stamps that its two files had before they were read.</summary>
/// <param name="IsCertain">Whether equal stamps prove that reading again would give the same, and no problem.</param>
internal sealed record StampedExtension(Contribution Extension, long ManifestStamp, long MessagesStamp, bool IsCertain);

/// <summary>Spares a scan the manifests that have not changed since the last, be that in this process or an earlier one. It serves one scan at a time.</summary>
/// <param name="file">Where it is kept between processes. Without it, or if it cannot be used, scans are only slower.</param>
internal sealed class ManifestCache(Disk disk, string? file, TimeProvider time)
{
    private Dictionary<string, StampedExtension> known = Load(disk, file);
    private Dictionary<string, StampedExtension> seen = [];
    private bool hasLearnt;

    /// <summary>The extension in a folder, if it holds a sound one.</summary>
    public Contribution? Read(string folder, List<Problem> problems)
    {
        var (manifest, messages) = (Path.Join(folder, Package.ManifestName), Path.Join(folder, Package.MessagesName));
        var (manifestStamp, messagesStamp) = (disk.StampOf(manifest), disk.StampOf(messages));
        var old = known.GetValueOrDefault(folder);
        if (old is { IsCertain: true } && old.ManifestStamp == manifestStamp && old.MessagesStamp == messagesStamp)
        {
            return (seen[folder] = old).Extension;
        }

        var (hasSettled, problemsBefore) = (disk.HasSettled(manifest, time) && disk.HasSettled(messages, time), problems.Count);
        if (Manifest.Read(folder, PackageIn(disk, folder), problems) is not { } found)
        {
            return null;
        }

        // Those who follow extensions take another object for another version. One that was not certain has its old text at hand.
        var isSame = old is { IsCertain: false } && old.Extension.Manifest.Text == found.Manifest.Text && old.Extension.Package.Messages.Text == found.Package.Messages.Text;
        var entry = seen[folder] = new(isSame ? old!.Extension : found, manifestStamp, messagesStamp, hasSettled && problems.Count == problemsBefore);
        hasLearnt |= entry.IsCertain;
        return entry.Extension;
    }

    /// <summary>Ends a scan, and forgets the extensions that it did not meet.</summary>
    public void Finish()
    {
        (known, seen) = (seen, []);
        if (hasLearnt && file is not null)
        {
            hasLearnt = false;
            Save(file);
        }
    }

    private static Package PackageIn(Disk disk, string folder) => new(name => SourceFile.Read(disk, Path.Join(folder, name)));

    private static Dictionary<string, StampedExtension> Load(Disk disk, string? file)
    {
        try
        {
            return file is not null && disk.Read(file, CacheFormat.MaxBytes) is { } bytes ? CacheFormat.Read(bytes, folder => PackageIn(disk, folder)) : [];
        }
        catch (WsdException)
        {
            return [];
        }
    }

    private void Save(string path)
    {
        try
        {
            var bytes = CacheFormat.Write([.. known.Values.Where(entry => entry.IsCertain)]);
            disk.Update(path, CacheFormat.MaxBytes, _ => bytes);
        }
        catch (WsdException)
        {
            // A state folder that is read-only or full must not fail a question about settings.
        }
    }
}
