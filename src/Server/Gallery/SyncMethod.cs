using System.ComponentModel;
using Wsd.Extensions.Enablement;
using Wsd.Extensions.Installing;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.Gallery;

internal enum SyncState
{
    Present,
    BuiltIn,
    Missing,
    Installed,
    Failed,
}

internal sealed record SyncParams(
    [property: Description("Only tells what is missing, without asking the gallery.")] bool? DryRun = null,
    [property: Description(GalleryMethods.PreReleaseField)] bool? PreRelease = null);

internal sealed record SyncEntry(
    string Id,
    [property: Description("False if it is only recommended.")] bool Required,
    [property: Description("`missing` comes only in a dry run. A `builtIn` one comes with VS Code, and is not fetched.")] SyncState State,
    [property: Description("The file that names it.")] ResourceUri Uri,
    TextRange Range,
    [property: Description("Why it failed.")] string? Error = null);

internal sealed record SyncResult(
    [property: Description("All that the workspace names, the required ones first.")] IReadOnlyList<SyncEntry> Extensions,
    [property: Description("With their dependencies and the members of their packs.")] IReadOnlyList<PackageInfo> Installed,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FileProblem> Problems);

/// <summary>Installing what a workspace asks for.</summary>
internal static class SyncMethod
{
    public static readonly AsyncMethod<SyncParams, SyncResult> Sync = new(
        "wsd/extensions/sync", "Installs what the workspace requires or recommends. One failure does not stop the rest.", async (call, p) =>
    {
        using var errand = new Errand(call);
        var rules = new ExtensionRules(call.Snapshot);
        var present = errand.Installer.InstalledIds();
        var (entries, installs) = (new List<SyncEntry>(), new List<Installed>());
        foreach (var wish in rules.Wishes)
        {
            var name = ExtensionName.Parse(wish.Text);
            var state = present.Contains(name.Id) ? SyncState.Present : name.IsBuiltIn ? SyncState.BuiltIn : SyncState.Missing;
            var entry = new SyncEntry(
                name.Id, wish.Key == ExtensionRules.RequiredKey, state, ResourceUri.FromPath(wish.Location.File.Path), wish.Location.Range);
            entries.Add(state == SyncState.Missing && p.DryRun != true ? await InstallAsync(name, entry) : entry);
        }

        call.Session.Reload();
        return new(
            entries,
            [.. installs.SelectMany(done => done.Added).Select(PackageInfo.Of)],
            [.. installs.SelectMany(done => done.Warnings)],
            [.. rules.Problems.Concat(rules.Recommendations.Problems).Select(FileProblem.Of)]);

        async Task<SyncEntry> InstallAsync(ExtensionName name, SyncEntry entry)
        {
            try
            {
                installs.Add(await errand.Installer.InstallAsync(name, new(PreRelease: p.PreRelease == true), call.Cancellation));
                return entry with { State = SyncState.Installed };
            }
            catch (WsdException e)
            {
                return entry with { State = SyncState.Failed, Error = e.Message };
            }
        }
    })
    { Mutates = true, RunsAside = true, NeedsTrust = true };
}
