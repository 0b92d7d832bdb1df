using System.ComponentModel;
using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Explorer;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Reviewing;

internal sealed record ListCheckpointsParams([property: Description("The most checkpoints to give.")] int? MaxResults = null);

internal sealed record CheckpointsResult(
    [property: Description("The newest first.")] IReadOnlyList<CheckpointInfo> Checkpoints,
    [property: Description("Whether `maxResults` left some out.")] bool Truncated,
    [property: Description("Of those that cannot be used.")] IReadOnlyList<string>? Warnings = null);

internal sealed record CheckpointInfo(
    string Id,
    string Label,
    [property: Description("Milliseconds since 1970.")] long Time,
    IReadOnlyList<CheckpointFile> Files);

internal enum FileOutcome
{
    Created,
    Changed,
    Deleted,
}

internal sealed record CheckpointFile(ResourceUri Uri, FileOutcome Type, [property: Description("`false` if too little was kept of it.")] bool Restorable);

internal sealed record CheckpointDiffParams(
    [property: Description(CheckpointMethods.Id)] string? Id = null,
    [property: Description(CheckpointMethods.Uris)] IReadOnlyList<ResourceUri>? Uris = null);

internal sealed record CheckpointDiffResult(
    string Id,
    [property: Description("A unified diff as git writes it. Content that was not kept is shown as binary.")] string Diff);

internal sealed record RestoreParams(
    [property: Description(CheckpointMethods.Id)] string? Id = null,
    [property: Description(CheckpointMethods.Uris)] IReadOnlyList<ResourceUri>? Uris = null,
    [property: Description("Overwrites later changes, and passes over files that cannot be restored.")] bool? Force = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

/// <summary>Looking at recorded changes, and taking them back.</summary>
internal static class CheckpointMethods
{
    public const string Id = "By default, the newest checkpoint.";
    public const string Uris = "Only these files, and those below these folders.";

    public static readonly Method<ListCheckpointsParams, CheckpointsResult> List = new(
        "wsd/checkpoints/list", "Lists the checkpoints of edits and macros.", (call, p) =>
    {
        var (warnings, limit) = (new List<string>(), FindMethods.LimitOf(p.MaxResults));
        var found = new CheckpointStore(call.Snapshot).List(warnings).Where(checkpoint => InReach(call, checkpoint).Any()).Take(limit + 1).ToList();
        var listed = found.Take(limit)
            .Select(checkpoint => new CheckpointInfo(checkpoint.Id, checkpoint.Label, checkpoint.Time, [.. InReach(call, checkpoint).Where(IsChangedFile)
                .Select(entry =>
            new CheckpointFile(
                Spelled(call, entry.Uri),
                entry.Before is null ? FileOutcome.Created : entry.After is null ? FileOutcome.Deleted : FileOutcome.Changed,
                entry.IsRestorable))]));
        return new([.. listed], found.Count > limit, ConfigMethods.OrNull(warnings));
    });

    public static readonly Method<CheckpointDiffParams, CheckpointDiffResult> Diff = new(
        "wsd/checkpoints/diff", "Shows what a checkpoint's edit changed.", (call, p) =>
    {
        var checkpoint = Find(call, p.Id);
        var entries = Chosen(call, checkpoint, p.Uris).Where(entry => IsChangedFile(entry) && OwnCheckpoints.IsInReach(call, checkpoint.Id, entry));
        return new(checkpoint.Id, new Patch(call).Of(entries.Select(entry => new EntryChange(entry.Uri, entry.Before?.Load(), entry.After?.Load()))));
    });

    public static readonly AsyncMethod<RestoreParams, EditedResult> Restore = new(
        "wsd/checkpoints/restore",
        "Puts a checkpoint's files back as they were before its edit, all or none. That is recorded as a checkpoint too.",
        async (call, p) =>
    {
        var checkpoint = Find(call, p.Id);
        var restoration = new Restoration(call, checkpoint.Id, Chosen(call, checkpoint, p.Uris), p.Force == true);
        var result = await RewriteMethod.RunAsync(call, $"restore {checkpoint.Id}", p.DryRun == true, restoration.PlanAsync);
        return result with { Warnings = ConfigMethods.OrNull([.. restoration.Warnings, .. result.Warnings ?? []]) };
    })
    { Mutates = true };

    /// <summary>To a confined client, the newest is the newest of those that it is shown.</summary>
    private static Checkpoint Find(Call call, string? id)
    {
        var store = new CheckpointStore(call.Snapshot);
        return id is not null || call.Session.Reach == Reach.Everywhere ? store.Get(id)
            : store.List(warnings: []).FirstOrDefault(checkpoint => InReach(call, checkpoint).Any())
                ?? throw new WsdException(ErrorCode.NotFound, "No checkpoint is within reach.");
    }

    private static bool IsChangedFile(CheckpointEntry entry) =>
        (entry.Before is { Kind: not EntryKind.Folder } || entry.After is { Kind: not EntryKind.Folder }) && !StoredState.AreAlike(entry.Before, entry.After);

    private static IEnumerable<CheckpointEntry> InReach(Call call, Checkpoint checkpoint) =>
        checkpoint.Entries.Where(entry => OwnCheckpoints.IsInReach(call, checkpoint.Id, entry));

    /// <summary>A checkpoint has real names, and the workspace may have been opened through a link.</summary>
    private static ResourceUri Spelled(Call call, ResourceUri real) => FolderNames.Of(call.Snapshot).Spell(real);

    private static List<CheckpointEntry> Chosen(Call call, Checkpoint checkpoint, IReadOnlyList<ResourceUri>? uris) =>
        uris is not { Count: > 0 } ? [.. checkpoint.Entries] :
        [
            .. uris.SelectMany(uri =>
            {
                var disk = call.Installation.Disk;
                ResourceUri[] names = uri.IsFile
                    ? [ResourceUri.FromPath(disk.RealPath(uri.LocalPath)), ResourceUri.FromPath(disk.RealPath(uri.Parent.LocalPath)).Join(uri.Name)]
                    : [uri];
                return checkpoint.Entries.Where(entry => Array.Exists(names, name => name.Contains(entry.Uri))).ToList() is [_, ..] found ? found
                    : throw Refusals.Of(ErrorCode.NotFound, uri, $"checkpoint {checkpoint.Id} did not change this");
            }).Distinct().OrderBy(entry => entry.Uri.Path, StringComparer.Ordinal),
        ];
}
