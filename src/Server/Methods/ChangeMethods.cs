using System.ComponentModel;
using Wsd.Configuration.Comparing;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

internal sealed record TopicsParams(IReadOnlyList<Topic> Topics);

internal sealed record ConfigChange(
    [property: Description("The keys that some layer now sets differently, even if a higher layer hides that.")] IReadOnlyList<string> Keys,
    [property: Description("Names this change to `wsd/config/affects`.")] int Version);

internal sealed record AffectsParams(
    string Section,
    [property: Description("With this or `languageId`, the answer is whether the effective value there differs.")] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null,
    [property: Description("From `wsd/config/didChange`; the latest change if left out. One older than the last 32 counts as affecting everything.")]
    int? Version = null);

internal sealed record AffectsResult(bool Affected);

internal sealed record DiffParams(
    [property: Description("A git revision.")] string From,
    [property: Description("A git revision. Without one, the working tree.")] string? To = null);

internal sealed record DiffResult(
    IReadOnlyList<SettingDifference> Changes,
    [property: Description("What is wrong in the files of the later revision.")] IReadOnlyList<FileProblem> Problems);

internal sealed record SettingDifference(
    string Key,
    [property: Description("A workspace folder's name, with the path of a folder below it. Absent for the whole workspace.")] string? Folder = null,
    string? LanguageId = null,
    [property: Description("Present if the value holds only for certain files or under a condition.")] string? Selector = null,
    JsonValue? Before = null,
    JsonValue? After = null);

/// <summary>How settings change: as it happens, and between revisions.</summary>
internal static class ChangeMethods
{
    public static readonly Method<TopicsParams, Nothing> Subscribe = new(
        "wsd/subscribe", "Starts the notifications of some topics. Until then a client gets none.", (call, p) =>
    {
        call.Session.Subscribe(p.Topics, []);
        return new();
    })
    { Mutates = true };

    public static readonly Method<TopicsParams, Nothing> Unsubscribe = new("wsd/unsubscribe", "Stops the notifications of some topics.", (call, p) =>
    {
        call.Session.Subscribe([], p.Topics);
        return new();
    })
    { Mutates = true };

    public static readonly Method<AffectsParams, AffectsResult> Affects = new(
        "wsd/config/affects", "Tells whether a change affects a section, resource and language.", (call, p) =>
        new(call.Session.History.Affects(p.Version, change => change.Affects(p.Section, p.Uri, p.LanguageId))));

    public static readonly Method<DiffParams, DiffResult> Diff = new(
        "wsd/config/diff", "Compares the team's effective settings between git revisions.", (call, p) =>
    {
        var comparison = new RevisionComparison(
            call.View, p.From, p.To, (folder, percent) => call.Progress?.Report(new($"Comparing {folder.Name}", percent)), call.Cancellation);
        return new(
            [.. comparison.Differences.Select(d => new SettingDifference(d.Key, d.Folder, d.LanguageId, d.Selector, d.Before, d.After))],
            [.. comparison.Problems.Select(FileProblem.Of).Distinct()]);
    });
}
