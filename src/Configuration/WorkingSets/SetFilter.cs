using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.WorkingSets;

/// <summary>Decides what lies inside some working sets, without reading any folder.</summary>
public sealed class SetFilter
{
    private static readonly StringComparison Comparison = Platforms.Current.PathComparison();

    private readonly (Pattern[] Include, Pattern[] Exclude)[] sets;

    public SetFilter(IEnumerable<WorkingSet> sets)
        : this([.. sets.Select(set => (PatternsOf(set, part => part.Include), PatternsOf(set, part => part.Exclude)))])
    {
    }

    private SetFilter((Pattern[], Pattern[])[] sets) => this.sets = sets;

    /// <summary>Some files and folders, with all that is below them.</summary>
    public static SetFilter Of(IEnumerable<ResourceUri> uris) => new SetFilter(Array.Empty<WorkingSet>()).With(uris);

    /// <summary>A resource as <see cref="Holds(string, bool)"/> takes it. Adding <c>/</c> and a name gives what is below it.</summary>
    public static string KeyOf(ResourceUri uri) => $"{uri.Scheme}://{uri.Authority}{uri.Path.TrimEnd('/')}";

    /// <summary>The same, and some further files that nothing excludes.</summary>
    public SetFilter With(IEnumerable<ResourceUri> uris) => new([.. sets, ([.. uris.Select(uri => new Pattern(KeyOf(uri), "", Glob: null))], [])]);

    public bool Holds(ResourceUri uri, bool isFolder) => Holds(KeyOf(uri), isFolder);

    /// <summary>Whether some set includes a resource and does not exclude it. A folder also counts if it could hold something that does.</summary>
    public bool Holds(string key, bool isFolder)
    {
        foreach (var (include, exclude) in sets)
        {
            if (Array.Exists(include, pattern => pattern.Covers(key) || (isFolder && pattern.CouldBeBelow(key)))
                && !Array.Exists(exclude, pattern => pattern.Covers(key)))
            {
                return true;
            }
        }

        return false;
    }

    private static Pattern[] PatternsOf(WorkingSet set, Func<SetPart, IReadOnlyList<string>> entries) =>
        [
            .. set.Parts.SelectMany(part => entries(part).Select(SetPart.Normalize)
                .Select(entry => new Pattern(KeyOf(part.Folder.Uri.Join(entry)), KeyOf(part.Folder.Uri), GlobOf(part.Folder.Uri, entry)))),
        ];

    private static Glob? GlobOf(ResourceUri folder, string entry)
    {
        try
        {
            return !Glob.HasWildcards(entry) || Path.Exists(folder.Join(entry).LocalPath) ? null
                : new(entry.EndsWith("/**", StringComparison.Ordinal) ? entry : entry + "/**", Comparison != StringComparison.Ordinal);
        }
        catch (WsdException)
        {
            // The list of sets reports it.
            return null;
        }
    }

    private static bool IsWithin(string key, string folder) => key.StartsWith(folder, Comparison) && (key.Length == folder.Length || key[folder.Length] == '/');

    /// <summary>An entry that exists is no glob, since a folder may well be named <c>[id]</c>.</summary>
    private sealed record Pattern(string Path, string Folder, Glob? Glob)
    {
        public bool Covers(string key) => IsWithin(key, Path) || (Inner(key) is { } inner && Glob!.IsMatch(inner));

        public bool CouldBeBelow(string key) =>
            IsWithin(Path, key) || (Glob is not null && IsWithin(Folder, key)) || (Inner(key) is { } inner && Glob!.CouldMatchBelow(inner + '/'));

        private string? Inner(string key) => Glob is not null && key.Length > Folder.Length && IsWithin(key, Folder) ? key[(Folder.Length + 1)..] : null;
    }
}
