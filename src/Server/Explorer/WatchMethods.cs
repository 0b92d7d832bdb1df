using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Explorer;

internal record WatchParams : ScopedParams
{
    [Description("A glob, relative to each workspace folder. By default everything.")]
    public string? Include { get; init; }

    [Description("A glob of files and folders to leave out.")]
    public string? Exclude { get; init; }
}

internal sealed record WatchResult(
    int Id,
    [property: Description("Every change after this is told of.")] string Clock,
    [property: Description("Present if some folders are polled for lack of watches.")] IReadOnlyList<string>? Warnings = null);

internal sealed record UnwatchParams(int Id);

internal sealed record FileEvent(
    ResourceUri Uri,
    ChangeType Type,
    [property: Description("Present for a folder. What is in it has events of its own.")] bool? IsFolder = null,
    [property: Description("With `scope: \"all\"`, whether it is inside the working sets.")] bool? Inside = null);

internal sealed record FilesChange(
    [property: Description("The watch.")] int Id,
    string Clock,
    IReadOnlyList<FileEvent> Changes,
    [property: Description("Present if changes may be missing, so that a copy of the tree must be read again.")] bool? Reset = null);

internal sealed record ChangesParams([property: Description("A clock that an earlier answer or notification gave.")] string? Since = null) : WatchParams;

internal sealed record ChangesResult(
    string Clock,
    [property: Description("Whether `since` is missing, foreign or expired. There are no changes then, and all must be read again.")] bool Reset,
    IReadOnlyList<FileEvent> Changes);

/// <summary>How files change.</summary>
internal static class WatchMethods
{
    public static readonly Notification<FilesChange> DidChange = new("wsd/files/didChange", Topic: null, "Files changed that a `wsd/files/watch` asked for.");

    public static readonly Method<WatchParams, WatchResult> Watch = new(
        "wsd/files/watch", "Starts `wsd/files/didChange` for some files. It answers once they are watched.", (call, p) =>
        call.Caller.Peer is null
            ? throw new WsdException(ErrorCode.InvalidTarget, "A watch ends with its client. Use 'wsd watch'.")
            : Watches.Of(call).Add(call, p))
    { Mutates = true };

    public static readonly Method<UnwatchParams, Nothing> Unwatch = new("wsd/files/unwatch", "Ends a watch.", (call, p) =>
    {
        Watches.Of(call).Remove(p.Id);
        return new();
    })
    { Mutates = true };

    public static readonly Method<ChangesParams, ChangesResult> Changes = new(
        "wsd/files/changes", "Tells what has changed since a clock, with one change for each file.", (call, p) =>
    {
        var filter = new ChangeFilter(call.Session, call.View, p, Visibility.SetsOf(call.View, p));
        var set = WorkspaceIndex.Of(call.Session.Shared).Since(p.Since);
        return new(set.Clock, set.IsReset, filter.Pick(set.Changes));
    });
}
