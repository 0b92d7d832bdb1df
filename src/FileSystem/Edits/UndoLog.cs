using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>Carries out changes so that each can be undone. Nothing is destroyed before <see cref="FinishAsync"/>: until then it is only set aside.</summary>
internal sealed class UndoLog(FileContext context, CancellationToken cancellation)
{
    private readonly Stack<Func<Task>> undo = [];
    private readonly List<ResourceUri> setAside = [];

    public async Task MakeFolderAsync(ResourceUri folder)
    {
        await Of(folder).MakeFolderAsync(folder);
        undo.Push(() => Of(folder).RemoveAsync(folder, recursive: false));
    }

    public async Task LinkAsync(ResourceUri link, string target)
    {
        await ((DiskProvider)Of(link)).MakeLinkAsync(link, target);
        undo.Push(() => Of(link).RemoveAsync(link, recursive: false));
    }

    /// <param name="mayReplace">Judges what the file holds at the last moment, under the provider's lock.</param>
    public async Task WriteAsync(ResourceUri file, byte[] content, Func<byte[]?, bool> mayReplace)
    {
        byte[]? replaced = null;
        await Of(file).UpdateAsync(file, old => mayReplace(replaced = old) ? content : throw Refusals.Changed(file));

        // What somebody else has written since is theirs, and stays.
        undo.Push(async () =>
        {
            await Of(file).UpdateAsync(file, now => AtomicWrites.AreEqual(now, content) ? replaced ?? content : throw Refusals.Changed(file));
            if (replaced is null)
            {
                await Of(file).RemoveAsync(file, recursive: false);
            }
        });
    }

    /// <summary>The copy is made under another name, so that a target is whole or absent, and an old one goes only when the new one is ready.</summary>
    public async Task CopyAsync(ResourceUri source, ResourceUri target, bool overwrite, bool isMove = false)
    {
        var draft = Beside(target);
        undo.Push(() => RemoveIfThereAsync(draft));
        await Of(source).CopyAsync(source, Of(target), draft, isMove, cancellation);
        await CarrySetAsideAsync(source, draft);
        if (overwrite)
        {
            await DiscardAsync(target);
        }

        if (!await TryRenameAsync(draft, target))
        {
            throw Refusals.Of(ErrorCode.IoError, target, "the copy cannot be given its name");
        }
    }

    public async Task MoveAsync(ResourceUri source, ResourceUri target, bool overwrite)
    {
        if (Of(source) == Of(target) && Of(source).CanRename(source, target))
        {
            if (overwrite)
            {
                await DiscardAsync(target);
                overwrite = false;
            }

            if (await TryRenameAsync(source, target))
            {
                return;
            }
        }

        await CopyAsync(source, target, overwrite, isMove: true);
        await DiscardAsync(source);
    }

    /// <returns>Where it lies now.</returns>
    public async Task<ResourceUri> TrashAsync(ResourceUri uri, Trash trash)
    {
        var slot = trash.Reserve(uri.LocalPath);
        if (slot.RecordPath is not null)
        {
            undo.Push(() => RemoveIfThereAsync(ResourceUri.FromPath(slot.RecordPath)));
        }

        var place = ResourceUri.FromPath(slot.Path);
        await MoveAsync(uri, place, overwrite: false);
        return place;
    }

    public async Task DiscardAsync(ResourceUri uri)
    {
        var aside = Beside(uri);
        if (!await TryRenameAsync(uri, aside))
        {
            // An overlay file system, as in a container, cannot rename a folder of its image even in place.
            var isCopied = false;
            undo.Push(() => isCopied ? RenameBackAsync(aside, uri) : RemoveIfThereAsync(aside));
            await Of(uri).CopyAsync(uri, Of(uri), aside, isMove: true, cancellation);
            isCopied = true;
            await Of(uri).RemoveAsync(uri, recursive: true);
        }

        setAside.Add(aside);
    }

    /// <summary>Destroys what was set aside, and says what could not be.</summary>
    public async Task<List<string>> FinishAsync()
    {
        var warnings = new List<string>();
        foreach (var aside in setAside)
        {
            try
            {
                await RemoveIfThereAsync(aside);
            }
            catch (WsdException e)
            {
                warnings.Add($"Something that was replaced or deleted is left under a temporary name. {e.Message}");
            }
        }

        return warnings;
    }

    /// <summary>Undoes all, last first, and says what could not be.</summary>
    public async Task<List<string>> UndoAsync()
    {
        var failures = new List<string>();
        while (undo.TryPop(out var step))
        {
            try
            {
                await step();
            }
            catch (WsdException e)
            {
                failures.Add(e.Message);
            }
        }

        return failures;
    }

    private static ResourceUri Beside(ResourceUri uri) => uri.Parent.Join(AtomicWrites.TemporaryName());

    private FileProvider Of(ResourceUri uri) => context.ProviderOf(uri);

    private async Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target)
    {
        if (!await Of(source).TryRenameAsync(source, target))
        {
            return false;
        }

        undo.Push(() => RenameBackAsync(target, source));
        await CarrySetAsideAsync(source, target);
        return true;
    }

    private async Task RenameBackAsync(ResourceUri now, ResourceUri earlier)
    {
        var cause = "";
        try
        {
            if (await Of(now).TryRenameAsync(now, earlier))
            {
                return;
            }
        }
        catch (WsdException e)
        {
            cause = " " + e.Message;
        }

        // Undoing the steps before this one could destroy what is now the only copy.
        undo.Clear();
        throw new WsdException(ErrorCode.IoError, $"{Refusals.Show(earlier)} is left at {Refusals.Show(now)}, and the steps before that are left done.{cause}");
    }

    // What was set aside in a folder goes where the folder goes, and must be destroyed there too.
    private async Task CarrySetAsideAsync(ResourceUri source, ResourceUri target)
    {
        if (setAside.Count > 0 && await Of(target).StatAsync(target, CancellationToken.None) is { IsRealFolder: true })
        {
            setAside.AddRange([.. setAside.Where(source.Contains).Select(aside => target.Join(source.RelativePathTo(aside)!))]);
        }
    }

    private async Task RemoveIfThereAsync(ResourceUri uri)
    {
        if (await Of(uri).StatAsync(uri, CancellationToken.None) is not null)
        {
            await Of(uri).RemoveAsync(uri, recursive: true);
        }
    }
}
