using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Indexing;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Finding;

/// <summary>What the settings of one workspace folder say about listing, searching and watching it.</summary>
public sealed class FolderRules(SettingsView view, WorkspaceFolder folder)
{
    private readonly SettingsStack settings = view.ForFolder(folder.Uri);

    public WorkspaceFolder Folder => folder;

    /// <summary>The folder, and what <c>files.watcherInclude</c> adds, which is how a linked folder is watched.</summary>
    public IEnumerable<IndexRoot> WatchedRoots
    {
        get
        {
            List<string> excludes = [.. RulesOf("files.watcherExclude").Where(entry => entry.Value.IsTruthy).Select(entry => entry.Name)];
            var included = (settings.Get("files.watcherInclude")?.Strings ?? [])
                .Where(path => !path.Contains('\0')).Select(path => folder.Uri.Resolve(path, Platforms.Current))
                .Where(uri => view.Snapshot.MayFollow(folder, view.Snapshot.Files.RealPath(uri.LocalPath)));
            return included.Prepend(folder.Uri).Select(uri => new IndexRoot(uri, excludes, settings.Get("wsd.files.watcherPolling")?.AsBoolean == true));
        }
    }

    /// <summary>The rules of the workspace's folders that are on the disk.</summary>
    public static IEnumerable<FolderRules> Of(SettingsView view) =>
        view.Snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).Select(folder => new FolderRules(view, folder));

    /// <summary>As in VS Code, <c>search.exclude</c> is laid over <c>files.exclude</c>, so it can take a rule back.</summary>
    public ExcludeRule[] Excludes(bool ofFiles = true, bool ofSearch = false) =>
        ExcludesOf(new JsonObject([.. ofFiles ? RulesOf("files.exclude") : [], .. ofSearch ? RulesOf("search.exclude") : []]));

    internal static ExcludeRule[] ExcludesOf(JsonValue? setting) =>
        [
            .. ((setting as JsonObject)?.Properties ?? []).Where(entry => entry.Value.IsTruthy)
                .Select(entry => new ExcludeRule(new(entry.Name), entry.Value["when"]?.AsString)),
        ];

    /// <summary>Null if ignore files do not count.</summary>
    /// <param name="isWanted">Overrules <c>search.useIgnoreFiles</c>.</param>
    internal IgnoreRules? Ignoring(bool? isWanted, CancellationToken cancellation)
    {
        const string Parents = "search.useParentIgnoreFiles";
        if (!(isWanted ?? settings.Get("search.useIgnoreFiles")?.IsTruthy != false))
        {
            return null;
        }

        // Git reads the files above the folder, so they count unless somebody says otherwise.
        var disk = view.Snapshot.Installation.Disk;
        var real = disk.RealPath(folder.Uri.LocalPath);
        var global = settings.Get("search.useGlobalIgnoreFiles")?.IsTruthy == true ? GitRepository.Containing(real, cancellation)?.GlobalIgnoreFile() : null;
        var withParents = settings.Get(Parents)?.IsTruthy == true || settings.OriginsOf(Parents).All(origin => origin.Layer == Layer.Default);
        return IgnoreRules.For(disk, real, new(global, withParents, WithDotIgnore: true));
    }

    internal Func<string, bool> Follows() =>
        settings.Get("search.followSymlinks")?.AsBoolean == false ? _ => false : realPath => view.Snapshot.MayFollow(folder, realPath);

    private IReadOnlyList<JsonProperty> RulesOf(string key) => (settings.Get(key) as JsonObject)?.Properties ?? [];
}
