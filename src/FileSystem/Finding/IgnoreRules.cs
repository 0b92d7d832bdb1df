using System.Runtime.CompilerServices;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Listing;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Finding;

/// <summary>Which ignore files count, beside the <c>.gitignore</c> files in a tree.</summary>
/// <param name="GlobalFile">The user's ignore file for all repositories.</param>
/// <param name="WithParents">Whether those of the folders above the tree do, up to the repository's top.</param>
/// <param name="WithDotIgnore">Whether <c>.ignore</c> files do. As in ripgrep, any of them outranks every <c>.gitignore</c>.</param>
public sealed record IgnoreOptions(string? GlobalFile = null, bool WithParents = true, bool WithDotIgnore = false);

/// <summary>The <c>.gitignore</c> rules that hold for the entries of one folder. They work without git, and outside a repository too.</summary>
public sealed class IgnoreRules
{
    // An entry of the index stands for one version of its file.
    private static readonly ConditionalWeakTable<Entry, IgnorePattern[]> Parsed = [];

    private readonly Disk disk;
    private readonly IgnoreOptions options;

    // Weakest first.
    private readonly IgnoreFile[] files;

    private IgnoreRules(Disk disk, IgnoreOptions options, IgnoreFile[] files) => (this.disk, this.options, this.files) = (disk, options, files);

    /// <summary>The nearest folder at or above a path that holds <c>.git</c>.</summary>
    public static string? RepositoryOf(Disk disk, string path) =>
        LocalPath.SelfAndAncestors(path).FirstOrDefault(folder => GitRepository.IsRoot(disk, folder));

    /// <summary>The rules for a folder that the user named. If it is ignored itself, the rules above it are dropped.</summary>
    public static IgnoreRules For(Disk disk, string folder, IgnoreOptions options)
    {
        var root = (options.WithParents ? RepositoryOf(disk, folder) : null) ?? folder;
        string?[] weakest = [options.GlobalFile, Path.Join(SharedGitFolder(disk, root), "info", "exclude")];
        var rules = new IgnoreRules(disk, options, [.. weakest.OfType<string>()
            .Select(path => new IgnoreFile(Read(disk, path), "", IsDotIgnore: false))]).With(root, entries: null);
        foreach (var step in LocalPath.SelfAndAncestors(folder).TakeWhile(path => path.Length > root.Length).Reverse())
        {
            var name = Path.GetFileName(step);
            rules = (rules.Ignores(name, isFolder: true) ? new(disk, options, []) : rules.Below(name)).With(step, entries: null);
        }

        return rules;
    }

    /// <summary>The last line that matches decides.</summary>
    public bool Ignores(string name, bool isFolder)
    {
        name = IgnorePattern.AsMatched(name);
        for (var i = files.Length - 1; i >= 0; i--)
        {
            var (patterns, prefix, _) = files[i];
            for (var line = patterns.Length - 1; line >= 0; line--)
            {
                if (patterns[line].Matches(prefix, name, isFolder))
                {
                    return !patterns[line].Includes;
                }
            }
        }

        return false;
    }

    /// <summary>The rules in a folder below this one. A repository of its own starts afresh.</summary>
    internal IgnoreRules Enter(string name, string path, Entry[] entries) =>
        Entry.Find(entries, ".git") is not null ? For(disk, path, options) : Below(name).With(path, entries);

    /// <summary>In a worktree or a submodule, <c>.git</c> is a file that says where the folder is, and that may name a common one.</summary>
    private static string SharedGitFolder(Disk disk, string root)
    {
        const string Pointer = "gitdir: ";
        var git = Path.Join(root, ".git");
        var own = disk.IsFile(git) && LinesOf(disk, git) is [var line, ..] && line.StartsWith(Pointer, StringComparison.Ordinal) && !line.Contains('\0')
            ? Path.Combine(root, line[Pointer.Length..])
            : git;
        return own != git && LinesOf(disk, Path.Join(own, "commondir")) is [var common, ..] && !common.Contains('\0') ? Path.Combine(own, common) : own;
    }

    private static IgnorePattern[] Read(Disk disk, string path) => [.. LinesOf(disk, path).Select(IgnorePattern.Parse).OfType<IgnorePattern>()];

    private static string[] LinesOf(Disk disk, string path)
    {
        try
        {
            return Array.ConvertAll(DecodedText.Decode(disk.Read(path, Limits.ConfigurationFileBytes)).Text.Split('\n'), line => line.TrimEnd('\r'));
        }
        catch (WsdException)
        {
            // As in git, an ignore file that cannot be read ignores nothing.
            return [];
        }
    }

    private IgnoreRules Below(string name) =>
        files.Length == 0
            ? this
            : new(
                disk,
                options,
                [.. files.Where(file => file.Patterns.Length > 0).Select(file => file with { Prefix = $"{file.Prefix}{IgnorePattern.AsMatched(name)}/" })]);

    /// <summary>Adds a folder's own files.</summary>
    private IgnoreRules With(string folder, Entry[]? entries) =>
        With(folder, entries, isDotIgnore: false) is var rules && options.WithDotIgnore ? rules.With(folder, entries, isDotIgnore: true) : rules;

    private IgnoreRules With(string folder, Entry[]? entries, bool isDotIgnore)
    {
        // Git does not follow an ignore file that is a link.
        var name = isDotIgnore ? ".ignore" : ".gitignore";
        if ((entries is null ? Folders.At(Path.Join(folder, name)) : Entry.Find(entries, name)) is not FileEntry entry)
        {
            return this;
        }

        if (entry is TimedFileEntry || !Parsed.TryGetValue(entry, out var patterns))
        {
            Parsed.AddOrUpdate(entry, patterns = Read(disk, Path.Join(folder, name)));
        }

        return new(disk, options, [.. files.Append(new(patterns, "", isDotIgnore)).OrderBy(file => file.IsDotIgnore)]);
    }

    /// <param name="Prefix">The way from the file's own folder to the one that the rules are for.</param>
    private sealed record IgnoreFile(IgnorePattern[] Patterns, string Prefix, bool IsDotIgnore);
}
