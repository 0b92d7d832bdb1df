using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Files;
using Wsd.Server.Methods;

namespace Wsd.Server.Reviewing;

/// <summary>Plans the way back to how some names stood before a checkpoint's changes.</summary>
/// <param name="entries">In order of path.</param>
internal sealed class Restoration(Call call, string id, IReadOnlyList<CheckpointEntry> entries, bool isForced)
{
    public List<string> Warnings { get; } = [];

    public async Task PlanAsync(Transaction change)
    {
        Warnings.Clear();
        var (due, changed) = (new List<(CheckpointEntry Entry, EntryKind? Now, string? OpenText)>(), new List<string>());
        foreach (var entry in entries.Where(entry => !ComesWithItsFiles(entry)))
        {
            if (!OwnCheckpoints.IsInReach(call, id, entry))
            {
                // Even the file's name is not this client's to know.
                throw new WsdException(
                    ErrorCode.NoPermission, $"Checkpoint {id} changed something that lies {call.Session.Reach.Beyond(entry.Uri)}. Name the files to restore.");
            }

            var text = new Editor(call).TakesEdits && entry.Before is { Kind: EntryKind.File } ? change.OpenTextOf(entry.Uri) : null;
            if (!entry.IsRestorable || (!entry.Uri.IsFile && text is null))
            {
                var cause = entry.IsRestorable ? "this document is not open" : $"checkpoint {id} could not keep this";
                Warnings.Add(isForced
                    ? $"{Refusals.Show(entry.Uri)}: {cause}, so it is left as it is."
                    : throw Refusals.Of(ErrorCode.Conflict, entry.Uri, $"{cause}. Force the restore to put back the rest"));
                continue;
            }

            // An editor that has not followed the file still has the old text, and then it is the file that needs it.
            var now = text is null ? null : StoredState.Of(await change.AsSavedAsync(entry.Uri, text));
            if (text is null || (StoredState.AreAlike(now, entry.Before) && entry.Changes.Any(each => !each.IsDocument)))
            {
                (now, text) = (StoredState.Of(await change.StateAsync(entry.Uri, CheckpointWriter.MostBytes)), null);
            }

            if (!StoredState.AreAlike(now, entry.Before))
            {
                due.Add((entry, now?.Kind, text));
                if (!entry.Explains(now))
                {
                    changed.Add(Refusals.Show(entry.Uri));
                }
            }
        }

        if (changed.Count > 0 && !isForced)
        {
            throw new WsdException(
                ErrorCode.Conflict,
                $"{FileNames.Abridged(changed)}: changed since checkpoint {id}, so nothing was restored. Force the restore to overwrite that.");
        }

        foreach (var (entry, now, _) in Enumerable.Reverse(due)
            .Where(each => each.Now is not null && (each.Now != each.Entry.Before?.Kind || each.Now == EntryKind.Link)))
        {
            // A folder that the edit made stays if other files have come into it.
            if (now != EntryKind.Folder || entry.Before is not null || (await change.Preview.ListAsync(entry.Uri, call.Cancellation)).Count == 0)
            {
                await change.DeleteAsync(entry.Uri, recursive: isForced, useTrash: false);
            }
        }

        foreach (var (entry, _, text) in due.Where(each => each.Entry.Before is not null))
        {
            await (text is null
                ? change.PutBackAsync(entry.Uri, entry.Before!.Load())
                : change.EditAsync(entry.Uri, new Rewrite(entry.Uri, TextOf(entry), blocks: null).EditsOf));
        }
    }

    /// <summary>A working set holds a folder only as the way to its files, and so not while it is missing.</summary>
    private bool ComesWithItsFiles(CheckpointEntry entry) => entry is { Before.Kind: EntryKind.Folder, After: null } && !call.Session.Reach.Allows(entry.Uri)
        && entries.Any(other => other.Before is { Kind: EntryKind.File } && entry.Uri.Contains(other.Uri));

    private string TextOf(CheckpointEntry entry)
    {
        var content = entry.Before!.Load().Content!;
        var encoding = FileEncoding.Detect(content, new CallFiles(call).EncodingOf(entry.Uri));
        return encoding.Decode(content)
            ?? throw Refusals.Of(ErrorCode.InvalidEncoding, entry.Uri, $"what this held is not text in {encoding.Id}. Close the document, and restore it then");
    }
}
