using System.Runtime.CompilerServices;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Snippets;

/// <summary>Finds the snippets for a document: the workspace's, the user's and the extensions', in that order.</summary>
public static class SnippetLibrary
{
    private static readonly ConditionalWeakTable<SourceFile, List<Snippet>> Parsed = [];

    public static IEnumerable<Snippet> For(Snapshot snapshot, ResourceUri document, string language)
    {
        var user = snapshot.Profile.PathOf(Profile.Snippets);
        var folders = snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile)
            .Select(folder => Path.Join(folder.Uri.LocalPath, Workspace.ConfigurationFolder)).Append(user);
        var own = folders.SelectMany(Disk.List).Select(entry => entry.FullName)
            .Where(path => FileKinds.Of(path) == FileKind.Snippets || path == Path.Join(user, language + ".json"))
            .Select(path => (Path: path, HasScopes: FileKinds.Of(path) == FileKind.Snippets));
        var contributed = snapshot.Installation.Contributions.SelectMany(extension => extension.Snippets
            .Where(entry => (entry["language"]?.AsString ?? language) == language && extension.FileAt(entry["path"]) is not null)
            .Select(entry => (Path: extension.FileAt(entry["path"])!, HasScopes: entry["language"] is null)));
        return own.Concat(contributed).Distinct()
            .SelectMany(file => In(snapshot.Read(file.Path)).Where(snippet => (!file.HasScopes || snippet.IsFor(language)) && snippet.IsFor(document)));
    }

    private static List<Snippet> In(SourceFile file) => Parsed.GetValue(file, source =>
        [
            .. Snippet.EntriesOf(source.Root).Where(entry => entry.Value["body"] is JsonString or JsonArray)
                .Select(entry => new Snippet(entry.Name, entry.Value, source)),
        ]);
}
