using System.ComponentModel;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Checks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Methods;

internal sealed record CheckParams(
    [property: Description(CheckMethods.Uris)] IReadOnlyList<ResourceUri>? Uris = null,
    [property: Description("A settings file of values that are required.")] ResourceUri? Policy = null,
    [property: Description(CheckMethods.RelativeTo)] ResourceUri? RelativeTo = null);

internal sealed record CheckResult(IReadOnlyList<Finding> Problems, [property: Description("How many files were checked, bases included.")] int FileCount);

internal sealed record Finding(
    string Rule,
    Severity Severity,
    [property: Description("The relative path, with `/` between names.")] string File,
    ResourceUri Uri,
    TextRange Range,
    string Message,
    [property: Description("The line where it starts, with credentials masked.")] Excerpt Excerpt,
    SuggestedFix? Fix = null);

internal sealed record Excerpt(string Text, [property: Description("Where in its line the text starts. A long line is cut.")] int Character)
{
    private const int Before = 60;
    private const int After = 100;

    public static Excerpt Of(Location location)
    {
        var line = location.File.Lines.SpanOf(location.Range.Start.Line);
        var (start, end) = (Math.Max(line.Start, location.Span.Start - Before), Math.Min(line.End, location.Span.Start + After));
        return new(Secrets.Of(location.File).Masked[Math.Min(start, end)..end], start - line.Start);
    }
}

internal sealed record SuggestedFix(string Title, [property: Description("Whether `wsd/workspace/fix` applies it.")] bool Safe, IReadOnlyList<RangeEdit> Edits);

internal sealed record RangeEdit(TextRange Range, string NewText);

internal sealed record FixParams(
    [property: Description(CheckMethods.Uris)] IReadOnlyList<ResourceUri>? Uris = null,
    [property: Description("Gives the diffs and changes nothing.")] bool? DryRun = null,
    [property: Description(CheckMethods.RelativeTo)] ResourceUri? RelativeTo = null);

internal sealed record FixResult(IReadOnlyList<FixedFile> Files);

internal sealed record FixedFile(
    string File,
    ResourceUri Uri,
    [property: Description("How many problems are fixed in it.")] int Count,
    [property: Description("A unified diff, with credentials masked.")] string Diff);

/// <summary>The linter for workspace configuration.</summary>
internal static class CheckMethods
{
    public const string Uris = "Files, and folders to search. Without any, the workspace's folders and file.";
    public const string RelativeTo = "The folder that `file` is relative to. By default, that of the workspace file, or the first folder.";

    public static readonly Method<CheckParams, CheckResult> Check = new(
        "wsd/workspace/check", "Finds broken and ineffective configuration. It runs nothing and needs no trust.", (call, p) =>
    {
        var report = Run(call, p.Uris, p.Policy);
        return new([.. report.Problems.Select(problem => FindingOf(problem, call, p.RelativeTo))], report.FileCount);
    });

    public static readonly Method<FixParams, FixResult> Fix = new("wsd/workspace/fix", "Applies the safe fixes of `wsd/workspace/check`.", (call, p) =>
    {
        var fixes = FileFix.Plan(Run(call, p.Uris, policy: null).Problems).ToList();
        if (p.DryRun != true)
        {
            fixes.ForEach(fix => fix.Apply(call.Installation.Disk));
            call.Session.Reload();
        }

        return new([.. fixes.Select(fix =>
        {
            var uri = ResourceUri.FromPath(fix.File.Path);
            var name = NameOf(uri, call, p.RelativeTo);
            return new FixedFile(name, uri, fix.Fixed.Count, fix.Diff(name));
        })]);
    })
    { Mutates = true };

    private static CheckReport Run(Call call, IReadOnlyList<ResourceUri>? uris, ResourceUri? policy)
    {
        var paths = PathsOf(call, uris);
        call.Progress?.Report(new(paths is [var only] ? $"Checking {Path.GetFileName(only)}" : $"Checking {paths.Count} files and folders"));
        return WorkspaceCheck.Run(call.View, paths, policy is null ? null : new Policy(call.Installation, policy.RequirePath()), Report, call.Cancellation);

        void Report(int done, int all) => call.Progress?.Report(new($"{done:N0} of {all:N0} files", 100 * done / all));
    }

    private static List<string> PathsOf(Call call, IReadOnlyList<ResourceUri>? uris) => uris is { Count: > 0 } ? [.. uris.Select(uri => uri.RequirePath())] :
    [
        .. call.Snapshot.Workspace.Folders.Select(folder => folder.Uri).Where(uri => uri.IsFile && call.Installation.Disk.IsFolder(uri.LocalPath))
            .Append(call.Snapshot.Workspace.File).OfType<ResourceUri>().Select(uri => uri.RequirePath()),
    ];

    private static string NameOf(ResourceUri file, Call call, ResourceUri? relativeTo) =>
        (relativeTo ?? call.Snapshot.Workspace.File?.Parent ?? (call.Snapshot.Workspace.Folders is [var first, ..] ? first.Uri : null))?.RelativePathTo(file)
        ?? file.Path;

    private static Finding FindingOf(Problem problem, Call call, ResourceUri? relativeTo)
    {
        var (file, uri) = (problem.Location.File, ResourceUri.FromPath(problem.Location.File.Path));
        var fix = problem.Fix is null
            ? null
            : new SuggestedFix(
                problem.Fix.Title, problem.Fix.IsSafe, [.. problem.Fix.Edits.Select(edit => new RangeEdit(file.Lines.RangeOf(edit.Span), edit.NewText))]);
        return new(
            problem.Rule.Id, problem.Severity, NameOf(uri, call, relativeTo), uri, problem.Location.Range, problem.Message, Excerpt.Of(problem.Location), fix);
    }
}
