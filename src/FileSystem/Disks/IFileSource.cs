namespace Wsd.FileSystem.Disks;

/// <summary>Somewhere to read configuration from: the disk as it is, or as it was at a git revision.</summary>
public interface IFileSource
{
    /// <summary>A whole file, or null if there is none.</summary>
    /// <exception cref="WsdException">It cannot be read or is over the limit. The message leaves out the path.</exception>
    byte[]? Read(string path, int maxBytes);

    /// <summary>The path with every symbolic link followed. Its end need not exist.</summary>
    string RealPath(string path);

    /// <summary>Where a symbolic link points, as written in it. Null for anything else.</summary>
    /// <param name="path">Has no link in it but, perhaps, its last name.</param>
    string? LinkTarget(string path);

    bool IsFolder(string path);

    bool IsFile(string path);
}
