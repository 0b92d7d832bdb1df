using System.ComponentModel;
using Wsd.Configuration.Finding;
using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.FileSystem;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

internal enum Scope
{
    Active,
    All,
}

/// <summary>The params that say how working sets bear on a query.</summary>
internal abstract record ScopedParams
{
    [Description("`all` looks past the working sets, and marks each result as inside or outside them.")]
    public Scope? Scope { get; init; }

    [Description("The working sets to use instead of the active ones.")]
    public IReadOnlyList<string>? Sets { get; init; }
}

/// <summary>The params that say which files a query goes through.</summary>
internal abstract record FileQueryParams : ScopedParams
{
    [Description("Only these files, and those below these folders. No exclude or ignore file hides what is named here.")]
    public IReadOnlyList<ResourceUri>? Within { get; init; }

    [Description("`false` turns `files.exclude` off.")]
    public bool? UseFilesExclude { get; init; }

    [Description("Whether `search.exclude` applies. By default it does, except in `find`.")]
    public bool? UseSearchExclude { get; init; }

    [Description("Whether `.gitignore` and `.ignore` apply. By default `search.useIgnoreFiles` says, except in `find`, where they do not.")]
    public bool? UseIgnoreFiles { get; init; }
}

/// <summary>What the working sets let one query see.</summary>
internal sealed class Visibility
{
    private readonly SetFilter? inside;
    private readonly bool marks;

    /// <param name="sets">With none, everything is inside.</param>
    public Visibility(IReadOnlyList<WorkingSet> sets, OpenDocuments documents, Scope? scope)
    {
        inside = sets.Count == 0 ? null : new SetFilter(sets).With(documents.All.Select(document => document.Uri));
        marks = scope == Scope.All;
    }

    /// <summary>Null if nothing is hidden.</summary>
    public SetFilter? Limit => marks ? null : inside;

    public static Visibility Of(Call call, ScopedParams p) => new(SetsOf(call.View, p), call.Documents, p.Scope);

    /// <exception cref="WsdException">The params name a set that there is not.</exception>
    public static IReadOnlyList<WorkingSet> SetsOf(SettingsView view, ScopedParams p) =>
        new WorkingSetList(view) is var list && p.Sets is null ? list.Active : [.. p.Sets!.Select(list.Get)];

    public bool Shows(ResourceUri uri, bool isFolder) => Limit?.Holds(uri, isFolder) != false;

    /// <summary>Null unless the query asked for marks.</summary>
    public bool? MarkOf(ResourceUri uri, bool isFolder = false) => marks ? inside?.Holds(uri, isFolder) != false : null;

    public IReadOnlyList<bool>? MarksOf(IEnumerable<ResourceUri> files) => marks ? [.. files.Select(uri => MarkOf(uri) == true)] : null;

    /// <param name="isSearch">Whether what searches leave out is left out, unless the params say.</param>
    public FileFinder FinderFor(Call call, FileQueryParams p, string? include, string? exclude, IndexSnapshot index, bool isSearch) =>
        new(call.View, include, exclude)
        {
            Index = index,
            UsesFilesExclude = p.UseFilesExclude ?? true,
            UsesSearchExclude = p.UseSearchExclude ?? isSearch,
            UsesIgnoreFiles = p.UseIgnoreFiles ?? (isSearch ? null : false),
            Sets = Limit,
            Named = p.Within,
            MaySee = call.Session.Reach == Reach.Everywhere ? null : path => call.Session.Reach.Allows(ResourceUri.FromPath(path)),
        };
}
