using Wsd.FileSystem.Globs;

namespace Wsd.FileSystem.Finding;

/// <summary>One entry of a setting such as <c>files.exclude</c>.</summary>
/// <param name="Sibling">
/// If set, a file is excluded only while a file of this name lies beside it. <c>$(basename)</c> stands
/// for the file's own name without its extension.
/// </param>
public sealed record ExcludeRule(Glob Glob, string? Sibling = null)
{
    public bool Excludes(string relativePath, string name, Func<string, bool> hasSibling) =>
        Glob.IsMatch(relativePath) && (Sibling is null || hasSibling(Sibling.Replace("$(basename)", WithoutExtension(name))));

    private static string WithoutExtension(string name) => name.LastIndexOf('.') is > 0 and var dot ? name[..dot] : name;
}
