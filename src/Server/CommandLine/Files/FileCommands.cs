using System.CommandLine;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;
using Wsd.Server.Explorer;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Files;

/// <summary><c>wsd files</c> and <c>wsd find</c>.</summary>
internal static class FileCommands
{
    private static readonly Argument<string> Pattern = Required("GLOB", "A glob, relative to each workspace folder. With --fuzzy, some letters of a path.");
    private static readonly Flag Fuzzy = new("--fuzzy", "Rank the files as quick open does, leaving out what a search would.");
    private static readonly Flag Null = new("--null", "End each path with a zero byte, for xargs -0.", "-0");

    public static Verb Files() => new(
        "files",
        "List the files that the explorer would show.",
        ["wsd files", "wsd files --set api", "wsd files src --null | xargs -0 wc -l"],
        [QueryOptions.Paths, QueryOptions.Exclude, QueryOptions.Max, Null, .. QueryOptions.Scoping], run => Find(run, "**"));

    public static Verb Find() => new(
        "find",
        "Find files by glob, or by some letters of their path.",
        ["wsd find '**/*.py'", "wsd find '**/*.proto' --set api", "wsd find --fuzzy usrsvc"],
        [Pattern, QueryOptions.Paths, Fuzzy, QueryOptions.Exclude, QueryOptions.Max, QueryOptions.NoIgnore, Null, .. QueryOptions.Scoping],
        run => run.Has(Fuzzy) ? Rank(run, run.Get(Pattern)!) : Find(run, run.Get(Pattern)!));

    private static int Find(Invocation run, string glob)
    {
        if (Glob.FindMistake(glob) is { } mistake)
        {
            throw new WsdException(ErrorCode.InvalidParams, $"The glob is not valid: {mistake}.");
        }

        using var channel = run.OpenChannel();
        var result = channel.Call(
            FindMethods.Find,
            QueryOptions.Fill(
                run,
                channel,
                new FindParams(QueryOptions.FromFolder(run, glob), QueryOptions.Filter(run, QueryOptions.Exclude), run.GetCount(QueryOptions.Max))));
        run.Print(result, found => Print(run, found.Uris, found.Inside));
        Messages.Warn(result.Truncated ? ["There are more files than --max-results."] : []);
        if (result.Uris.Count == 0 && !glob.Contains('/') && glob != "**")
        {
            Messages.Note($"A glob without a folder matches only at the top. '**/{glob}' matches at any depth.");
        }

        return result.Uris.Count > 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static int Rank(Invocation run, string query)
    {
        using var channel = run.OpenChannel();
        var result = channel.Call(
            FindMethods.Fuzzy,
            QueryOptions.Fill(run, channel, new FuzzyParams(query, run.GetCount(QueryOptions.Max) ?? 20, QueryOptions.Filter(run, QueryOptions.Exclude))));
        run.Print(result, found => Print(run, found.Uris, found.Inside));
        return result.Uris.Count > 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static void Print(Invocation run, IReadOnlyList<ResourceUri> uris, IReadOnlyList<bool>? inside)
    {
        var (paths, end) = (new ShownPaths(), run.Has(Null) ? '\0' : '\n');
        using var output = Terminal.Out.Batch();
        foreach (var (index, uri) in uris.Index())
        {
            output.Add(end, new Styled(paths.Of(uri), inside?[index] == false ? Style.Dim : Style.Plain));
        }
    }
}
