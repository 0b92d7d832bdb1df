using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.Configuration.Reviewing;

/// <summary>What one edit, or one run of a macro, has changed.</summary>
/// <param name="Time">Milliseconds since 1970.</param>
/// <param name="Entries">In order of path, so a folder comes before what it holds.</param>
public sealed record Checkpoint(string Id, string Label, long Time, IReadOnlyList<CheckpointEntry> Entries);

/// <summary>One name in a checkpoint, with each change that was made to it.</summary>
public sealed record CheckpointEntry(ResourceUri Uri, IReadOnlyList<StoredChange> Changes)
{
    public StoredState? Before => Changes[0].Before;

    public StoredState? After => Changes[^1].After;

    /// <summary>Whether enough was kept to put it back.</summary>
    public bool IsRestorable => Before?.IsKept != false && After is null or { Kind: EntryKind.Folder } or { Etag: not null };

    /// <summary>Whether somebody else changed it between two of the checkpoint's own changes.</summary>
    public bool IsInterleaved => Changes.GroupBy(change => change.IsDocument).Any(alike => alike.Zip(alike.Skip(1)).Any(pair =>
        !StoredState.AreAlike(pair.First.After, pair.Second.Before)
            && !Changes.Any(other => other.IsDocument != alike.Key && StoredState.AreAlike(other.After, pair.Second.Before))));

    /// <summary>Whether the checkpoint's own changes account for a state. Any of them may be the last that was made, or saved, before a kill.</summary>
    public bool Explains(StoredState? state) => !IsInterleaved && Changes.Any(change => StoredState.AreAlike(change.After, state));
}

public sealed record StoredChange(ResourceUri Uri, StoredState? Before, StoredState? After, bool IsDocument);

/// <summary>An <see cref="EntryState"/> whose content, if it was kept, lies in a checkpoint's data file.</summary>
public sealed record StoredState(EntryKind Kind, string? Etag, UnixFileMode? Mode = null, (string Path, long Offset, int Size)? Data = null)
{
    public bool IsKept => Kind == EntryKind.Folder || Data is not null;

    public static StoredState? Of(EntryState? state) => state is null ? null : new(state.Kind, state.Etag, state.Mode);

    /// <summary>A file that was not read is like no other.</summary>
    public static bool AreAlike(StoredState? a, StoredState? b) => a?.Kind == b?.Kind && a?.Etag == b?.Etag && a is not { Kind: EntryKind.File, Etag: null };

    /// <exception cref="WsdException">The stored content is damaged.</exception>
    public EntryState Load() => Data is not var (path, offset, size) ? new(Kind, Mode: Mode)
        : Disk.ReadRange(path, offset, size) is { } content && Reading.EtagOf(content) == Etag ? new(Kind, content, Mode)
        : throw new WsdException(ErrorCode.IoError, $"{path}: the checkpoint's copy of a file is missing or damaged, and was not used.");
}
