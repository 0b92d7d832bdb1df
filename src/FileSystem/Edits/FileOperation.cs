using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>Clients see these names, so none is ever renamed.</summary>
public enum OperationKind
{
    Create,
    Write,
    Append,
    Mkdir,
    Copy,
    Move,
    Delete,
}

/// <summary>One thing that a transaction does, in the caller's own names.</summary>
/// <param name="Source">What is copied or moved to <paramref name="Uri"/>.</param>
/// <param name="TrashUri">Where what was deleted lies now.</param>
public sealed record FileOperation(OperationKind Kind, ResourceUri Uri, ResourceUri? Source = null, ResourceUri? TrashUri = null);

/// <summary>What to do when a name is taken.</summary>
public enum IfExists
{
    Refuse,
    Skip,
    Overwrite,
}

/// <summary>A file on one side of a transaction.</summary>
/// <param name="Content">Null for a link, for a file that only moves, and for one that would pass the budget.</param>
public sealed record FileVersion(ResourceUri Uri, byte[]? Content);

/// <summary>What a transaction does to one file, all in all. A file that is made has no before, and one that is deleted no after.</summary>
public sealed record FileDifference(FileVersion? Before, FileVersion? After);

/// <summary>A text that an editor has open, and what a transaction has made of it.</summary>
/// <param name="Edits">They turn <paramref name="Before"/> into <paramref name="After"/>.</param>
public sealed record OpenText(ResourceUri Uri, string Before, string After, IReadOnlyList<TextEdit> Edits);
