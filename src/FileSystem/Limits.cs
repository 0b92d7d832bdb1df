namespace Wsd.FileSystem;

/// <summary>The sizes past which input is refused.</summary>
public static class Limits
{
    public const int MiB = 1024 * 1024;

    public const int MessageBytes = 64 * MiB;

    /// <summary>One settings, workspace or manifest file.</summary>
    public const int ConfigurationFileBytes = 16 * MiB;

    /// <summary>Nesting of JSON, of dotted keys, of when-clauses and of variables.</summary>
    public const int Nesting = 256;

    public const int ExtendsDepth = 32;

    public const int GlobAlternatives = 1024;

    /// <summary>The changes that are remembered, and that one notification carries.</summary>
    public const int JournalChanges = 100_000;

    /// <summary>A file that is decoded to find its matches. A larger one is only looked through.</summary>
    public const int SearchedFileBytes = 256 * MiB;

    /// <summary>One extension, packed or unpacked.</summary>
    public const int ExtensionBytes = 1024 * MiB;

    /// <summary>The files and folders of one extension.</summary>
    public const int ExtensionEntries = 100_000;

    public const int ExtensionPathLength = 1024;

    /// <summary>What one install may bring, with dependencies and packs.</summary>
    public const int ExtensionsAtOnce = 256;

    /// <summary>What is read of one list in the gallery.</summary>
    public const int GalleryEntries = 10_000;

    /// <summary>The problems that are kept of one run of a task.</summary>
    public const int TaskProblems = 10_000;

    /// <summary>The end of a run's output that its result carries.</summary>
    public const int TaskOutputCharacters = 64 * 1024;

    /// <summary>Output waiting for one client to read it.</summary>
    public const int QueuedOutputBytes = 256 * MiB;
}
