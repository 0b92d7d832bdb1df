using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Manifests;

/// <summary>The extensions in some extensions folders at one moment, enabled or not. A broken manifest costs only its own extension.</summary>
public sealed class InstalledExtensions
{
    private readonly List<Problem> problems = [];

    /// <param name="folders">Of several versions of one extension the highest counts, and of equal ones the first.</param>
    public InstalledExtensions(Disk disk, IEnumerable<string> folders)
        : this(disk, folders, new(disk, file: null, TimeProvider.System), watch: _ => { })
    {
    }

    /// <param name="watch">Is told of each path before it is looked at.</param>
    internal InstalledExtensions(Disk disk, IEnumerable<string> folders, ManifestCache cache, Action<string> watch)
    {
        var newest = new Dictionary<string, Contribution>(StringComparer.OrdinalIgnoreCase);
        foreach (var path in folders.Where(disk.IsFolder))
        {
            var folder = new ExtensionsFolder(disk, path, watch, problems);
            foreach (var place in folder.Places)
            {
                watch(Path.Join(place, Package.ManifestName));
                watch(Path.Join(place, Package.MessagesName));
                if (cache.Read(place, problems) is { } found
                    && (!newest.TryGetValue(found.ExtensionId, out var other) || Versions.Compare(found.Version, other.Version) > 0))
                {
                    newest[found.ExtensionId] = found with { IsFromVsCode = folder.IsVsCodes };
                }
            }
        }

        cache.Finish();
        Contributions = [.. newest.Values];
    }

    public IReadOnlyList<Contribution> Contributions { get; }

    public IReadOnlyList<Problem> Problems => problems;
}
