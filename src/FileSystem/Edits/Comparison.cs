using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>Finds what a plan comes to, file by file, whatever way it takes there.</summary>
/// <param name="budget">How many bytes may be read.</param>
internal sealed class Comparison(Stage before, Stage after, long budget)
{
    public async Task<IReadOnlyList<FileDifference>> OfAsync(IReadOnlyCollection<ResourceUri> touched)
    {
        var (old, now) = (await FilesAsync(before, touched), await FilesAsync(after, touched));
        var pairs = new List<(ResourceUri? Old, ResourceUri? Now)>();

        // A file is first paired with the one that it came from, and only then with one whose name it took.
        List<ResourceUri> made = [];
        foreach (var place in now)
        {
            if (after[place].Origin is { } origin && old.Remove(origin))
            {
                pairs.Add((origin, place));
            }
            else
            {
                made.Add(place);
            }
        }

        pairs.AddRange(made.Select(place => (old.Remove(place) ? place : null, (ResourceUri?)place)));
        pairs.AddRange(old.Select(place => ((ResourceUri?)place, (ResourceUri?)null)));

        var changes = new List<FileDifference>();
        foreach (var (from, to) in pairs.OrderBy(pair => (pair.Now ?? pair.Old)!.Path, StringComparer.Ordinal))
        {
            var isUntouched = from is not null && to is not null && after[to] is { IsWritten: false } node && from.Equals(node.Origin);
            var change = isUntouched
                ? new(new(from!, null), new(to!, null))
                : new FileDifference(await VersionAsync(before, from), await VersionAsync(after, to));
            if (!Equals(from, to) || !(isUntouched || (change.Before!.Content is { } content && AtomicWrites.AreEqual(content, change.After!.Content))))
            {
                changes.Add(change);
            }
        }

        return changes;
    }

    private static async Task<HashSet<ResourceUri>> FilesAsync(Stage stage, IEnumerable<ResourceUri> places)
    {
        var files = new HashSet<ResourceUri>();
        foreach (var place in places.Where(place => stage.Locate(place).Equals(place)))
        {
            files.UnionWith(await stage.WalkAsync(place).Where(entry => !entry.Stat.IsRealFolder).Select(entry => entry.Place).ToListAsync());
        }

        return files;
    }

    private async Task<FileVersion?> VersionAsync(Stage stage, ResourceUri? place)
    {
        if (place is null)
        {
            return null;
        }

        if (stage[place].Content is not null || await stage.StatAsync(place) is not { Type: FileType.File, LinkTarget: null } stat || stat.Size > budget)
        {
            return new(place, stage[place].Content);
        }

        budget -= stat.Size;
        return new(place, await stage.ReadAsync(place, Array.MaxLength - 1));
    }
}
