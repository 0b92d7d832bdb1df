namespace Wsd.FileSystem.Disks;

/// <summary>Follows the links in a path one name at a time, as the kernel does.</summary>
public static class SymbolicLinks
{
    // More than any kernel follows, so a path that is given up on here cannot be opened either.
    private const int MaxLinks = 64;

    /// <param name="linkTarget">Is asked about each path on the way, and says where it points if it is a link.</param>
    public static string Resolve(string path, Func<string, string?> linkTarget)
    {
        var pending = new List<string>();
        var current = Push(pending, path) ?? throw new ArgumentException("The path must be absolute.", nameof(path));
        var links = 0;
        while (pending.Count > 0)
        {
            var name = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (name == "..")
            {
                current = Path.GetDirectoryName(current) ?? current;
            }
            else if (name != ".")
            {
                var next = Path.Join(current, name);
                current = links < MaxLinks && linkTarget(next) is { } target ? Follow(target) : next;
            }
        }

        return current;

        string Follow(string target)
        {
            links++;
            return Push(pending, target) ?? current;
        }
    }

    /// <summary>Stacks the names of a path, first name on top, and gives its root if it has one.</summary>
    private static string? Push(List<string> pending, string path)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var names = path[root.Length..].Replace(Path.AltDirectorySeparatorChar, Path.DirectorySeparatorChar)
            .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        Array.Reverse(names);
        pending.AddRange(names);
        return root.Length > 0 ? root : null;
    }
}
