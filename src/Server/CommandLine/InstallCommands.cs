using System.CommandLine;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.Gallery;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd ext install</c>, <c>uninstall</c>, <c>search</c> and <c>sync</c>.</summary>
internal static class InstallCommands
{
    private static readonly Argument<string> Source = Required("EXTENSION", "A .vsix file, or publisher.name with or without @VERSION.");
    private static readonly Argument<string[]> Ids = OneOrMore("ID", "An extension's publisher.name.");
    private static readonly Argument<string[]> Words = OneOrMore("WORDS", "What to look for.");
    private static readonly Flag Replace = new("--force", "Replace what is installed with the gallery's newest, or with an older file.");
    private static readonly Flag Anyway = new("--force", "Remove it even if others depend on it.");
    private static readonly Flag PreRelease = new("--pre-release", "Let a pre-release count as the newest version.");
    private static readonly Flag Alone = new("--no-dependencies", "Leave out its dependencies and the members of its pack.");
    private static readonly Flag DryRun = new("--dry-run", "Only tell what is missing, without asking the gallery. It exits with 1 if anything is.");
    private static readonly Option<string> Max = Text("--max-results", "N", $"How many to list. By default {GalleryMethods.UsualResults}.");

    public static Verb[] Create() =>
    [
        new("install", "Install an extension from Open VSX or a file, with all that it needs.",
            ["wsd ext install redhat.vscode-yaml", "wsd ext install redhat.vscode-yaml@1.15.0", "wsd ext install ./my-theme-1.0.0.vsix"],
            [Source, Replace, PreRelease, Alone],
            Install),
        new("uninstall", "Remove extensions, and the members of their packs.", ["wsd ext uninstall redhat.vscode-yaml"], [Ids, Anyway], Uninstall),
        new("search", "Search Open VSX. It exits with 1 if nothing matches.", ["wsd ext search solarized theme"], [Words, Max], Search),
        new(
            "sync",
            "Install what a trusted workspace requires or recommends. It exits with 1 if any of it fails.",
            ["wsd ext sync --dry-run", "wsd ext sync"],
            [DryRun, PreRelease],
            Sync),
    ];

    private static int Install(Invocation run)
    {
        var source = run.Get(Source)!;
        var isFile = source.EndsWith(".vsix", StringComparison.OrdinalIgnoreCase) || Path.GetFileName(source) != source;
        var parameters = new InstallParams(
            isFile ? null : source, isFile ? Invocation.UriOf(source) : null, run.Has(Replace), run.Has(PreRelease), !run.Has(Alone));
        return Run(run, GalleryMethods.Install, parameters, result =>
        {
            Messages.Warn(result.Warnings);
            if (result.Installed.Count == 0)
            {
                Messages.Note($"{result.Extension.Id}@{result.Extension.Version} is installed already. Pass --force to fetch it anew.");
            }

            return run.Print(result, _ => List("Installed", result.Installed));
        });
    }

    private static int Uninstall(Invocation run) =>
        Run(run, GalleryMethods.Uninstall, new(run.All(Ids), run.Has(Anyway)), result => run.Print(result, _ => List("Uninstalled", result.Uninstalled)));

    private static int Search(Invocation run)
    {
        var max = run.GetCount(Max) ?? GalleryMethods.UsualResults;
        return Run(run, GalleryMethods.Search, new(string.Join(' ', run.All(Words)), max), result =>
        {
            run.Print(result, _ =>
            {
                Terminal.Out.Table([.. result.Extensions.Select(found => new Styled[]
                {
                    new(found.Id, Style.Bold),
                    found.Version,
                    new(found.Deprecated ? "deprecated" : "", Style.Yellow),
                    new(found.Description ?? found.DisplayName ?? "", Style.Dim),
                })]);
                if (result.Total == 0 || result.Total > result.Extensions.Count)
                {
                    Messages.Note(result.Total == 0 ? "Nothing matches." : $"These are {result.Extensions.Count} of {result.Total}. {Max.Name} lists more.");
                }
            });
            return result.Total == 0 ? ExitCode.Failure : ExitCode.Success;
        });
    }

    private static int Sync(Invocation run) => Run(run, SyncMethod.Sync, new(run.Has(DryRun), run.Has(PreRelease)), result =>
    {
        run.WarnOfProblems();
        Messages.Warn(result.Problems);
        Messages.Warn(result.Warnings);
        var lacking = result.Extensions.Where(entry => entry.State is SyncState.Missing or SyncState.Failed).ToList();
        run.Print(result, _ =>
        {
            List("Installed", result.Installed);
            Terminal.Out.Table(
            [
                .. lacking.Where(entry => entry.Error is null).Select(entry => new Styled[] { new(entry.Id, Style.Bold), new(ReasonFor(entry), Style.Dim) }),
            ]);
            lacking.FindAll(entry => entry.Error is not null).ForEach(entry => Messages.Error($"{entry.Id}, {ReasonFor(entry)}: {entry.Error}"));
            if (lacking.Count + result.Installed.Count == 0)
            {
                Messages.Note("Nothing that the workspace asks for is missing.");
            }
        });
        return lacking.Count > 0 ? ExitCode.Failure : ExitCode.Success;
    });

    private static string ReasonFor(SyncEntry entry) => $"{(entry.Required ? "required" : "recommended")} at {Messages.Show(entry.Uri, entry.Range)}";

    private static void List(string done, IReadOnlyList<PackageInfo> packages)
    {
        foreach (var package in packages)
        {
            Terminal.Out.Line($"{done} ", new(package.Id, Style.Bold), $"@{package.Version}");
        }
    }

    /// <summary>Calls a method with progress, and so that Ctrl+C lets it clear up.</summary>
    private static int Run<TParams, TResult>(Invocation run, AsyncMethod<TParams, TResult> method, TParams parameters, Func<TResult, int> print)
        where TParams : class
        where TResult : class => print(ScriptOptions.Interruptibly(async cancellation =>
        {
            using var progress = new ProgressLine();
            return await method.InvokeAsync(new(run.Session, cancellation) { Progress = progress }, parameters);
        }));
}
