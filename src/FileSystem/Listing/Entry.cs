namespace Wsd.FileSystem.Listing;

/// <summary>A name in a folder. The index makes a new entry whenever a file changes, so one entry stands for one version of it.</summary>
/// <param name="stamp">Differs when the name is another file's: its inode or, where changes are found by polling, its size and times too.</param>
internal abstract class Entry(string name, long stamp)
{
    public string Name { get; } = name;

    public long Stamp => stamp;

    /// <summary>One number for several, which is the same in every process.</summary>
    /// <remarks>A list of them would have to be compiled at each start.</remarks>
    public static long StampOf(long first, long second, long third, long fourth = 0, long fifth = 0)
    {
        return Mix(Mix(Mix(Mix(first, second), third), fourth), fifth);

        static long Mix(long stamp, long mark) => (stamp * 0x5851F42D4C957F2D) + mark;
    }

    public static int Compare(Entry a, Entry b) => string.CompareOrdinal(a.Name, b.Name);

    /// <param name="entries">In order of name, as every list of entries is.</param>
    public static Entry? Find(Entry[] entries, ReadOnlySpan<char> name)
    {
        for (int low = 0, high = entries.Length - 1; low <= high;)
        {
            var middle = (low + high) / 2;
            var order = name.SequenceCompareTo(entries[middle].Name);
            if (order == 0)
            {
                return entries[middle];
            }

            (low, high) = order < 0 ? (low, middle - 1) : (middle + 1, high);
        }

        return null;
    }

    /// <summary>Goes through the names of two lists in order, with the entry that each list has for the name.</summary>
    public static void Pair(Entry[] before, Entry[] after, Action<Entry?, Entry?> visit)
    {
        for (int i = 0, j = 0; i < before.Length || j < after.Length;)
        {
            var order = i == before.Length ? 1 : j == after.Length ? -1 : Compare(before[i], after[j]);
            visit(order <= 0 ? before[i++] : null, order >= 0 ? after[j++] : null);
        }
    }
}

/// <summary>A regular file.</summary>
internal class FileEntry(string name, long stamp) : Entry(name, stamp);

/// <summary>A file whose changes are found by its times. Until somebody looks for them, this may stand for an old version.</summary>
internal sealed class TimedFileEntry(string name, long stamp) : FileEntry(name, stamp);

/// <param name="target">As it is written in the link.</param>
internal sealed class LinkEntry(string name, long stamp, string target) : Entry(name, stamp)
{
    public string Target => target;
}

/// <summary>A pipe, a socket or a device.</summary>
internal sealed class SpecialEntry(string name, long stamp) : Entry(name, stamp);

/// <param name="entries">Null unless the folder is indexed.</param>
internal sealed class FolderEntry(string name, Entry[]? entries = null) : Entry(name, stamp: 0)
{
    public Entry[]? Entries => entries;
}
