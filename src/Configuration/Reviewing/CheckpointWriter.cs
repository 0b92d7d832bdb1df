using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Reviewing;

/// <summary>Adds to one checkpoint, which is made with its first step. Each step is stored before it is carried out.</summary>
public sealed class CheckpointWriter(CheckpointStore store, string label, TimeProvider time)
{
    /// <summary>Of old content. As much new content is kept, which only diffs need.</summary>
    public const int MostBytes = 64 * Limits.MiB;

    public const int MostEntries = 20_000;

    // Going through all checkpoints is not worth it for each of a macro's small edits.
    private const int PruningStep = 8 * Limits.MiB;

    private readonly HashSet<ResourceUri> known = [];
    private List<ResourceUri> latest = [];
    private long oldBytes;
    private long newBytes;
    private long prunedFor = -1;
    private int steps;
    private int entries;

    /// <summary>Null until something is recorded.</summary>
    public string? Id { get; private set; }

    public long RoomForBytes => Math.Max(0, MostBytes - oldBytes);

    public int RoomForEntries => Math.Max(0, MostEntries - entries);

    /// <summary>Whether a name's first state is stored, which is the only one that is ever put back.</summary>
    public bool Knows(ResourceUri uri) => known.Contains(uri);

    /// <exception cref="WsdException">The state folder cannot be written.</exception>
    public void Add(IReadOnlyList<EntryChange> changes)
    {
        if (Id is null || !new StepFile(store.Disk, store.FolderOf(Id), steps).Exists)
        {
            // Newer checkpoints may have pushed it out while a macro ran.
            known.Clear();
            (Id, steps, entries, oldBytes, newBytes) = (null, 0, 0, 0, 0);
            Id = store.Add(Write);
        }
        else
        {
            Write(new(store.Disk, store.FolderOf(Id), steps + 1));
        }

        (steps, entries, latest) = (steps + 1, entries + changes.Count, [.. changes.Select(change => change.Uri).Where(known.Add)]);

        void Write(StepFile step) => step.Write(label, time.GetUtcNow().ToUnixTimeMilliseconds(), changes, (change, isOld) => isOld
            ? !Knows(change.Uri) && Fits(ref oldBytes, change.Before!.Content!.Length)
            : Fits(ref newBytes, change.After!.Content!.Length));
    }

    /// <summary>The last step was carried out, so older checkpoints may have to go.</summary>
    public void Confirm()
    {
        if (oldBytes + newBytes > prunedFor)
        {
            prunedFor = oldBytes + newBytes + PruningStep;
            store.Prune(Id!, PruningStep);
        }
    }

    /// <summary>The last step was not carried out.</summary>
    public void Withdraw()
    {
        known.ExceptWith(latest);
        if (--steps == 0)
        {
            store.Remove(Id!);
            Id = null;
            return;
        }

        Disk.Changing(store.FolderOf(Id!), () =>
        {
            new StepFile(store.Disk, store.FolderOf(Id!), steps + 1).Delete();
            return true;
        });
    }

    private static bool Fits(ref long used, int size)
    {
        var fits = used + size <= MostBytes;
        used += fits ? size : 0;
        return fits;
    }
}
