using Wsd.FileSystem.Listing;

namespace Wsd.FileSystem.Indexing;

/// <summary>Guesses which new files are only a step of a save. A wrong guess delays an event or lets one more through, and loses none.</summary>
internal static class TemporaryFiles
{
    private static readonly string[] Endings = ["~", ".tmp", ".temp", ".swp", ".swx", "___jb_tmp___", "___jb_old___"];

    // Vim tries whether it may write with a file named 4913.
    private static readonly string[] Starts = [".tmp", ".goutputstream-", "4913"];

    /// <param name="siblings">The entries of the file's folder.</param>
    public static bool IsLikely(string name, Entry[] siblings) =>
        Array.Exists(Endings, ending => name.EndsWith(ending, StringComparison.Ordinal))
        || Array.Exists(Starts, start => name.StartsWith(start, StringComparison.Ordinal))
        || (name.LastIndexOf('.') is > 0 and var dot
            && (Entry.Find(siblings, name.AsSpan(0, dot)) ?? Entry.Find(siblings, name.AsSpan(0, dot).TrimStart('.'))) is FileEntry);
}
