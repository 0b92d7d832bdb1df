using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Indexing;

/// <summary>A tree to index and watch.</summary>
/// <param name="excludes">Globs, relative to the tree or absolute, of what costs no watch and causes no event.</param>
/// <param name="isPolled">Whether to look for changes instead of hearing of them, as a network file system needs.</param>
public sealed class IndexRoot(ResourceUri uri, IReadOnlyList<string> excludes, bool isPolled = false)
{
    private readonly Glob[] relative = [.. excludes.Where(pattern => !Path.IsPathRooted(pattern)).Select(pattern => new Glob(pattern.TrimEnd('/')))];
    private readonly Glob[] absolute =
        [.. excludes.Where(pattern => Path.IsPathRooted(pattern)).Select(pattern => new Glob(pattern.Replace('\\', '/').TrimEnd('/')))];

    public ResourceUri Uri => uri;

    internal bool IsPolled => isPolled;

    private IReadOnlyList<string> Patterns => excludes;

    internal bool IsSameAs(IndexRoot other) => uri.Equals(other.Uri) && isPolled == other.IsPolled && excludes.SequenceEqual(other.Patterns);

    internal bool Excludes(string prefix, string name) =>
        Array.Exists(relative, glob => glob.IsMatch(prefix, name)) || Array.Exists(absolute, glob => glob.IsMatch(uri.Join(prefix + name).LocalPath));
}
