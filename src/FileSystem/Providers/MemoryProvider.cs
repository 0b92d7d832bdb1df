using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>The <c>memory</c> scheme: files that last as long as this object.</summary>
public sealed class MemoryProvider(TimeProvider time) : FileProvider
{
    public const string Scheme = "memory";

    private const int MaxTotalBytes = 1024 * Limits.MiB;

    private readonly Lock gate = new();
    private readonly Entry root = new(null, time.GetUtcNow());
    private long totalBytes;

    public override Task<FileStat?> StatAsync(ResourceUri uri, CancellationToken cancellation) => Locked(() => Find(uri)?.Stat);

    public override Task<IReadOnlyList<NamedStat>> ListAsync(ResourceUri folder, CancellationToken cancellation) =>
        Locked<IReadOnlyList<NamedStat>>(() => [.. EntriesOf(folder).Select(entry => new NamedStat(entry.Key, entry.Value.Stat))]);

    public override Task<byte[]> ReadAsync(ResourceUri file, long offset, int length, CancellationToken cancellation) =>
        Locked(() => Reading.Slice(ContentOf(file) ?? throw Refusals.Missing(file), offset, length));

    public override Task UpdateAsync(ResourceUri file, Func<byte[]?, byte[]> change) => Locked(() =>
    {
        var (siblings, old) = (EntriesOf(file.Parent), ContentOf(file));
        var content = change(old);
        var total = totalBytes + content.Length - (old?.Length ?? 0);
        if (content.Length > MaxFileBytes)
        {
            throw Refusals.TooLarge(file, MaxFileBytes);
        }

        if (total > MaxTotalBytes)
        {
            throw Refusals.Of(ErrorCode.LimitExceeded, file, $"the files in memory would pass the limit of {MaxTotalBytes / Limits.MiB} MiB");
        }

        totalBytes = total;
        return siblings[file.Name] = new(content, time.GetUtcNow());
    });

    public override Task MakeFolderAsync(ResourceUri folder) =>
        Locked(() =>
            EntriesOf(folder.Parent).TryAdd(folder.Name, new(null, time.GetUtcNow())) || Find(folder)!.Content is null ? true : throw Refusals.Exists(folder));

    public override Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target) => Locked(() =>
        EntriesOf(target.Parent).TryAdd(target.Name, Find(source) ?? throw Refusals.Missing(source))
            ? EntriesOf(source.Parent).Remove(source.Name)
            : throw Refusals.Exists(target));

    public override Task RemoveAsync(ResourceUri uri, bool recursive) => Locked(() =>
    {
        var entry = Find(uri) ?? throw Refusals.Missing(uri);
        if (!recursive && entry.Entries.Count > 0)
        {
            throw Refusals.NotEmpty(uri);
        }

        totalBytes -= entry.Bytes;
        return EntriesOf(uri.Parent).Remove(uri.Name);
    });

    private Task<T> Locked<T>(Func<T> work)
    {
        lock (gate)
        {
            return Task.FromResult(work());
        }
    }

    private Entry? Find(ResourceUri uri) => uri.Authority.Length > 0
        ? throw Refusals.Of(ErrorCode.InvalidParams, uri, $"files in memory have no host. Write {Scheme}:/path")
        : uri.Path.Split('/', StringSplitOptions.RemoveEmptyEntries).Aggregate((Entry?)root, (folder, name) => folder?.Entries.GetValueOrDefault(name));

    private Dictionary<string, Entry> EntriesOf(ResourceUri folder) =>
        (Find(folder) ?? throw Refusals.Missing(folder)) is { Content: null } found ? found.Entries : throw Refusals.NotAFolder(folder);

    private byte[]? ContentOf(ResourceUri file) =>
        Find(file) is { } found ? found.Content ?? throw Refusals.Of(ErrorCode.NotAFile, file, "this is a folder") : null;

    /// <param name="Content">Null for a folder.</param>
    private sealed record Entry(byte[]? Content, DateTimeOffset Modified)
    {
        public Dictionary<string, Entry> Entries { get; } = [];

        public FileStat Stat => new(Content is null ? FileType.Folder : FileType.File, Content?.Length ?? 0, Modified);

        public long Bytes => Content?.Length ?? Entries.Values.Sum(entry => entry.Bytes);
    }
}
