using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Trust;

/// <summary>
/// The part of the disk that a confined client has. Its workspace can neither list a folder nor read a file beyond
/// it, however it is trusted, since the client can write the files that would ask for that.
/// </summary>
/// <param name="inside">Folders and files, by real path.</param>
/// <param name="reserved">What stays outside even where it lies within those.</param>
public sealed class Boundary(IReadOnlyList<string> inside, IReadOnlyList<string> reserved)
{
    public const string Beyond = "outside the workspace that this client is confined to";

    public bool Holds(string realPath) =>
        inside.Any(folder => LocalPath.Contains(folder, realPath)) && !reserved.Any(folder => LocalPath.Contains(folder, realPath));

    internal IFileReader Around(IFileReader reader, FileCache files) => new Reader(this, reader, files);

    private sealed class Reader(Boundary boundary, IFileReader inner, FileCache files) : IFileReader
    {
        public string RealPath(string path) => inner.RealPath(path);

        public bool MayRead(string path) => boundary.Holds(RealPath(path)) && inner.MayRead(path);

        public SourceFile Read(string path) =>
            boundary.Holds(RealPath(path)) ? inner.Read(path)
            : files.Source.IsFile(path) ? SourceFile.Withheld(path, Rule.Untrusted, $"The file is ignored: it lies {Beyond}.")
            : SourceFile.FromBytes(path, null);
    }
}
