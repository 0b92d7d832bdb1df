using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Finding;

/// <summary>Walks a folder's files in order of name, without entering excluded folders.</summary>
/// <param name="mayFollow">Is given a symbolic link's name and the real path behind it, and says whether to go there.</param>
public sealed class FileWalk(Disk disk, IReadOnlyList<ExcludeRule> excludes, Func<string, string, bool> mayFollow)
{
    /// <summary>Set to leave out what <c>.gitignore</c> files name: the rules that hold at the root.</summary>
    public IgnoreRules? Ignoring { get; init; }

    /// <summary>Each file's path relative to <paramref name="root"/>, with <c>/</c> between names.</summary>
    public IEnumerable<string> Files(string root, CancellationToken cancellation)
    {
        // The folders from the root down to the one being read.
        var open = new List<OpenFolder> { new("", disk.RealPath(root), Ignoring) };
        while (open.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var folder = open[^1];
            if (folder.Next() is not { } entry)
            {
                open.RemoveAt(open.Count - 1);
                continue;
            }

            var path = folder.Prefix + entry.Name;
            var isLink = entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
            if (excludes.Any(rule => rule.Excludes(path, entry.Name, folder.Holds)) || folder.Ignoring?.Ignores(entry.Name, entry is DirectoryInfo && !isLink) == true)
            {
                continue;
            }

            var real = isLink ? disk.RealPath(entry.FullName) : entry.FullName;
            if (isLink && !mayFollow(entry.Name, real))
            {
                continue;
            }

            if (entry is not DirectoryInfo)
            {
                // A link to nothing, or to itself, is no file.
                if (!isLink || (disk.IsFile(real) && Disk.LinkTarget(real) is null))
                {
                    yield return path;
                }
            }
            else if (!open.Exists(ancestor => LocalPath.Comparer.Equals(ancestor.RealPath, real)))
            {
                open.Add(new(path + "/", real, folder.Ignoring?.Enter(entry.Name, real)));
            }
        }
    }

    private sealed class OpenFolder(string prefix, string realPath, IgnoreRules? ignoring)
    {
        private readonly IReadOnlyList<FileSystemInfo> entries = Disk.List(realPath);
        private HashSet<string>? names;
        private int next;

        public string Prefix => prefix;

        public string RealPath { get; } = realPath;

        public IgnoreRules? Ignoring => ignoring;

        public FileSystemInfo? Next() => next < entries.Count ? entries[next++] : null;

        public bool Holds(string name) => (names ??= entries.Select(entry => entry.Name).ToHashSet(LocalPath.Comparer)).Contains(name);
    }
}
