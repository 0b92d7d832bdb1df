using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Finding;

public sealed record WorkspaceHit(FolderRules Rules, FoundFile File)
{
    public ResourceUri Uri => Rules.Folder.Uri.Join(File.Path);
}

/// <summary>Goes through a workspace's files, folder by folder. With nothing further set, it finds what VS Code's <c>findFiles</c> does.</summary>
/// <param name="include">A glob, relative to each workspace folder.</param>
/// <param name="exclude">The same, for files and folders to leave out.</param>
public sealed class FileFinder(SettingsView view, string? include, string? exclude)
{
    private readonly Glob? wanted = string.IsNullOrEmpty(include) ? null : new(include);
    private readonly ExcludeRule[] unwanted = exclude is null ? [] : [new(new Glob(exclude))];

    public IndexSnapshot Index { get; init; } = IndexSnapshot.Empty;

    public bool UsesFilesExclude { get; init; } = true;

    public bool UsesSearchExclude { get; init; }

    /// <summary>Null leaves it to <c>search.useIgnoreFiles</c>.</summary>
    public bool? UsesIgnoreFiles { get; init; } = false;

    public SetFilter? Sets { get; init; }

    /// <summary>Only these files and folders. No rule hides one of them, or a folder on the way to one.</summary>
    public IReadOnlyList<ResourceUri>? Named { get; init; }

    /// <summary>Says whether a real path may be seen. Null if all may.</summary>
    public Func<string, bool>? MaySee { get; init; }

    private SetFilter[] Within => field ??= [.. new[] { Sets, Named is null ? null : SetFilter.Of(Named) }.OfType<SetFilter>()];

    /// <param name="wants">Gives a further test of a file's prefix and name in a folder.</param>
    public IEnumerable<WorkspaceHit> Files(Func<FolderRules, Func<string, string, bool>>? wants, CancellationToken cancellation)
    {
        var workspace = view.Snapshot.Workspace;
        var hits = FolderRules.Of(view)
            .SelectMany(rules => WalkOf(rules, wants?.Invoke(rules), cancellation)
                .Files(rules.Folder.Uri.LocalPath, cancellation).Select(file => new WorkspaceHit(rules, file)));
        hits = MaySee is null ? hits : hits.Where(hit => MaySee(hit.File.RealPath));
        return workspace.Folders.Any(folder => workspace.FolderOf(folder.Uri.Parent) is { } outer && outer != folder) ? hits.DistinctBy(hit => hit.Uri) : hits;
    }

    /// <summary>Whether the globs and the settings let a file through. Ignore files are not asked, and it need not exist.</summary>
    public bool Admits(ResourceUri uri) => Array.TrueForAll(Within, filter => filter.Holds(uri, isFolder: false))
        && (view.Snapshot.Workspace.FolderOf(uri) is not { } folder ? wanted is null && uri.Scheme == "untitled"
            : folder.Uri.RelativePathTo(uri) is { } path && wanted?.IsMatch(path) != false
                && !ExcludeRule.Hide(ExcludesOf(new(view, folder)), folder.Uri, path));

    private ExcludeRule[] ExcludesOf(FolderRules rules) => [.. rules.Excludes(UsesFilesExclude, UsesSearchExclude), .. unwanted];

    private FileWalk WalkOf(FolderRules rules, Func<string, string, bool>? wants, CancellationToken cancellation)
    {
        var (follows, top) = (rules.Follows(), SetFilter.KeyOf(rules.Folder.Uri) + '/');
        return new(ExcludesOf(rules), (_, real, _) => follows(real) && MaySee?.Invoke(real) != false)
        {
            Index = Index,
            Spares = Named is null ? null : path => Named.Any(rules.Folder.Uri.Join(path).Contains),
            Ignoring = rules.Ignoring(UsesIgnoreFiles, cancellation),
            Enters = prefix => wanted?.CouldMatchBelow(prefix) != false && (Within.Length == 0 || IsWithin(top + prefix[..^1], isFolder: true)),
            Wants = (prefix, name) => wanted?.IsMatch(prefix, name) != false && wants?.Invoke(prefix, name) != false
                && (Within.Length == 0 || IsWithin(top + prefix + name, isFolder: false)),
        };
    }

    private bool IsWithin(string key, bool isFolder) => Array.TrueForAll(Within, filter => filter.Holds(key, isFolder));
}
