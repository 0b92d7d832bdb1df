using Wsd.FileSystem.Paths;

namespace Wsd.Server.CommandLine.Files;

/// <summary>Paths from the current folder, as other programs can take them.</summary>
internal sealed class ShownPaths
{
    private readonly string here = Environment.CurrentDirectory;

    public string Of(ResourceUri uri) => !uri.IsFile ? uri.ToString()
        : uri.LocalPath is var path && path.Length > here.Length && LocalPath.Contains(here, path) ? path[here.Length..].TrimStart(Path.DirectorySeparatorChar)
        : Path.GetRelativePath(here, path);
}
