using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Sources;

/// <summary>Reads the files that configuration is made of.</summary>
internal interface IFileReader
{
    SourceFile Read(string path);

    string RealPath(string path);

    /// <summary>Whether the path is within reach. <see cref="Read"/> withholds a file that is not.</summary>
    bool MayRead(string path);
}

/// <summary>The files that one snapshot has read. Each is read once, so the snapshot never sees it change.</summary>
/// <param name="willRead">Is told of each path before it is looked at, in order to watch it.</param>
internal sealed class FileCache(IFileSource source, Action<string>? willRead = null) : IFileReader
{
    private readonly Memo<SourceFile> files = new(LocalPath.Comparer);
    private readonly Memo<string> links = new(LocalPath.Comparer);
    private Dictionary<string, SourceFile>? earlier;

    public IFileSource Source => source;

    /// <summary>An empty cache for the next snapshot. A file that it finds unchanged is not parsed again.</summary>
    public FileCache Next() => new(source, willRead) { earlier = files.Values.ToDictionary(file => file.Path, LocalPath.Comparer) };

    public SourceFile Read(string path) => files.GetOrAdd(path, () =>
    {
        willRead?.Invoke(path);
        var file = SourceFile.Read(source, path);
        return earlier?.GetValueOrDefault(path) is { } old && old.HasSameContent(file) ? old : file;
    });

    public string RealPath(string path)
    {
        willRead?.Invoke(path);
        return SymbolicLinks.Resolve(path, step => links.GetOrAdd(step, () => source.LinkTarget(step) ?? "") is { Length: > 0 } target ? target : null);
    }

    public bool MayRead(string path) => true;

    public void Watch(string path) => willRead?.Invoke(path);
}
