using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

public enum FileType
{
    File,
    Folder,

    /// <summary>A pipe, a device, a link to nothing, or a name that cannot be spelled.</summary>
    Other,
}

/// <summary>What stands at a name. For a symbolic link, all but <see cref="LinkTarget"/> tells of what it leads to.</summary>
public sealed record FileStat(FileType Type, long Size = 0, DateTimeOffset? Modified = null)
{
    public string? LinkTarget { get; init; }

    /// <summary>Whether the provider itself refuses to write it.</summary>
    public bool IsLocked { get; init; }

    /// <summary>Whether moving or deleting it takes other entries along.</summary>
    public bool IsRealFolder => Type == FileType.Folder && LinkTarget is null;
}

public sealed record NamedStat(string Name, FileStat Stat);

/// <summary>
/// The files of one URI scheme, as a few plain operations. Policy, parent folders, overwriting and undoing are left to
/// the transaction, so that they are alike for every scheme. A change that has begun cannot be cancelled.
/// </summary>
public abstract class FileProvider
{
    public virtual bool IsReadOnly => false;

    public virtual Trash? Trash => null;

    /// <summary>The largest file that can be replaced, or copied in from another provider. Both hold it in memory.</summary>
    public virtual int MaxFileBytes => 256 * Limits.MiB;

    /// <summary>Null if nothing is there.</summary>
    public abstract Task<FileStat?> StatAsync(ResourceUri uri, CancellationToken cancellation);

    public abstract Task<IReadOnlyList<NamedStat>> ListAsync(ResourceUri folder, CancellationToken cancellation);

    /// <summary>Fewer bytes than asked for mean that the file ends there.</summary>
    public abstract Task<byte[]> ReadAsync(ResourceUri file, long offset, int length, CancellationToken cancellation);

    /// <summary>Replaces a file, or makes it, with no other writer in between.</summary>
    /// <param name="change">Gets the content, or null if there is no file. It may be called more than once.</param>
    public abstract Task UpdateAsync(ResourceUri file, Func<byte[]?, byte[]> change);

    /// <summary>Adds to a file, or makes it.</summary>
    /// <param name="expected">If given, what the file must hold until then.</param>
    public virtual Task AppendAsync(ResourceUri file, byte[] content, byte[]? expected) =>
        UpdateAsync(file, old => expected is null || AtomicWrites.AreEqual(old, expected) ? [.. old ?? [], .. content] : throw Refusals.Changed(file));

    public abstract Task MakeFolderAsync(ResourceUri folder);

    /// <summary>Gives something a name that is free.</summary>
    /// <returns>False if only copying can take it there.</returns>
    public abstract Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target);

    /// <summary>Deletes for good. A link goes itself, and what it leads to stays.</summary>
    public abstract Task RemoveAsync(ResourceUri uri, bool recursive);

    /// <summary>Copies to a name that is free. A failure may leave a part of the copy there.</summary>
    /// <param name="isMove">The source is about to go, so the copy must be able to stand in for it.</param>
    public virtual async Task CopyAsync(ResourceUri source, FileProvider receiver, ResourceUri target, bool isMove, CancellationToken cancellation)
    {
        var pending = new Stack<(ResourceUri, ResourceUri, FileStat)>([(source, target, await this.RequireAsync(source, cancellation))]);
        while (pending.TryPop(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, to, stat) = next;
            RequireCopyable(from, stat, receiver);
            if (stat.Type == FileType.File)
            {
                var content = await this.ReadWholeAsync(from, receiver.MaxFileBytes, cancellation);
                await receiver.UpdateAsync(to, _ => content);
                continue;
            }

            await receiver.MakeFolderAsync(to);
            foreach (var entry in await ListAsync(from, cancellation))
            {
                pending.Push((from.Join(entry.Name), to.Join(entry.Name), entry.Stat));
            }
        }
    }

    /// <summary>Refuses now what <see cref="CopyAsync"/> would refuse of one entry.</summary>
    internal virtual void RequireCopyable(ResourceUri uri, FileStat stat, FileProvider receiver)
    {
        if (stat.LinkTarget is not null)
        {
            throw Refusals.Of(ErrorCode.Unsupported, uri, "a symbolic link cannot be copied to another scheme");
        }

        if (Refusals.RequireRegular(uri, stat, orFolder: true).Size > receiver.MaxFileBytes)
        {
            throw Refusals.TooLarge(uri, receiver.MaxFileBytes);
        }
    }

    /// <summary>Refuses now what making, replacing or removing an entry would run into. Its folder need not exist yet.</summary>
    public virtual void RequireChangeable(ResourceUri uri)
    {
        if (IsReadOnly)
        {
            throw Refusals.Of(ErrorCode.ReadOnly, uri, $"the provider of '{uri.Scheme}' is read-only");
        }
    }

    /// <summary>Refuses now what moving an entry to another folder would run into, beyond changing the two.</summary>
    internal virtual void RequireMovable(ResourceUri uri)
    {
    }

    /// <summary>False if it is known that <see cref="TryRenameAsync"/> would say so.</summary>
    internal virtual bool CanRename(ResourceUri source, ResourceUri target) => true;
}
