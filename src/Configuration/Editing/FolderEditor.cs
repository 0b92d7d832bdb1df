using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Editing;

/// <summary>
/// Changes which folders a workspace has: in its file if it has one, else only in the options that it
/// is open with. Each change gives the options to go on with.
/// </summary>
public sealed class FolderEditor(Snapshot snapshot)
{
    private static readonly JsonStep[] Folders = [WorkspaceFile.Folders];

    private OpenOptions Options => snapshot.Options;

    private Disk Disk => snapshot.Installation.Disk;

    /// <summary>Adds a folder at the end, unless the workspace has it.</summary>
    public OpenOptions Add(WorkspaceFolder folder)
    {
        if (folder.Uri.IsFile && !Disk.IsFolder(folder.Uri.LocalPath))
        {
            throw new WsdException(ErrorCode.FileNotFound, $"{folder.Uri.LocalPath}: there is no such folder.");
        }

        return Change(folder.Uri, folders => folders.Append(folder).DistinctBy(each => each.Uri), (editor, file, entries) =>
        {
            if (entries.Count == 0)
            {
                editor.Set(Folders, new JsonArray([.. (editor.At(Folders) as JsonArray)?.Items ?? [], WorkspaceFile.EntryOf(folder, file)]));
            }
        });
    }

    public OpenOptions Remove(ResourceUri folder) =>
        Change(Existing(folder), folders => folders.Where(each => !each.Uri.Equals(folder)), (editor, _, entries) => editor.RemoveAt(Folders, entries));

    /// <summary>Changes the name that a folder is shown by; the folder on disk keeps its own. An empty name takes it back.</summary>
    public OpenOptions Rename(ResourceUri folder, string name) =>
        Change(Existing(folder), folders => folders.Select(each => each.Uri.Equals(folder) ? WorkspaceFolder.At(folder, name) : each), (editor, _, entries) =>
        {
            if (entries is [var index, ..] && name.Length == 0)
            {
                editor.Remove([.. Folders, index, "name"]);
            }
            else if (entries.Count > 0)
            {
                editor.Set([.. Folders, entries[0], "name"], name);
            }
        });

    /// <summary>Saves the workspace as a workspace file, which it is open through from then on.</summary>
    public OpenOptions SaveAs(ResourceUri target, bool overwrite)
    {
        if (!target.IsFile || !target.Path.EndsWith(Workspace.FileExtension, StringComparison.OrdinalIgnoreCase))
        {
            throw new WsdException(ErrorCode.InvalidParams, $"{target.LocalPath}: a workspace file's name must end in {Workspace.FileExtension}.");
        }

        if (!target.Equals(Options.File))
        {
            if (snapshot.Workspace.FolderOf(target) is { } holder)
            {
                Destination.EnsureWithinReach(snapshot, holder, target.LocalPath);
            }

            Disk.Write(target.LocalPath, Options.File is null ? NewFile(target) : MovedFile(Options.File, target), overwrite);
        }

        return Options with { File = target, Folders = [] };
    }

    private ResourceUri Existing(ResourceUri folder) => snapshot.Workspace.Folders.Any(each => each.Uri.Equals(folder))
        ? folder
        : throw new WsdException(ErrorCode.NotFound, $"{folder.LocalPath} is not a folder of the workspace.");

    /// <param name="inFile">Gets the indexes of the entries that name <paramref name="folder"/>.</param>
    private OpenOptions Change(
        ResourceUri folder, Func<IEnumerable<WorkspaceFolder>, IEnumerable<WorkspaceFolder>> inMemory, Action<JsoncEditor, ResourceUri, List<int>> inFile)
    {
        if (Options.File is not { } file)
        {
            return Options with { Folders = [.. inMemory(snapshot.Workspace.Folders)] };
        }

        Destination.EnsureWithinReach(snapshot, folder: null, file.LocalPath);
        JsoncFiles.Edit(Disk, file.LocalPath, (editor, source) =>
        {
            var entries = editor.At(Folders) is { } list
                ? (list as JsonArray
                    ?? throw new WsdException(ErrorCode.SyntaxError, $"{source.At(list.Span)}: 'folders' must be a list. The file was not changed.")).Items
                : [];
            inFile(editor, file, [.. Enumerable.Range(0, entries.Count).Where(i => folder.Equals(WorkspaceFile.FolderOf(entries[i], file)?.Uri))]);
        });
        return Options;
    }

    /// <summary>As in VS Code, a lone folder's window-wide settings are copied in, since they stop counting in the folder. So are those of its bases.</summary>
    private byte[] NewFile(ResourceUri target)
    {
        var catalogue = snapshot.Installation.Catalogue;
        var carried = new SettingsView(snapshot, new(Platforms.Current)).Unscoped.Layers
            .Where(placed => placed is { Source: { Layer: Layer.Workspace, IsLocal: false }, Selector: null, Exclusion: null })
            .SelectMany(placed => placed.Source.Entries)
            .Where(entry => entry is { Block: null, Ignored: null or { Cause: IgnoredBecause.Untrusted } })
            .SelectMany(entry => catalogue.SettingsIn(entry.Key, entry.Kept))
            .Where(setting => catalogue.Find(setting.Key)?.Scope == SettingScope.Window).GroupBy(setting => setting.Key, setting => setting.Written.Value);
        var content = JsonObject.Of(
            (WorkspaceFile.Folders, new JsonArray([.. snapshot.Workspace.Folders.Select(folder => WorkspaceFile.EntryOf(folder, target))])),
            ("settings", new JsonObject([.. carried.Select(values => new JsonProperty(values.Key, values.Aggregate(SettingsTree.Merge)))])));
        return System.Text.Encoding.UTF8.GetBytes(new JsonFormat("\t", Environment.NewLine).Write(content) + Environment.NewLine);
    }

    /// <summary>The same text, with relative paths that still lead to the same places.</summary>
    private byte[] MovedFile(ResourceUri from, ResourceUri target)
    {
        Destination.EnsureWithinReach(snapshot, folder: null, from.LocalPath);
        var source = SourceFile.Read(Disk, from.LocalPath);
        var editor = JsoncFiles.Open(source);
        JsonStep[][] lists = [Folders, ["settings", "wsd.extends"], ["settings", "wsd", "extends"]];
        if (!from.Parent.Equals(target.Parent))
        {
            var paths = lists.SelectMany(list => editor.At(list)?.AsList ?? []).Select(entry => entry["path"] ?? entry).OfType<JsonString>();
            editor.Replace(paths.Where(path => path.Value.Length > 0 && !Path.IsPathRooted(path.Value))
                .Select(path => (path, WorkspaceFile.PathOf(from.Parent.Resolve(path.Value, Platforms.Current), target))));
        }

        return source.Encode(editor.Text);
    }
}
