using System.ComponentModel;
using Wsd.Configuration.Finding;
using Wsd.FileSystem;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Explorer;

internal sealed record FindParams(
    [property: Description("A glob, relative to each workspace folder.")] string Include,
    [property: Description("A glob to leave out, as well as `files.exclude`.")] string? Exclude = null,
    int? MaxResults = null) : FileQueryParams;

internal sealed record FindResult(
    IReadOnlyList<ResourceUri> Uris,
    [property: Description("Whether `maxResults` left some out.")] bool Truncated,
    [property: Description(FindMethods.Marks)] IReadOnlyList<bool>? Inside = null,
    [property: Description("If there is an index, the moment that this is of, for `wsd/files/changes`.")] string? Clock = null);

internal sealed record FuzzyParams(
    [property: Description("Words whose letters must each appear in order in the path.")] string Query,
    [property: Description("By default 512.")] int? MaxResults = null,
    [property: Description("A glob to leave out.")] string? Exclude = null) : FileQueryParams;

internal sealed record FuzzyResult(
    [property: Description("Best first.")] IReadOnlyList<ResourceUri> Uris,
    [property: Description(FindMethods.Marks)] IReadOnlyList<bool>? Inside = null);

/// <summary>Finding files by their names.</summary>
internal static class FindMethods
{
    public const string Marks = "With `scope: \"all\"`, whether each file is inside the working sets.";

    private const int QuickOpenResults = 512;

    public static readonly Method<FindParams, FindResult> Find = new("wsd/files/find", "Finds the workspace's files by glob.", (call, p) =>
    {
        var (limit, visibility, index) = (LimitOf(p.MaxResults), Visibility.Of(call, p), WorkspaceIndex.ReadIfMade(call.Session.Shared));
        var found = visibility.FinderFor(call, p, p.Include, p.Exclude, index, isSearch: false)
            .Files(wants: null, call.Cancellation)
            .Take(limit + 1)
            .Select(hit => hit.Uri)
            .ToList();
        var kept = found[..Math.Min(limit, found.Count)];
        return new(kept, Truncated: found.Count > limit, visibility.MarksOf(kept), index.Clock);
    });

    public static readonly Method<FuzzyParams, FuzzyResult> Fuzzy = new(
        "wsd/files/fuzzy", "Ranks the workspace's files by what was typed, for quick open.", (call, p) =>
    {
        // A client will ask again at the next key. A command will not.
        var (limit, visibility) = (LimitOf(p.MaxResults ?? QuickOpenResults), Visibility.Of(call, p));
        var index = call.Session.Peer is null ? IndexSnapshot.Empty : WorkspaceIndex.Of(call.Session.Shared).Read();
        var finder = visibility.FinderFor(call, p, include: null, p.Exclude, index, isSearch: true);
        var query = Path.IsPathFullyQualified(p.Query) && !p.Query.Contains('\0') && ResourceUri.FromPath(p.Query) is var pasted
            ? call.Snapshot.Workspace.FolderOf(pasted)?.Uri.RelativePathTo(pasted) ?? p.Query
            : p.Query;
        var uris = QuickOpen.Find(finder, query, limit, withFolderNames: call.Snapshot.Workspace.Folders.Count > 1, call.Cancellation)
            .ConvertAll(hit => hit.Uri);
        return new(uris, visibility.MarksOf(uris));
    });

    /// <summary>A limit to which one can still be added.</summary>
    public static int LimitOf(int? maxResults) =>
        maxResults is < 0
            ? throw new WsdException(ErrorCode.InvalidParams, "'maxResults' must not be negative.")
            : Math.Min(maxResults ?? Array.MaxLength, Array.MaxLength);
}
