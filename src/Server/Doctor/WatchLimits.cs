using System.Globalization;
using System.IO.Enumeration;
using Wsd.Server.Daemon;

namespace Wsd.Server.Doctor;

/// <summary>Whether Linux has enough left of what it lets one user watch.</summary>
internal static class WatchLimits
{
    public static Verdict Watches(IEnumerable<string> folders) =>
        Judge("max_user_watches", Usage.OfThisUser.Sum(usage => usage.Watches), folders.Sum(CountFolders));

    public static Verdict Instances() => Judge("max_user_instances", Usage.OfThisUser.Sum(usage => usage.Instances), needed: 1);

    public static Verdict Judge(string setting, long limit, long used, long needed) => used + needed <= limit
        ? Verdict.Ok($"{used} of {limit} are in use, and this workspace needs up to {needed}.")
        : new(
            Health.Warning,
            $"{used} of {limit} are in use, and this workspace needs up to {needed}, so changes may be noticed late.",
            $"Run 'sudo sysctl fs.inotify.{setting}={2 * (used + needed)}', and put that setting in /etc/sysctl.d to keep it.");

    private static Verdict Judge(string setting, long used, long needed) =>
        Judge(setting, long.Parse(File.ReadAllText($"/proc/sys/fs/inotify/{setting}"), CultureInfo.InvariantCulture), used, needed);

    /// <summary>One watch is needed for each folder, at most: settings may exclude some.</summary>
    private static int CountFolders(string root) => !Directory.Exists(root) ? 0 : 1 + new FileSystemEnumerable<bool>(
        root, (ref _) => true, new() { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
    {
        ShouldIncludePredicate = (ref entry) => entry.IsDirectory,
    }.Count();
}
