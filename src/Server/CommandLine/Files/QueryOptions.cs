using System.CommandLine;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine.Channels;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Files;

/// <summary>The options that the commands about files share.</summary>
internal static class QueryOptions
{
    public static readonly Argument<string[]> Paths = ZeroOrMore("PATH", "Only these files and folders.");
    public static readonly Option<string> Include = Text("--include", "GLOB", "Only the files and folders that match. Without a slash, at any depth.");
    public static readonly Option<string> Exclude = Text("--exclude", "GLOB", "Leave out the files and folders that match. Without a slash, at any depth.");
    public static readonly Option<string> Max = Text("--max-results", "N", "Stop after this many.");
    public static readonly Flag NoIgnore = new("--no-ignore", "Take in what .gitignore and .ignore leave out.");

    public static readonly Option<string[]> Set = Repeated("--set", "NAME", "A working set to use instead of the active ones; may be repeated.");
    public static readonly Flag All = new("--all", "Look past the working sets.");

    private static readonly Flag NoExclude = new("--no-exclude", "Take in what files.exclude and search.exclude leave out.");

    public static Symbol[] Scoping => [NoExclude, Set, All];

    /// <summary>A filter as in VS Code's search box, which takes in all that is below a match.</summary>
    public static string? Filter(Invocation run, Option<string> option) =>
        run.Get(option)?.TrimEnd('/') is not { Length: > 0 } glob
            ? null
            : (glob.Contains('/') || glob == "." ? FromFolder(run, glob) : $"**/{glob}")
                + (option == Include && !glob.EndsWith("/**", StringComparison.Ordinal) ? "/**" : "");

    /// <summary>A glob that is written as a path, from here or from the root, as it is from its workspace folder.</summary>
    public static string FromFolder(Invocation run, string glob) =>
        (glob.Split('/')[0] is "." or ".." || Path.IsPathFullyQualified(glob))
            && run.Locate(glob) is { } uri && run.Snapshot.Workspace.FolderOf(uri) is { } folder
            ? folder.Uri.RelativePathTo(uri) is { Length: > 0 } path ? path : "**"
            : glob;

    public static T Fill<T>(Invocation run, Channel channel, T parameters)
        where T : FileQueryParams => Scope(run, channel, parameters) with
        {
            Within = run.All(Paths) is { Length: > 0 } paths ? [.. paths.Select(path => Existing(run, path))] : null,
            UseFilesExclude = run.Has(NoExclude) ? false : null,
            UseSearchExclude = run.Has(NoExclude) ? false : null,
            UseIgnoreFiles = run.Has(NoIgnore) ? false : null,
        };

    /// <summary>Says which sets narrow the answer unasked, and what is wrong with the files that bear on it.</summary>
    public static T Scope<T>(Invocation run, Channel channel, T parameters)
        where T : ScopedParams
    {
        var sets = channel.Call(WorkingSetMethods.List, new());
        Messages.Warn([.. channel.Call(InspectMethods.Problems, new()).Problems, .. sets.Problems]);
        if (!run.Has(Set) && !run.Has(All) && sets.Sets.Where(set => set.Active).Select(set => set.Name).ToList() is { Count: > 0 } active)
        {
            Messages.Note($"Only within the working set {Wording.OneOf(active)}. --all looks past it.");
        }

        return parameters with { Sets = run.Has(Set) ? run.All(Set) : null, Scope = run.Has(All) ? Explorer.Scope.All : null };
    }

    private static ResourceUri Existing(Invocation run, string path) => run.Locate(path)! is var uri && !Path.Exists(uri.LocalPath)
        ? throw new WsdException(ErrorCode.FileNotFound, $"{path}: there is no such file or folder.")
        : run.Snapshot.Workspace.Folders.Any(folder => folder.Uri.Contains(uri) || uri.Contains(folder.Uri)) ? uri
        : throw new WsdException(ErrorCode.InvalidTarget, $"{path}: this is in none of the workspace's folders. Name its own with --workspace.");
}
