using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Finding;

/// <summary>One entry of a setting such as <c>files.exclude</c>.</summary>
/// <param name="Sibling">
/// If set, a file is excluded only while a file of this name lies beside it. <c>$(basename)</c> stands
/// for the file's own name without its extension.
/// </param>
public sealed record ExcludeRule(Glob Glob, string? Sibling = null)
{
    /// <summary>Whether some rule excludes a path in a folder, or a folder on the way to it. Siblings are looked for on the disk.</summary>
    public static bool Hide(ExcludeRule[] rules, ResourceUri folder, string path)
    {
        for (int start = 0, end; start < path.Length && rules.Length > 0; start = end + 1)
        {
            end = path.IndexOf('/', start) is >= 0 and var slash ? slash : path.Length;
            var (prefix, name) = (path[..start], path[start..end]);
            if (Array.Exists(rules, rule => rule.Excludes(prefix, name, sibling => Path.Exists(folder.Join(prefix + sibling).LocalPath))))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="prefix">The way to the name's folder, ending in <c>/</c> unless it is empty.</param>
    public bool Excludes(string prefix, string name, Func<string, bool> hasSibling) =>
        Glob.IsMatch(prefix, name) && (Sibling is null || hasSibling(Sibling.Replace("$(basename)", WithoutExtension(name))));

    private static string WithoutExtension(string name) => name.LastIndexOf('.') is > 0 and var dot ? name[..dot] : name;
}
