using System.Globalization;

namespace Wsd.FileSystem.Indexing;

/// <summary>The latest changes. A clock names a place in them, and means nothing to any other journal.</summary>
internal sealed class Journal(int capacity = Limits.JournalChanges)
{
    private readonly Queue<FileChange> kept = [];
    private string epoch = NewEpoch();
    private long count;

    public string Clock => string.Create(CultureInfo.InvariantCulture, $"{epoch}{count}");

    public void Add(IEnumerable<FileChange> changes)
    {
        foreach (var change in changes)
        {
            if (kept.Count == capacity)
            {
                kept.Dequeue();
            }

            kept.Enqueue(change);
            count++;
        }
    }

    /// <summary>Expires every clock so far.</summary>
    public void Reset()
    {
        kept.Clear();
        (epoch, count) = (NewEpoch(), 0);
    }

    /// <summary>The net changes: one for a file that changed often, and none for one that came and went.</summary>
    public ChangeSet Since(string? clock)
    {
        if (clock?.StartsWith(epoch, StringComparison.Ordinal) != true
            || !long.TryParse(clock.AsSpan(epoch.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var seen)
            || seen > count || count - seen > kept.Count)
        {
            return new(Clock, [], IsReset: true);
        }

        var net = kept.TakeLast((int)(count - seen))
            .GroupBy(change => (change.Root, change.Path, change.IsFolder))
            .Select(history => Net(history.First(), history.Last()))
            .OfType<FileChange>();

        // What is below a folder goes before it and comes after it, and a name is free before it is taken again.
        return new(Clock,
        [
            .. net.OrderBy(change =>
                change.Type == ChangeType.Deleted ? -1 - change.Path.Length : change.Path.Count(c => c == '/') + Math.Sign(change.Path.Length)),
        ]);
    }

    private static FileChange? Net(FileChange first, FileChange last) => (first.Type != ChangeType.Created, last.Type != ChangeType.Deleted) switch
    {
        (true, true) => last.IsFolder ? null : last with { Type = ChangeType.Changed },
        (true, false) => last,
        (false, true) => first,
        (false, false) => null,
    };

    private static string NewEpoch() => $"{Guid.NewGuid().ToString("N")[..12]}:";
}
