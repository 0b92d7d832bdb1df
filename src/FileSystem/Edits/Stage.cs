using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>A name on the <see cref="Stage"/>, whether or not anything stands there.</summary>
/// <param name="origin">Where a provider has it until the commit. Null for what only the plan has made or removed.</param>
internal sealed class Node(ResourceUri? origin)
{
    public ResourceUri? Origin => origin;

    /// <summary>Null until it is asked for.</summary>
    public Task<FileStat?>? Stat { get; set; }

    /// <summary>A file's bytes, once they are read or planned.</summary>
    public byte[]? Content { get; set; }

    public bool IsWritten { get; private set; }

    /// <summary>The text that an editor had for it under an earlier name, and that edits therefore refer to.</summary>
    public string? UnsavedText { get; set; }

    public Dictionary<string, Node> Children { get; private set; } = [];

    public static Node Removed() => new(null) { Stat = Task.FromResult<FileStat?>(null) };

    public static Node NewFolder() => new(null) { Stat = Task.FromResult<FileStat?>(new(FileType.Folder)) };

    public void Write(byte[] content) =>
        (Content, Stat, IsWritten, UnsavedText) = (content, Task.FromResult<FileStat?>(new(FileType.File, content.Length)), true, null);

    public Node Child(string name, bool isOnDisk)
    {
        if (Children.Count == 0)
        {
            Children = new(isOnDisk ? LocalPath.Comparer : StringComparer.Ordinal);
        }

        return Children.TryGetValue(name, out var child) ? child : Children[name] = new(origin?.Join(name));
    }

    public Node Clone()
    {
        var clone = (Node)MemberwiseClone();
        clone.Children = Children.ToDictionary(child => child.Key, child => child.Value.Clone(), Children.Comparer);
        return clone;
    }
}

/// <summary>The files as they will be once the steps that are planned so far have run. It reads what it needs, once, and changes nothing.</summary>
internal sealed class Stage(FileContext context, CancellationToken cancellation)
{
    // As many as Linux's longest path can hold. Each name of a path costs a walk through those before it.
    private const int MostNames = 2048;

    private readonly Dictionary<ResourceUri, Node> roots = [];

    /// <param name="place">Has no link in it but, perhaps, its last name.</param>
    public Node this[ResourceUri place]
    {
        get
        {
            var root = ResourceUri.FromParts(place.Scheme, place.Authority, "/");
            var node = roots.TryGetValue(root, out var known) ? known : roots[root] = new(root);
            var names = place.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
            return names.Length <= MostNames
                ? names.Aggregate(node, (folder, name) => folder.Child(name, place.IsFile))
                : throw new WsdException(ErrorCode.LimitExceeded, $"The path has more than the limit of {MostNames:N0} names.");
        }

        set
        {
            _ = this[place];
            this[place.Parent].Children[place.Name] = value;
        }
    }

    /// <summary>The one name that all ways to a file share. Links that the plan has moved or removed count as they will be.</summary>
    public ResourceUri Follow(ResourceUri uri) => !uri.IsFile ? uri : ResourceUri.FromPath(SymbolicLinks.Resolve(uri.LocalPath, path =>
        this[ResourceUri.FromPath(path)].Origin is { IsFile: true } origin ? Disk.LinkTarget(origin.LocalPath) : null));

    /// <summary>The same for an entry itself, which may be a link.</summary>
    public ResourceUri Locate(ResourceUri uri) => uri.Path == "/" ? uri : Follow(uri.Parent).Join(uri.Name);

    public Task<FileStat?> StatAsync(ResourceUri place) => StatAsync(this[place]);

    public async Task<byte[]> ReadAsync(ResourceUri place, int maxBytes)
    {
        var node = this[place];
        if (Refusals.RequireRegular(place, await StatAsync(node) ?? throw Refusals.Missing(place)).Size > maxBytes)
        {
            throw Refusals.TooLarge(place, maxBytes);
        }

        return node.Content ??= await context.ProviderOf(node.Origin!).ReadWholeAsync(node.Origin!, maxBytes, cancellation);
    }

    public async Task<byte[]> ReadStartAsync(ResourceUri place, int length) =>
        this[place] is { Content: null, Origin: { } origin }
            ? await context.ProviderOf(origin).ReadAsync(origin, 0, length, cancellation)
            : this[place].Content ?? [];

    /// <summary>What stands at a place, then all that lies below it. Links are not entered.</summary>
    public async IAsyncEnumerable<(ResourceUri Place, Node Node, FileStat Stat)> WalkAsync(ResourceUri top)
    {
        var pending = new Stack<(ResourceUri Place, Node Node)>([(top, this[top])]);
        while (pending.TryPop(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            if (await StatAsync(next.Node) is not { } stat)
            {
                continue;
            }

            yield return (next.Place, next.Node, stat);
            if (stat.IsRealFolder)
            {
                foreach (var entry in next.Node.Origin is { } origin ? await context.ProviderOf(origin).ListAsync(origin, cancellation) : [])
                {
                    next.Node.Child(entry.Name, top.IsFile).Stat ??= Task.FromResult<FileStat?>(entry.Stat);
                }

                foreach (var (name, child) in next.Node.Children)
                {
                    pending.Push((next.Place.Join(name), child));
                }
            }
        }
    }

    private Task<FileStat?> StatAsync(Node node) =>
        node.Stat ??= node.Origin is { } origin ? context.ProviderOf(origin).StatAsync(origin, cancellation) : Task.FromResult<FileStat?>(null);
}
