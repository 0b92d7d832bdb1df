using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

/// <summary>The <c>folders</c> of a <c>.code-workspace</c> file.</summary>
internal static class WorkspaceFile
{
    public const string Folders = "folders";

    public static List<WorkspaceFolder> ReadFolders(SourceFile file, List<Problem> problems)
    {
        var folders = new List<WorkspaceFolder>();
        if (file.Root[Folders] is not JsonArray entries)
        {
            if (file.Problems.Count == 0)
            {
                problems.Add(new(Rule.Syntax, file.At((file.Root[Folders] ?? file.Root).Span), "A workspace file needs 'folders', a list."));
            }

            return folders;
        }

        var location = ResourceUri.FromPath(file.Path);
        foreach (var entry in entries.Items)
        {
            if (FolderOf(entry, location) is { } folder)
            {
                folders.Add(folder);
            }
            else
            {
                problems.Add(new(
                    Rule.InvalidValue, file.At(entry.Span), "The folder is ignored: it must be an object with a 'path' or a 'uri', and its 'name' a string."));
            }
        }

        return folders;
    }

    /// <summary>The folder that an entry names, or null if VS Code would pass the entry over.</summary>
    public static WorkspaceFolder? FolderOf(JsonValue entry, ResourceUri workspaceFile)
    {
        var uri = entry["path"]?.AsString is { } path ? (path.Length == 0 || path.Contains('\0') ? null : workspaceFile.Parent.Resolve(path, Platforms.Current))
            : entry["uri"]?.AsString is { } text ? ResourceUri.TryParse(text)
            : null;
        return uri is null || entry["name"] is { IsTruthy: true } and not JsonString ? null : WorkspaceFolder.At(uri, entry["name"]?.AsString);
    }

    /// <summary>The entry for a folder: a relative path where there is one, and a name if it is not the folder's own.</summary>
    public static JsonObject EntryOf(WorkspaceFolder folder, ResourceUri workspaceFile) => JsonObject.Of(
        ("name", folder.Name == folder.Uri.Name ? null : new JsonString(folder.Name)),
        folder.Uri.IsFile ? ("path", PathOf(folder.Uri, workspaceFile)) : ("uri", folder.Uri.ToString()));

    public static string PathOf(ResourceUri target, ResourceUri workspaceFile) => workspaceFile.Parent.RelativePathTo(target) switch
    {
        null => target.LocalPath.Replace('\\', '/'),
        "" => ".",
        var relative => relative,
    };
}
