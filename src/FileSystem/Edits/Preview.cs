using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>A <see cref="Stage"/> as something to read files from.</summary>
internal sealed class Preview(Stage stage, FileContext context) : FileProvider
{
    public override Task<FileStat?> StatAsync(ResourceUri uri, CancellationToken cancellation) => stage.StatAsync(stage.Locate(uri));

    public override async Task<IReadOnlyList<NamedStat>> ListAsync(ResourceUri folder, CancellationToken cancellation)
    {
        var place = stage.Follow(folder);
        var stored = stage[place].Origin is { } origin ? await context.ProviderOf(origin).ListAsync(origin, cancellation) : [];
        var entries = new List<NamedStat>();
        foreach (var name in stored.Select(entry => entry.Name).Union(stage[place].Children.Keys).ToList())
        {
            if (await stage.StatAsync(place.Join(name)) is { } stat)
            {
                entries.Add(new(name, stat));
            }
        }

        return entries;
    }

    public override async Task<byte[]> ReadAsync(ResourceUri file, long offset, int length, CancellationToken cancellation) =>
        Reading.Slice(await stage.ReadAsync(stage.Follow(file), MaxFileBytes), offset, length);

    public override Task UpdateAsync(ResourceUri file, Func<byte[]?, byte[]> change) => throw new NotSupportedException();

    public override Task MakeFolderAsync(ResourceUri folder) => throw new NotSupportedException();

    public override Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target) => throw new NotSupportedException();

    public override Task RemoveAsync(ResourceUri uri, bool recursive) => throw new NotSupportedException();
}
