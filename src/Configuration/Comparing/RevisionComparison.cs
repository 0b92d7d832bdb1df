using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Comparing;

/// <summary>A setting whose effective value is not what it was.</summary>
/// <param name="Folder">A workspace folder's name, with the path of a folder below it. Null for the workspace as a whole.</param>
/// <param name="Selector">Set for a value that holds only for certain files or under some condition.</param>
public sealed record Difference(string? Folder, string? LanguageId, string? Selector, string Key, JsonValue? Before, JsonValue? After);

/// <summary>
/// How a team's settings differ between two git revisions. User and local settings are left out, so that
/// the answer is the same for everybody. A difference is given once, at the widest place where it holds.
/// </summary>
public sealed class RevisionComparison
{
    private readonly SettingsView before;
    private readonly SettingsView after;
    private readonly List<Difference> differences = [];
    private readonly HashSet<Problem> problems = [];

    /// <param name="to">Null for the working tree.</param>
    /// <param name="reached">Is told of each workspace folder as its turn comes, and of the percentage that is done by then.</param>
    public RevisionComparison(SettingsView current, string from, string? to, Action<WorkspaceFolder, int> reached, CancellationToken cancellation)
    {
        var (snapshot, disk) = (current.Snapshot, current.Snapshot.Installation.Disk);
        var start = snapshot.Workspace.File?.Parent ?? snapshot.Workspace.Identity;
        var repository = (start is { IsFile: true } ? GitRepository.Containing(start.LocalPath, cancellation) : null)
            ?? throw new WsdException(
                ErrorCode.GitFailed, GitRepository.IsInstalled ? "The workspace is not in a git repository." : GitRepository.NotInstalled);
        var (old, now) = (repository.At(from, disk), to is null ? null : repository.At(to, disk));
        (before, after) = (ViewOf(old), ViewOf((IFileSource?)now ?? disk));

        var folders = after.Snapshot.Workspace.Folders.Concat(before.Snapshot.Workspace.Folders).DistinctBy(folder => folder.Uri).ToList();
        var configured = old.Files.Concat(now?.Files ?? repository.WorkingFiles())
            .Select(FolderConfiguredBy)
            .OfType<string>()
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (!snapshot.Workspace.IsSingleFolder)
        {
            Compare(label: null, place: null, parent: null);
        }

        foreach (var (index, folder) in folders.Index().Where(each => each.Item.Uri.IsFile))
        {
            cancellation.ThrowIfCancellationRequested();
            reached(folder, 100 * index / folders.Count);
            Compare(folder.Name, folder.Uri, parent: null, hasParent: !snapshot.Workspace.IsSingleFolder);
            var root = disk.RealPath(folder.Uri.LocalPath);
            foreach (var path in configured.Where(path => path.Length > root.Length && LocalPath.Contains(root, path))
                .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/')))
            {
                cancellation.ThrowIfCancellationRequested();
                if (folder.Uri.Join(path) is var place && !folders.Exists(inner => inner.Uri.Path.Length > folder.Uri.Path.Length && inner.Uri.Contains(place)))
                {
                    Compare($"{folder.Name}/{path}", place, place.Parent, hasParent: true);
                }
            }
        }

        SettingsView ViewOf(IFileSource files) => new(
            new(
                snapshot.Installation,
                snapshot.Options with { Review = new([ResourceUri.FromPath(repository.Root)]), Trust = snapshot.IsTrusted },
                new FileCache(files)),
            current.Client with { Memory = MemorySettings.Empty });
    }

    public IReadOnlyList<Difference> Differences => differences;

    /// <summary>What is wrong in the files of the later revision.</summary>
    public IEnumerable<Problem> Problems => after.Snapshot.Problems.Concat(problems);

    private static string? FolderConfiguredBy(string file) =>
        Path.GetFileName(file) == ".editorconfig" ? Path.GetDirectoryName(file)
        : file.EndsWith(Path.Join("", Workspace.ConfigurationFolder, Snapshot.SettingsName), StringComparison.Ordinal)
            ? Path.GetDirectoryName(Path.GetDirectoryName(file))
        : null;

    private static SettingsStack StackOf(SettingsView view, ResourceUri? place, string? language) =>
        place is null ? view.For(null, language) : view.ForFolder(place, language);

    private static bool IsSame(Difference one, Difference other) =>
        (one.LanguageId, one.Selector, one.Key) == (other.LanguageId, other.Selector, other.Key)
        && JsonValue.AreEqual(one.Before, other.Before) && JsonValue.AreEqual(one.After, other.After);

    private void Compare(string? label, ResourceUri? place, ResourceUri? parent, bool hasParent = false)
    {
        var all = PairsAt(place);
        var (old, now) = all[0];
        problems.UnionWith(now.Problems);
        foreach (var here in all)
        {
            var language = here.Now.Resource.LanguageId;
            (SettingsStack Old, SettingsStack Now)[] wider =
                [.. language is null ? [] : new[] { (old, now) }, .. hasParent ? new[] { Pair(parent, language) } : []];
            foreach (var key in here.Old.ConfiguredKeys.Union(here.Now.ConfiguredKeys)
                .Where(key => !Conditionals.IsDirective(key)).Order(StringComparer.Ordinal))
            {
                var (was, current) = (here.Old.Get(key), here.Now.Get(key));
                if (!JsonValue.AreEqual(was, current)
                    && !wider.Any(other => JsonValue.AreEqual(was, other.Old.Get(key)) && JsonValue.AreEqual(current, other.Now.Get(key))))
                {
                    differences.Add(new(label, language, null, key, was, current));
                }
            }
        }

        var inherited = (hasParent ? ConditionalChanges(PairsAt(parent)) : []).ToLookup(change => (change.Selector, change.Key));
        differences.AddRange(ConditionalChanges(all).Where(change => !inherited[(change.Selector, change.Key)].Any(other => IsSame(change, other)))
            .Select(change => change with { Folder = label }));

        static IEnumerable<Difference> ConditionalChanges(List<(SettingsStack Old, SettingsStack Now)> pairs) =>
            new Conditionals(pairs.ConvertAll(pair => pair.Old)).ChangesTo(new(pairs.ConvertAll(pair => pair.Now)));
    }

    /// <summary>A place's settings without a language, and then for each language that they name.</summary>
    private List<(SettingsStack Old, SettingsStack Now)> PairsAt(ResourceUri? place)
    {
        var plain = Pair(place, null);
        var languages = new[] { plain.Old, plain.Now }.SelectMany(stack => SettingsStack.BlocksOf(stack.Layers.Concat(stack.Overrides))
            .SelectMany(block => block.Languages)
            .Concat(stack.Layers.SelectMany(placed => placed.Overrides).SelectMany(entry => entry is { Files: null, Languages: { } named } ? named : [])));
        return [plain, .. languages.Distinct().Order(StringComparer.Ordinal).Select(language => Pair(place, language))];
    }

    private (SettingsStack Old, SettingsStack Now) Pair(ResourceUri? place, string? language) =>
        (StackOf(before, place, language), StackOf(after, place, language));
}
