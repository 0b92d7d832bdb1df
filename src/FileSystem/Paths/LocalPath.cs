namespace Wsd.FileSystem.Paths;

/// <summary>Comparisons of absolute, normalised paths on this machine.</summary>
public static class LocalPath
{
    public static StringComparer Comparer { get; } = StringComparer.FromComparison(Platforms.Current.PathComparison());

    public static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>The absolute path, with no <c>..</c> and no trailing separator.</summary>
    public static string Normalize(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies below it.</summary>
    public static bool Contains(string folder, string path) =>
        path.StartsWith(folder, Platforms.Current.PathComparison())
        && (path.Length == folder.Length || Path.EndsInDirectorySeparator(folder) || path[folder.Length] == Path.DirectorySeparatorChar);

    /// <summary>The path itself, then each folder above it.</summary>
    public static IEnumerable<string> SelfAndAncestors(string path)
    {
        for (var next = path; next is not null; next = Path.GetDirectoryName(next))
        {
            yield return next;
        }
    }
}
