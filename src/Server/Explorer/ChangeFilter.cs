using Wsd.Configuration.Finding;
using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

/// <summary>Picks the changes that one client asked for. It takes no lock of the session's, as it runs under the index's.</summary>
internal sealed class ChangeFilter
{
    private readonly Session session;
    private readonly Scope? scope;
    private readonly Glob? include;
    private readonly IReadOnlyList<WorkingSet> sets;
    private readonly List<(ResourceUri Uri, ExcludeRule[] Excludes)> folders;

    /// <param name="sets">The working sets that apply.</param>
    public ChangeFilter(Session session, SettingsView view, WatchParams p, IReadOnlyList<WorkingSet> sets)
    {
        (this.session, this.sets, scope) = (session, sets, p.Scope);
        include = string.IsNullOrEmpty(p.Include) ? null : new(p.Include);

        // As in VS Code, files.exclude hides no event. But it is part of what a working set shows.
        ExcludeRule[] unwanted = p.Exclude is null ? [] : [new(new Glob(p.Exclude))];
        folders =
        [
            .. FolderRules.Of(view).Select(rules => (rules.Folder.Uri, sets.Count > 0 && scope != Scope.All ? [.. rules.Excludes(), .. unwanted] : unwanted)),
        ];
        Outside = unwanted;
    }

    /// <summary>What is left out of a tree that lies in no workspace folder.</summary>
    private ExcludeRule[] Outside { get; }

    /// <summary>Whether the working sets hide just what they hid for another.</summary>
    public bool HidesTheSameAs(ChangeFilter other) => scope == Scope.All || Spelling().SequenceEqual(other.Spelling());

    public List<FileEvent> Pick(IEnumerable<FileChange> changes)
    {
        // Folders that lie within each other both see a change.
        var visibility = new Visibility(sets, session.Documents, scope);
        return
        [
            .. changes.Select(change => new FileEvent(change.Uri, change.Type, change.IsFolder ? true : null))
                .Where(change => IsWanted(change.Uri) && visibility.Shows(change.Uri, change.IsFolder == true) && session.Reach.Allows(change.Uri))
                .Distinct().Select(change => change with { Inside = visibility.MarkOf(change.Uri, change.IsFolder == true) }),
        ];
    }

    private IEnumerable<string> Spelling() =>
        sets.SelectMany(set => set.Parts.Select(part => string.Join('\0', [set.Name, $"{part.Folder.Uri}", .. part.Include, "", .. part.Exclude])))
            .Order(StringComparer.Ordinal);

    private bool IsWanted(ResourceUri uri)
    {
        var holders = folders.FindAll(folder => folder.Uri.Contains(uri));
        return holders.Count == 0
            ? Fits(ResourceUri.FromParts(uri.Scheme, uri.Authority, "/"), Outside)
            : holders.Exists(folder => Fits(folder.Uri, folder.Excludes));

        bool Fits(ResourceUri folder, ExcludeRule[] excludes) =>
            uri.Path[folder.Path.Length..].TrimStart('/') is var path && include?.IsMatch(path) != false && !ExcludeRule.Hide(excludes, folder, path);
    }
}
