using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Tests;

/// <summary>A tree to run transactions on, with its own trash at <c>data/Trash</c> and a disk that can be made to fail.</summary>
internal sealed class Bench : FileContext, IDisposable
{
    private readonly DiskProvider provider;

    public Bench(params (string Path, string Text)[] files)
    {
        Tree = new(files);
        var disk = new Disk { Files = new FaultyFiles((call, path) => Before?.Invoke(call, path)) };
        provider = new(disk, new FreedesktopTrash(disk, TimeProvider.System, Tree["data"]));
    }

    public Tree Tree { get; }

    public Action<string, string>? Before { get; set; }

    public ResourceUri this[string path] => ResourceUri.FromPath(Tree[path]);

    /// <summary>Every entry below a folder, with its content or its target.</summary>
    public static List<string> Picture(string folder, string prefix = "") => [.. Disk.List(folder).SelectMany(IEnumerable<string> (entry) =>
        entry.LinkTarget is { } target ? [$"{prefix}{entry.Name} -> {target}"]
        : entry is DirectoryInfo ? [$"{prefix}{entry.Name}/", .. Picture(entry.FullName, $"{prefix}{entry.Name}/")]
        : [$"{prefix}{entry.Name}: {File.ReadAllText(entry.FullName)}"])];

    /// <summary>The same for the tree, but for the trash's own folders, which stay once they are made.</summary>
    public List<string> Picture() => Picture(Tree.Root).FindAll(line => line is not ("data/" or "data/Trash/" or "data/Trash/files/" or "data/Trash/info/"));

    public Transaction Begin() => new(this, CancellationToken.None);

    public async Task<Transaction> Run(Func<Transaction, Task> plan)
    {
        var change = Begin();
        await plan(change);
        await change.CommitAsync();
        return change;
    }

    public override FileProvider ProviderOf(ResourceUri uri) => provider;

    public void Dispose() => Tree.Dispose();
}
