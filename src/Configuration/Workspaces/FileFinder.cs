using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

/// <summary>Finds files as VS Code's <c>findFiles</c> does.</summary>
public static class FileFinder
{
    /// <summary>The files that match, folder by folder. Globs are relative to each workspace folder, whose <c>files.exclude</c> applies.</summary>
    public static IEnumerable<ResourceUri> Find(SettingsView view, string include, string? exclude, CancellationToken cancellation)
    {
        var wanted = new Glob(include.Length == 0 ? "**" : include);
        ExcludeRule[] unwanted = exclude is null ? [] : [new(new Glob(exclude))];
        return view.Snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).SelectMany(folder =>
        {
            var settings = view.ForFolder(folder.Uri);
            var followsLinks = settings.Get("search.followSymlinks")?.AsBoolean != false;
            var walk = new FileWalk(view.Snapshot.Installation.Disk, [.. RulesOf(settings.Get("files.exclude")), .. unwanted], (_, real) => followsLinks && view.Snapshot.MayFollow(folder, real));
            return walk.Files(folder.Uri.LocalPath, cancellation).Where(wanted.IsMatch).Select(folder.Uri.Join);
        }).Distinct();
    }

    /// <summary>The rules of a setting such as <c>files.exclude</c>.</summary>
    public static IEnumerable<ExcludeRule> RulesOf(JsonValue? excludes) =>
        ((excludes as JsonObject)?.Properties ?? []).Where(entry => entry.Value.IsTruthy).Select(entry => new ExcludeRule(new(entry.Name), entry.Value["when"]?.AsString));
}
