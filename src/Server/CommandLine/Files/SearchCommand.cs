using System.CommandLine;
using Wsd.FileSystem;
using Wsd.Server.CommandLine.Channels;
using Wsd.Server.Explorer;
using Wsd.Server.Files;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Files;

/// <summary><c>wsd search</c>.</summary>
internal static class SearchCommand
{
    private static readonly Argument<string> Pattern = Required("PATTERN", "The text to find.");
    private static readonly Flag Regex = new("--regex", "Read PATTERN as a regular expression.", "-E");
    private static readonly Flag CaseSensitive = new("--case-sensitive", "Mind case.", "-s");
    private static readonly Flag IgnoreCase = new("--ignore-case", "Ignore case, whatever search.smartCase says.", "-i");
    private static readonly Flag Word = new("--word", "Match only whole words.", "-w");
    private static readonly Flag FilesOnly = new("--files-with-matches", "Print only the files' paths.", "-l");
    private static readonly Option<string> Context = Text("--context", "N", "Print this many lines around each match.");
    private static readonly Option<string> Replace = Text("--replace", "TEXT", "Print the diff of replacing each match.");
    private static readonly Flag Write = new("--write", "With --replace, change the files: all of them, or none.");

    public static Verb Create() => new("search", "Find text in the workspace's files, or replace it.",
        ["wsd search TODO", "wsd search 'def \\w+' src --regex --context 2", "wsd search oldName --word --case-sensitive --replace newName --write"],
        [Pattern, QueryOptions.Paths, Regex, CaseSensitive, IgnoreCase, Word, Context, FilesOnly, Replace, Write,
            QueryOptions.Include, QueryOptions.Exclude, QueryOptions.Max, QueryOptions.NoIgnore, .. QueryOptions.Scoping],
        Run)
    { ForeignOptionAdvice = "To search for it, put -- before it." };

    private static int Run(Invocation run)
    {
        if (run.Has(Write) && !run.Has(Replace))
        {
            throw new WsdException(ErrorCode.InvalidParams, "--write goes with --replace.");
        }

        // A replacement is made here, so that it ends with the command, and a large one need not travel.
        using var channel = run.Has(Replace) ? new LocalChannel(run.Session, isWatching: false) : run.OpenChannel();
        return (run.Get(Replace) is { } replacement ? RunReplace(run, channel, replacement) : RunSearch(run, channel)) ? ExitCode.Success : ExitCode.Failure;
    }

    private static T Fill<T>(Invocation run, Channel channel, T parameters)
        where T : TextParams => QueryOptions.Fill(run, channel, parameters) with
        {
            IsRegex = run.Has(Regex),
            CaseSensitive = run.Has(CaseSensitive) ? true : run.Has(IgnoreCase) ? false : null,
            WholeWord = run.Has(Word),
            Include = QueryOptions.Filter(run, QueryOptions.Include),
            Exclude = QueryOptions.Filter(run, QueryOptions.Exclude),
        };

    private static bool RunSearch(Invocation run, Channel channel)
    {
        var context = run.GetCount(Context) ?? 0;
        var result = channel.Call(SearchMethods.Search, Fill(run, channel, new SearchParams(run.Get(Pattern)!, run.GetCount(QueryOptions.Max), context)));
        run.Print(result, found => Print(found.Matches, run.Has(FilesOnly)));
        Warn(result.Skipped, result.Truncated);
        return result.Matches.Count > 0;
    }

    private static bool RunReplace(Invocation run, Channel channel, string replacement)
    {
        var plan = channel.Call(SearchMethods.Replace, Fill(run, channel, new ReplaceParams(run.Get(Pattern)!, replacement, run.GetCount(QueryOptions.Max))));
        run.Print(channel.Call(EditMethod.Apply, new(plan.Edit, DryRun: !run.Has(Write))), result => Terminal.Out.Raw(result.Diff ?? ""));
        Warn(plan.Skipped, plan.Truncated);
        var matches = plan.Count == 1 ? "1 match" : $"{plan.Count:N0} matches";
        Messages.Note(plan.Count == 0 ? "Nothing matches." : run.Has(Write) ? $"Replaced {matches}." : $"Nothing was changed. --write replaces {matches}.");
        return plan.Count > 0;
    }

    private static void Warn(IReadOnlyList<SkippedFile>? skipped, bool isTruncated) => Messages.Warn(
        [
            .. skipped?.Select(file => $"{Messages.Show(file.Uri)}: {file.Message}") ?? [],
            .. isTruncated ? ["There are more matches than --max-results, or than one answer of the daemon can hold."] : Array.Empty<string>(),
        ]);

    /// <summary>As <c>grep</c> does: each line once, with <c>:</c> after the path of a match and <c>-</c> after that of context.</summary>
    private static void Print(IReadOnlyList<SearchMatch> matches, bool filesOnly)
    {
        var paths = new ShownPaths();
        using var output = Terminal.Out.Batch();
        foreach (var file in matches.GroupBy(match => match.Uri))
        {
            var path = new Styled(paths.Of(file.Key), file.First().Inside == false ? Style.Dim : Style.Cyan);
            var lines = new SortedDictionary<int, Styled[]>();
            foreach (var onLine in file.GroupBy(match => match.Range.Start.Line))
            {
                var (first, number) = (onLine.First(), onLine.Key);
                lines[number] = [path, new($":{number + 1}:{first.Range.Start.Character + 1}:", Style.Dim), .. Highlighted(first, onLine)];
                AddContext(first.Before, number - (first.Before?.Count ?? 0));
                AddContext([.. onLine.Last().Lines ?? [], .. onLine.Last().After ?? []], number + 1);
            }

            foreach (var line in filesOnly ? [[path]] : lines.Values.ToList())
            {
                output.Add('\n', line);
            }

            void AddContext(IReadOnlyList<string>? texts, int start)
            {
                foreach (var (i, text) in (texts ?? []).Index())
                {
                    lines.TryAdd(start + i, [path, new($"-{start + i + 1}-", Style.Dim), text]);
                }
            }
        }
    }

    private static IEnumerable<Styled> Highlighted(SearchMatch shown, IEnumerable<SearchMatch> onLine)
    {
        var done = 0;
        foreach (var (start, end) in onLine.Select(match => match.Range))
        {
            var (from, to) = (Place(start.Character), end.Line == start.Line ? Place(end.Character) : shown.Line.Length);
            yield return shown.Line[done..from];
            yield return new(shown.Line[from..to], Style.Red);
            done = to;
        }

        yield return shown.Line[done..];

        int Place(int column) => Math.Clamp(column - (shown.LineOffset ?? 0), done, shown.Line.Length);
    }
}
