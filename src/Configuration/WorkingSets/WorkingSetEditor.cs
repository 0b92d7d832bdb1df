using Wsd.Configuration.Editing;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.WorkingSets;

/// <summary>A path or a glob of a working set.</summary>
public sealed record SetEntry(WorkspaceFolder Folder, string Text, bool IsExclusion = false);

/// <summary>Changes working sets where they are written. A shared file keeps its comments and layout.</summary>
public sealed class WorkingSetEditor(WorkingSetList list)
{
    private Disk Disk => list.Snapshot.Installation.Disk;

    /// <summary>The entry for a file or folder, in the workspace folder that holds it.</summary>
    public SetEntry EntryFor(ResourceUri uri) => list.Snapshot.Workspace.FolderOf(uri) is { Uri.IsFile: true } folder
        ? new(folder, SetPart.Normalize(folder.Uri.RelativePathTo(uri)!))
        : throw new WsdException(ErrorCode.InvalidTarget, $"{uri.LocalPath}: this is in none of the workspace's folders.");

    /// <param name="home">Where a set without entries is written.</param>
    public void Create(string name, IReadOnlyList<SetEntry> entries, WorkspaceFolder home, bool isPersonal)
    {
        EnsureFree(name);
        Add(
            name,
            entries.Count > 0 && entries.All(entry => entry.IsExclusion) ? [new(home, SetPart.WholeFolder), .. entries] : entries,
            isPersonal,
            entries.Count == 0 ? [home] : []);
    }

    /// <summary>Including what was excluded, or the reverse, takes the old entry out.</summary>
    /// <param name="isPersonal">By default, only a set that is all personal stays so.</param>
    public void Add(string name, IReadOnlyList<SetEntry> entries, bool? isPersonal)
    {
        var set = list.Get(name);
        var after = new SetFilter(
        [
            set with { Parts = [.. set.Parts.Select(part => entries.Where(entry => entry.Folder == part.Folder).Aggregate(part, With))] },
        ]);
        if (entries.FirstOrDefault(entry => !entry.IsExclusion && set.Parts.Any(part => part.Folder == entry.Folder)
            && !after.Holds(entry.Folder.Uri.Join(SetPart.Normalize(entry.Text)), isFolder: false)) is { } hidden)
        {
            throw new WsdException(
                ErrorCode.InvalidValue, $"The working set '{name}' excludes '{hidden.Text}', which outranks including it. Remove that exclusion first.");
        }

        Add(name, entries, isPersonal ?? set.Parts.All(part => part.IsPersonal), []);
    }

    /// <summary>Takes entries out. A path that is in the set through another entry is excluded instead.</summary>
    public void Remove(string name, IReadOnlyList<SetEntry> entries, bool? isPersonal)
    {
        var set = list.Get(name);
        var parts = set.Parts.Where(part => part.IsPersonal == (isPersonal ?? part.IsPersonal)).ToList();
        var rest = new SetFilter([set with { Parts = [.. set.Parts.Select(part => parts.Contains(part) ? Without(part, entries) : part)] }]);
        var covered = entries.Where(entry => !entry.IsExclusion && rest.Holds(entry.Folder.Uri.Join(SetPart.Normalize(entry.Text)), isFolder: false)).ToList();
        if (entries.Except(covered).FirstOrDefault(entry => !parts.Exists(part => Lists(part, entry))) is { } absent)
        {
            throw new WsdException(ErrorCode.NotFound, $"The working set '{name}' does not {(absent.IsExclusion ? "exclude" : "include")} '{absent.Text}'.");
        }

        foreach (var part in parts.Where(part => entries.Any(entry => Lists(part, entry))))
        {
            Change(part.Folder, part.IsPersonal, name, current => Without(current, entries));
        }

        Add(name, [.. covered.Select(entry => entry with { IsExclusion = true })], isPersonal);
    }

    public void Rename(string name, string newName)
    {
        var parts = list.Get(name).Parts;
        EnsureFree(newName);
        Edit(parts, editor => TextEdit.Apply(
            editor.Text, editor.Root.Written.Where(set => set.Name == name).Select(set => new TextEdit(set.NameSpan, JsonFormat.Quote(newName)))));
        Remember(names => names.Select(active => active == name ? newName : active));
    }

    public void Delete(string name)
    {
        Edit(list.Get(name).Parts, editor =>
        {
            editor.Remove([name]);
            return editor.Text;
        });
        Remember(names => names.Where(active => active != name));
    }

    /// <summary>Changes which sets are active at the next start.</summary>
    public void Remember(Func<IEnumerable<string>, IEnumerable<string>> change) =>
        ChangeState(WorkingSetList.ActiveKey, list.Snapshot.Workspace.Identity, old =>
            change(old?.Strings ?? []).Distinct().ToList() is { Count: > 0 } names ? JsonArray.Of(names.Select(name => new JsonString(name))) : null);

    private static bool Names(string written, SetEntry entry) => SetPart.Normalize(written) == SetPart.Normalize(entry.Text);

    private static bool Lists(SetPart part, SetEntry entry) =>
        part.Folder == entry.Folder && (entry.IsExclusion ? part.Exclude : part.Include).Any(written => Names(written, entry));

    private static SetPart Without(SetPart part, IEnumerable<SetEntry> entries) =>
        entries.Where(entry => entry.Folder == part.Folder).Aggregate(part, (rest, entry) => entry.IsExclusion
            ? rest with { Exclude = [.. rest.Exclude.Where(written => !Names(written, entry))] }
            : rest with { Include = [.. rest.Include.Where(written => !Names(written, entry))] });

    private static SetPart With(SetPart part, SetEntry entry) => Lists(part, entry) ? part
        : Without(part, [entry with { IsExclusion = !entry.IsExclusion }]) is var rest && entry.IsExclusion
            ? rest with { Exclude = [.. rest.Exclude, entry.Text] }
        : rest with { Include = [.. rest.Include, entry.Text] };

    private void Add(string name, IReadOnlyList<SetEntry> entries, bool isPersonal, WorkspaceFolder[] alsoIn)
    {
        foreach (var entry in entries)
        {
            // A path that exists is one, whatever characters it has.
            if ((string.IsNullOrWhiteSpace(entry.Text) ? "it is empty"
                : Path.Exists(Path.Join(entry.Folder.Uri.LocalPath, entry.Text)) ? null
                : Glob.FindMistake(entry.Text)) is { } mistake)
            {
                throw new WsdException(ErrorCode.InvalidParams, $"The glob '{entry.Text}' is not valid: {mistake}.");
            }
        }

        foreach (var folder in entries.Select(entry => entry.Folder).Union(alsoIn))
        {
            Change(folder, isPersonal, name, part => entries.Where(entry => entry.Folder == folder).Aggregate(part, With));
        }
    }

    private void EnsureFree(string name)
    {
        if (name.Length == 0 || name != name.Trim() || name == "$schema" || name.Any(char.IsControl))
        {
            throw new WsdException(ErrorCode.InvalidParams, "A working set needs a name, on one line and without spaces around it.");
        }

        if (list.All.Any(set => set.Name == name))
        {
            throw new WsdException(ErrorCode.AlreadyExists, $"There is already a working set '{name}'.");
        }
    }

    private void Change(WorkspaceFolder folder, bool isPersonal, string name, Func<SetPart, SetPart> change)
    {
        var blank = new SetPart(folder, isPersonal, [], []);
        Edit([blank], editor =>
        {
            var old = editor.Root[name];
            editor.Set([name], change(SetPart.Read(folder, isPersonal, old) ?? blank).Write(old));
            return editor.Text;
        });
    }

    /// <summary>Rewrites the sets in the place of each part, as they are at that moment.</summary>
    private void Edit(IReadOnlyList<SetPart> parts, Func<JsoncEditor, string> edit)
    {
        // A broken file is refused before any other is changed.
        var shared = parts.Where(part => !part.IsPersonal).Select(part => (part.Folder, Path: part.Folder.ConfigurationFile(WorkingSetList.FileName))).ToList();
        foreach (var (folder, path) in shared)
        {
            Destination.EnsureWithinReach(list.Snapshot, folder, path);
            _ = JsoncFiles.Open(SourceFile.Read(Disk, path));
        }

        shared.ForEach(file => JsoncFiles.Rewrite(Disk, file.Path, (editor, _) => edit(editor)));
        foreach (var part in parts.Where(part => part.IsPersonal))
        {
            ChangeState(
                WorkingSetList.FoldersKey,
                part.Folder.Uri,
                old => JsoncParser.Parse(edit(new($"{old as JsonObject}"))).Root is JsonObject { Properties.Count: > 0 } sets ? sets : null);
        }
    }

    private void ChangeState(string section, ResourceUri? owner, Func<JsonValue?, JsonValue?> change) => list.State.Update(Disk, content =>
    {
        var (all, key) = (content[section] as JsonObject ?? JsonObject.Empty, list.Snapshot.KeyOf(owner));
        return content.With(section, all.With(key, change(all[key])) is { Properties.Count: > 0 } changed ? changed : null);
    });
}
