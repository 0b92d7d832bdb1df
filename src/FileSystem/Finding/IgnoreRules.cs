using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Finding;

/// <summary>The <c>.gitignore</c> rules that hold for the entries of one folder. They work without git, and outside a repository too.</summary>
public sealed class IgnoreRules
{
    private readonly Disk disk;

    // Weakest first, each with the way from its own folder to this one.
    private readonly (IgnorePattern[] Patterns, string Prefix)[] files;

    private IgnoreRules(Disk disk, string folder, IEnumerable<(IgnorePattern[] Patterns, string Prefix)> inherited)
    {
        this.disk = disk;

        // Git does not follow a .gitignore that is a link.
        var own = Path.Join(folder, ".gitignore");
        files = [.. inherited.Append((Patterns: disk.IsFile(own) && Disk.LinkTarget(own) is null ? Read(disk, own) : [], "")).Where(file => file.Patterns.Length > 0)];
    }

    /// <summary>The nearest folder at or above a path that holds <c>.git</c>.</summary>
    public static string? RepositoryOf(Disk disk, string path) =>
        LocalPath.SelfAndAncestors(path).FirstOrDefault(folder => GitRepository.IsRoot(disk, folder));

    /// <summary>The rules for a folder that the user named. If it is ignored itself, the rules above it are dropped.</summary>
    /// <param name="globalFile">The user's ignore file for all repositories.</param>
    public static IgnoreRules For(Disk disk, string folder, string? globalFile = null)
    {
        var root = RepositoryOf(disk, folder) ?? folder;
        string?[] weakest = [globalFile, Path.Join(root, ".git", "info", "exclude")];
        var rules = new IgnoreRules(disk, root, weakest.OfType<string>().Select(path => (Read(disk, path), "")));
        foreach (var step in LocalPath.SelfAndAncestors(folder).TakeWhile(path => path.Length > root.Length).Reverse())
        {
            var name = Path.GetFileName(step);
            rules = rules.Ignores(name, isFolder: true) ? new(disk, step, []) : rules.Enter(name, step);
        }

        return rules;
    }

    /// <summary>The rules in a folder below this one. A repository of its own starts afresh.</summary>
    public IgnoreRules Enter(string name, string path) =>
        GitRepository.IsRoot(disk, path) ? For(disk, path) : new(disk, path, files.Select(file => (file.Patterns, $"{file.Prefix}{name}/")));

    /// <summary>The last line that matches decides.</summary>
    public bool Ignores(string name, bool isFolder)
    {
        for (var i = files.Length - 1; i >= 0; i--)
        {
            var (patterns, prefix) = files[i];
            if (Array.FindLast(patterns, pattern => pattern.Matches(prefix, name, isFolder)) is { } deciding)
            {
                return !deciding.Includes;
            }
        }

        return false;
    }

    private static IgnorePattern[] Read(Disk disk, string path)
    {
        try
        {
            var text = DecodedText.Decode(disk.Read(path, Limits.ConfigurationFileBytes)).Text;
            return [.. text.Split('\n').Select(line => IgnorePattern.Parse(line.TrimEnd('\r'))).OfType<IgnorePattern>()];
        }
        catch (WsdException)
        {
            // As in git, an ignore file that cannot be read ignores nothing.
            return [];
        }
    }
}
