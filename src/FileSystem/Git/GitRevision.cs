using System.Globalization;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Git;

/// <summary>The machine's files with a repository's part as it was at one commit. Nothing is checked out.</summary>
public sealed class GitRevision : IFileSource
{
    private const string LinkMode = "120000";
    private const string SubmoduleMode = "160000";

    private readonly GitRepository repository;
    private readonly Disk disk;
    private readonly Dictionary<string, Entry> entries = new(LocalPath.Comparer);

    internal GitRevision(GitRepository repository, string commit, Disk disk)
    {
        this.repository = repository;
        this.disk = disk;

        // Each line is "mode type object size<TAB>path".
        foreach (var line in repository.Text("ls-tree", "-r", "-t", "-l", "-z", commit).Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            var tab = line.IndexOf('\t');
            var fields = line[..tab].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var size = fields[1] == "blob" ? long.Parse(fields[3], CultureInfo.InvariantCulture) : (long?)null;
            entries[Path.GetFullPath(line[(tab + 1)..], repository.Root)] = new(fields[0], fields[2], size);
        }
    }

    /// <summary>The real path of every file in the commit.</summary>
    public IEnumerable<string> Files => entries.Where(pair => pair.Value.Size is not null).Select(pair => pair.Key);

    private HashSet<string> Ignored => field ??= repository.IgnoredPaths().ToHashSet(LocalPath.Comparer);

    public byte[]? Read(string path, int maxBytes)
    {
        path = RealPath(path);
        if (!IsTracked(path))
        {
            return disk.Read(path, maxBytes);
        }

        return entries.GetValueOrDefault(path) is not { Size: { } size } entry ? null
            : size <= maxBytes ? repository.Bytes("cat-file", "blob", entry.Id)
            : throw Disk.TooLarge(maxBytes);
    }

    public string RealPath(string path) => SymbolicLinks.Resolve(path, LinkTarget);

    public string? LinkTarget(string path) =>
        !IsTracked(path) ? Disk.LinkTarget(path)
        : entries.GetValueOrDefault(path) is { Mode: LinkMode } link ? repository.Text("cat-file", "blob", link.Id)
        : null;

    public bool IsFolder(string path) =>
        RealPath(path) is var real && IsTracked(real) ? entries.GetValueOrDefault(real) is { Size: null } : disk.IsFolder(path);

    public bool IsFile(string path) =>
        RealPath(path) is var real && IsTracked(real) ? entries.GetValueOrDefault(real) is { Size: not null } : disk.IsFile(path);

    /// <summary>Whether the commit speaks for a path. It does not for what git ignores or leaves to a submodule, which is taken as it is now.</summary>
    private bool IsTracked(string realPath) => realPath.Length > repository.Root.Length && LocalPath.Contains(repository.Root, realPath)
        && !LocalPath.SelfAndAncestors(realPath).Skip(1).Any(above => entries.GetValueOrDefault(above) is { Mode: SubmoduleMode })
        && (entries.ContainsKey(realPath) || !LocalPath.SelfAndAncestors(realPath).Any(Ignored.Contains));

    /// <param name="Size">Null for a folder or a submodule.</param>
    private sealed record Entry(string Mode, string Id, long? Size);
}
