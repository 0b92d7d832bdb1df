using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>Checkpoints store these names, so none is ever renamed.</summary>
public enum EntryKind
{
    File,
    Folder,
    Link,
}

/// <summary>What stands at one name at one moment.</summary>
/// <param name="Content">A file's bytes, or a link's target in UTF-8. Null for a folder, and for a file that was not read.</param>
public sealed record EntryState(EntryKind Kind, byte[]? Content = null, UnixFileMode? Mode = null)
{
    public bool IsWhole => Kind == EntryKind.Folder || Content is not null;

    public string? Etag => Content is null ? null : Reading.EtagOf(Content);
}

/// <summary>What a transaction does to one name. Null is for nothing standing there.</summary>
/// <param name="IsDocument">Whether it is done to an editor's text and not to the file.</param>
public sealed record EntryChange(ResourceUri Uri, EntryState? Before, EntryState? After, bool IsDocument = false);
