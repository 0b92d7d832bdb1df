using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Finding;

/// <param name="Prefix">The way from the walk's root to its folder, ending in <c>/</c> unless it is empty.</param>
/// <param name="RealPath">Where it is, with no link on the way.</param>
public sealed record FoundFile(string Prefix, string Name, string RealPath)
{
    public string Path => Prefix + Name;
}

/// <summary>One walk through a folder's files in order of name, without entering excluded folders.</summary>
/// <param name="mayFollow">Is given a symbolic link's name, and the real path behind it and whether that is a folder, and says whether to go there.</param>
public sealed class FileWalk(ExcludeRule[] excludes, Func<string, string, bool, bool> mayFollow)
{
    // Packages that link to each other have more paths between them than could ever be listed.
    private const int MostWaysThroughLink = 16;

    private readonly Dictionary<string, int> timesFollowed = [];

    // The links of a tree mostly lead through the same few folders.
    private readonly Dictionary<string, string?> linkTargets = [];

    /// <summary>Set to leave out what <c>.gitignore</c> files name: the rules that hold at the root.</summary>
    public IgnoreRules? Ignoring { get; init; }

    /// <summary>Folders that it holds are not read from the disk.</summary>
    public IndexSnapshot Index { get; init; } = IndexSnapshot.Empty;

    /// <summary>Is given a folder's prefix, and says whether anything that is wanted could be below it.</summary>
    public Func<string, bool> Enters { get; init; } = _ => true;

    /// <summary>Is given a file's prefix and name. It is asked before the rules, so a choosy one spares them nearly all their work.</summary>
    public Func<string, string, bool> Wants { get; init; } = (_, _) => true;

    /// <summary>Is given a path that the rules leave out, and says whether it was asked for by name.</summary>
    public Func<string, bool>? Spares { get; init; }

    public IEnumerable<FoundFile> Files(string root, CancellationToken cancellation)
    {
        // The folders from the root down to the one being read.
        var top = RealPath(root);
        var open = new List<OpenFolder> { new("", top, EntriesOf(Index.At(top), top), Ignoring) };
        while (open.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var folder = open[^1];
            if (folder.Next(Wants) is not { } entry)
            {
                open.RemoveAt(open.Count - 1);
                continue;
            }

            if (IsLeftOut(folder, entry) && Spares?.Invoke(folder.Prefix + entry.Name) != true)
            {
                continue;
            }

            var (real, target) = (Path.Join(folder.RealPath, entry.Name), (Entry?)entry);
            if (entry is LinkEntry)
            {
                // A link to nothing, or in a circle, is no file.
                var times = timesFollowed[real] = timesFollowed.GetValueOrDefault(real) + 1;
                target = Index.At(real = RealPath(real));
                var isAllowed = target is FolderEntry ? times <= MostWaysThroughLink && !IsOpen(open, real) : Wants(folder.Prefix, entry.Name);
                target = isAllowed && mayFollow(entry.Name, real, target is FolderEntry) ? target : null;
            }

            if (target is FileEntry)
            {
                yield return new(folder.Prefix, entry.Name, real);
            }
            else if (target is FolderEntry && $"{folder.Prefix}{entry.Name}/" is var prefix && Enters(prefix))
            {
                var entries = EntriesOf(target, real);
                open.Add(new(prefix, real, entries, folder.Ignoring?.Enter(entry.Name, real, entries)));
            }
        }
    }

    private static Entry[] EntriesOf(Entry? folder, string realPath) => (folder as FolderEntry)?.Entries ?? Folders.List(realPath) ?? [];

    private static bool IsOpen(List<OpenFolder> open, string realPath) => open.Exists(ancestor => LocalPath.Comparer.Equals(ancestor.RealPath, realPath));

    private string RealPath(string path) =>
        SymbolicLinks.Resolve(path, step => linkTargets.TryGetValue(step, out var target) ? target : linkTargets[step] = (Index.At(step) as LinkEntry)?.Target);

    private bool IsLeftOut(OpenFolder folder, Entry entry)
    {
        foreach (var rule in excludes)
        {
            if (rule.Excludes(folder.Prefix, entry.Name, folder.Holds))
            {
                return true;
            }
        }

        return folder.Ignoring?.Ignores(entry.Name, entry is FolderEntry) == true;
    }

    private sealed class OpenFolder(string prefix, string realPath, Entry[] entries, IgnoreRules? ignoring)
    {
        private int next;

        public string Prefix => prefix;

        public string RealPath => realPath;

        public IgnoreRules? Ignoring => ignoring;

        public Func<string, bool> Holds => field ??= name => Entry.Find(entries, name) is not null;

        /// <summary>The next entry that is not an unwanted file.</summary>
        public Entry? Next(Func<string, string, bool> wants)
        {
            while (next < entries.Length)
            {
                if (entries[next++] is var entry && (entry is not FileEntry || wants(prefix, entry.Name)))
                {
                    return entry;
                }
            }

            return null;
        }
    }
}
