using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Manifests;

/// <summary>The extensions in some extensions folders. A broken manifest costs only its own extension.</summary>
public sealed class InstalledExtensions
{
    private readonly List<Problem> problems = [];

    /// <param name="folders">Of several versions of one extension the highest counts, and of equal ones the first.</param>
    public InstalledExtensions(Disk disk, IEnumerable<string> folders)
    {
        var manifests = new Dictionary<string, Manifest>(StringComparer.OrdinalIgnoreCase);
        foreach (var folder in folders.Where(disk.IsFolder))
        {
            // VS Code leaves an uninstalled extension on disk for a while, and lists its folder here.
            var obsolete = SourceFile.Read(disk, Path.Join(folder, ".obsolete")).Root;
            foreach (var entry in Disk.List(folder).Where(entry => !entry.Name.StartsWith('.') && obsolete[entry.Name]?.IsTruthy != true))
            {
                if (Read(disk, entry.FullName) is { } manifest && (!manifests.TryGetValue(manifest.Id, out var other) || manifest.Version > other.Version))
                {
                    manifests[manifest.Id] = manifest;
                }
            }
        }

        Contributions = [.. manifests.Values.Select(manifest => manifest.ToContribution())];
    }

    public IReadOnlyList<Contribution> Contributions { get; }

    public IReadOnlyList<Problem> Problems => problems;

    private Manifest? Read(Disk disk, string folder)
    {
        var file = SourceFile.Read(disk, Path.Join(folder, "package.json"));
        var problem = file.Problems.FirstOrDefault(found => found.Severity == Severity.Error) is { } first ? first
            : file.Exists && file.Root["name"]?.AsString is null ? new(Rule.Syntax, file.At(file.Root.Span), "The manifest has no 'name'.")
            : null;
        problems.AddRange(problem is null ? file.Problems : [problem with { Message = $"{problem.Message} The extension is left out." }]);
        return file.Exists && problem is null ? new(file, SourceFile.Read(disk, Path.Join(folder, "package.nls.json")).Root) : null;
    }
}
