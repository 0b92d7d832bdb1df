using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Manifests;

/// <summary>An extension, with the stamps that its two files had before they were read.</summary>
/// <param name="IsCertain">Whether equal stamps prove that reading again would give the same, and no problem.</param>
internal sealed record StampedExtension(Contribution Extension, long ManifestStamp, long MessagesStamp, bool IsCertain)
{
    /// <summary>Whether it was made from the very texts that its package holds, and not from the cache's file.</summary>
    public bool IsFromTexts { get; init; }
}

/// <summary>
/// Spares a scan the manifests that have not changed since the last, be that in this
/// process or an earlier one. It serves one scan at a time.
/// </summary>
/// <param name="file">Where it is kept between processes. Without it, or if it cannot be used, scans are only slower.</param>
internal sealed class ManifestCache(Disk disk, CacheFile? file, TimeProvider time)
{
    private Dictionary<string, StampedExtension> known = file?.Read() ?? [];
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
        if (Manifest.Read(folder, Package.In(disk, folder), problems) is not { } found)
        {
            return null;
        }

        // Those who follow extensions take another object for another version.
        var isSame = old is { IsFromTexts: true } && old.Extension.Manifest.Text == found.Manifest.Text
            && old.Extension.Package.Messages.Text == found.Package.Messages.Text;
        var entry = seen[folder] = new(isSame ? old!.Extension : found, manifestStamp, messagesStamp, hasSettled && problems.Count == problemsBefore)
        {
            IsFromTexts = true,
        };
        hasLearnt |= entry.IsCertain;
        return entry.Extension;
    }

    /// <summary>Ends a scan, and forgets the extensions that it did not meet.</summary>
    public void Finish()
    {
        (known, seen) = (seen, []);
        if (hasLearnt)
        {
            hasLearnt = false;
            file?.Write([.. known.Values.Where(entry => entry.IsCertain)]);
        }
    }
}
