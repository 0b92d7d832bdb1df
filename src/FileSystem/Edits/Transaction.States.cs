using System.Text;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

// Names on the disk with all that it takes to put them back: for making checkpoints, and for restoring them.
public sealed partial class Transaction
{
    private readonly List<ResourceUri> madeFolders = [];

    /// <summary>What the plan does to the disk and to open texts, name by name. It reads them, so ask before the commit.</summary>
    /// <param name="budget">How many bytes of old content may be read, and as many of what is copied.</param>
    /// <returns>Null if that is more than <paramref name="maxEntries"/> names.</returns>
    public async Task<IReadOnlyList<EntryChange>?> EntryChangesAsync(long budget, int maxEntries)
    {
        var (stored, places) = (new Stage(context, cancellation), madeFolders.Where(folder => folder.IsFile).ToHashSet());
        foreach (var (side, top) in new[] { stored, stage }.SelectMany(side =>
            touched.Where(top => top.IsFile && side.Locate(top).Equals(top)).Select(top => (side, top))))
        {
            places.UnionWith(await side.WalkAsync(top).Take(maxEntries + 1).Select(entry => entry.Place).ToListAsync(cancellation));
            if (places.Count > maxEntries)
            {
                return null;
            }
        }

        var (before, room) = (new Dictionary<ResourceUri, EntryState?>(), budget);
        foreach (var place in places)
        {
            before[place] = stored.Locate(place).Equals(place) ? await StateAsync(stored, place, room) : null;
            room -= before[place]?.Content?.Length ?? 0;
        }

        var changes = new List<EntryChange>();
        foreach (var place in places.OrderBy(place => place.Path, StringComparer.Ordinal))
        {
            // What comes from a file that was not read may be its only copy, so it is not known well enough to be taken away again.
            var (node, old) = (stage[place], before[place]);
            var source = node.Origin is null ? null : before.GetValueOrDefault(node.Origin);
            var now = await stage.StatAsync(place) is null ? null
                : source is not null && (!node.IsWritten || !source.IsWhole) ? source
                : await StateAsync(stage, place, node.IsWritten ? long.MaxValue : budget);
            budget -= source is null && !node.IsWritten ? now?.Content?.Length ?? 0 : 0;
            if (old?.Kind != now?.Kind || old is { IsWhole: false } || !AtomicWrites.AreEqual(old?.Content, now?.Content))
            {
                changes.Add(new(place, old, now));
            }
        }

        foreach (var (place, text) in open.Where(each => each.Value.Before != each.Value.After))
        {
            changes.Add(new(place, await AsSavedAsync(place, text.Before), await AsSavedAsync(place, text.After), IsDocument: true));
        }

        return changes;
    }

    /// <summary>What stands at a name on the disk once the changes so far are made. A link is not followed.</summary>
    public Task<EntryState?> StateAsync(ResourceUri uri, long maxBytes) => StateAsync(stage, context.Admit(stage.Locate(Served(uri))), maxBytes);

    /// <summary>The text that edits of a resource would go to, if an editor has it open.</summary>
    public string? OpenTextOf(ResourceUri uri) => open.GetValueOrDefault(stage.Follow(uri))?.After;

    /// <summary>A text as its file would hold it. Where that cannot be, it is UTF-8 with a mark, which reads back whatever the settings say.</summary>
    public async Task<EntryState> AsSavedAsync(ResourceUri uri, string text)
    {
        try
        {
            var start = uri.IsFile && await stage.StatAsync(uri) is not null ? await stage.ReadStartAsync(uri, FileEncoding.SampleBytes) : [];
            return new(EntryKind.File, FileEncoding.Detect(start, context.EncodingOf(uri)).Encode(text, Refusals.Show(uri)));
        }
        catch (WsdException)
        {
            return new(EntryKind.File, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]);
        }
    }

    /// <summary>Makes a file, folder or link as it once stood. Of what is there now, only a file's content is replaced, and its mode stays.</summary>
    public async Task PutBackAsync(ResourceUri uri, EntryState state)
    {
        var place = context.Admit(stage.Locate(Served(uri)));
        var isNew = await stage.StatAsync(place) is null;
        if (state.Kind == EntryKind.Link)
        {
            if (!isNew)
            {
                throw Refusals.Exists(uri);
            }

            RequireWritable(uri, place);
            await EnsureFolderAsync(place.Parent);
            var target = Encoding.UTF8.GetString(state.Content!);
            Put(place, new(null) { Stat = Task.FromResult<FileStat?>(new(FileType.Other) { LinkTarget = target }) });
            Plan(undoLog => undoLog.LinkAsync(place, target));
            operations.Add(new(OperationKind.Create, uri));
            return;
        }

        await (state.Kind == EntryKind.Folder ? MakeFolderAsync(uri) : ReplaceAsync(uri, Follow(uri), new BinaryContent(state.Content!), isGuarded: true));
        if (isNew && state.Mode is { } mode)
        {
            // A folder has yet to be filled.
            Plan(_ => OnDisk(place).SetModeAsync(place, state.Kind == EntryKind.Folder ? mode | UnixFileMode.UserWrite | UnixFileMode.UserExecute : mode));
        }
    }

    private static async Task<EntryState?> StateAsync(Stage side, ResourceUri place, long maxBytes)
    {
        if (await side.StatAsync(place) is not { } stat)
        {
            return null;
        }

        if (stat.LinkTarget is { } target)
        {
            return new(EntryKind.Link, Encoding.UTF8.GetBytes(target));
        }

        var mode = side[place].Origin is { IsFile: true } origin ? ModeOf(origin.LocalPath) : null;
        try
        {
            return stat.IsRealFolder
                ? new(EntryKind.Folder, Mode: mode)
                : new(EntryKind.File, await side.ReadAsync(place, (int)Math.Clamp(maxBytes, 0, Array.MaxLength - 1)), mode);
        }
        catch (WsdException)
        {
            // What is too large, may not be read or is a pipe can still be moved or deleted.
            return new(EntryKind.File, Mode: mode);
        }
    }

    private static UnixFileMode? ModeOf(string path) =>
        !OperatingSystem.IsWindows() && new FileInfo(path).UnixFileMode is var mode && (int)mode >= 0 ? mode : null;

    private DiskProvider OnDisk(ResourceUri place) => (DiskProvider)context.ProviderOf(place);
}
