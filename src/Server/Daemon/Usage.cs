namespace Wsd.Server.Daemon;

/// <summary>What a process holds of the kernel's, as Linux tells it.</summary>
/// <param name="Instances">Of inotify, each with any number of watches.</param>
internal sealed record Usage(int Handles, int Instances, int Watches)
{
    public static Usage? OfThisProcess => OperatingSystem.IsLinux() ? Of("/proc/self") : null;

    /// <summary>Of each process of this user's that can be looked into.</summary>
    public static IEnumerable<Usage> OfThisUser =>
        Directory.GetDirectories("/proc").Where(path => char.IsAsciiDigit(Path.GetFileName(path)[0]) && Unix.Describe(path)?.Owner == Unix.User).Select(Of);

    private static Usage Of(string process)
    {
        var handles = Read(() => new DirectoryInfo(Path.Join(process, "fd")).GetFileSystemInfos()) ?? [];
        var instances = handles.Where(handle => Read(() => handle.LinkTarget) == "anon_inode:inotify").ToList();
        return new(handles.Length, instances.Count, instances.Sum(instance =>
            Read(() => File.ReadLines(Path.Join(process, "fdinfo", instance.Name)).Count(line => line.StartsWith("inotify wd:", StringComparison.Ordinal)))));
    }

    // Descriptors close and processes end while they are counted.
    private static T? Read<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }
}
