using System.CommandLine;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary><c>wsd macro</c>.</summary>
internal static class MacroCommand
{
    private static readonly Argument<string> Macro = Required("FILE", "The macro's path, or its name in the library.");
    private static readonly Argument<string> Code = Required("CODE", "The code, or - to read it from standard input.");
    private static readonly Argument<string> Run = Optional("RUN", "A run's id, or a macro's name or path.");
    private static readonly Argument<string> NewFile = Required("FILE", "The .js or .ts file to write.");
    private static readonly Option<string> Template = Text("--template", "NAME", "hello, sort-selection, licence-headers or todo-linter.");
    private static readonly Flag DryRun = new("--dry-run", "Print the diff of its edits, and make none.");
    private static readonly Flag All = new("--all", "Stop every macro of the workspace.");

    private static Symbol[] Running => [ScriptOptions.File, ScriptOptions.Selection, ScriptOptions.Timeout, ScriptOptions.Runtime, DryRun];

    public static Verb Create() => new(
    "macro",
    "Run and manage scripts that use VS Code's API.",
    ["wsd macro run sort-selection.js --file names.txt", "wsd macro eval 'vscode.workspace.name'", "wsd macro repl"],
    [
        new Verb(
            "run",
            "Run a macro, and print its result. A retained one runs until it is stopped.",
            ["wsd macro run licence-headers.js --dry-run", "wsd macro run sort-selection --file names.txt --selection 3-9"],
            [Macro, .. Running], run => Start(run, session => new(Find(run, session)))),
        new Verb("eval", "Run some code as a macro, and print its value.", ["wsd macro eval 'vscode.workspace.getConfiguration(\"editor\").tabSize'"],
            [Code, ScriptOptions.TypeScript, .. Running],
            run => Start(run, _ => new(Source: run.Get(Code) is "-" ? CallCommand.ReadInput() : run.Get(Code), TypeScript: run.Has(ScriptOptions.TypeScript)))),
        new Verb(
            "repl",
            "Try the API line by line.",
            ["wsd macro repl", "wsd macro repl --ts --runtime node"],
            [ScriptOptions.TypeScript, ScriptOptions.File, ScriptOptions.Runtime],
            Repl.Run),
        new Verb("list", "List the macros of the library.", ["wsd macro list"], [], List),
        new Verb(
            "ps",
            "List the macros that run for the workspace, in any editor or terminal.",
            ["wsd macro ps"],
            [],
            run => run.Print(run.Call(MacroMethods.Running, new()), Print)),
        new Verb("stop", "Stop a running macro.", ["wsd macro stop todo-linter", "wsd macro stop --all"], [Run, All], Stop),
        new Verb(
            "new",
            "Write a macro from a template, with typings for the editor.",
            ["wsd macro new .vscode/macros/tidy.ts --template sort-selection"],
            [NewFile, Template],
            New),
    ]);

    private static ResourceUri Find(Invocation run, Session session) =>
        Invocation.UriOf(run.Get(Macro)!) is var uri && Path.Exists(uri.LocalPath) ? uri : new MacroLibrary(session.View).Find(run.Get(Macro)!, _ => false);

    private static int Start(Invocation run, Func<Session, RunMacroParams> macro)
    {
        var isPlain = !run.WantsJson && !run.Has(DryRun);
        using var session = TerminalPeer.Open(run, ownsOutput: isPlain);
        var parameters = macro(session) with
        {
            Document = run.GetUri(ScriptOptions.File),
            Selections = ScriptOptions.SelectionsOf(run),
            Timeout = ScriptOptions.TimeoutOf(run),
            Runtime = ScriptOptions.RuntimeOf(run),
            DryRun = run.Has(DryRun),
        };
        return ScriptOptions.Interruptibly(async stop =>
        {
            var (result, started) = await MacroRuns.Of(session).RunAsync(new(session, stop), parameters);
            run.Print(result, _ => Print(result));
            return result.Retained ? await AwaitEndAsync(started, stop) : ExitCode.Success;
        });
    }

    private static void Print(RunMacroResult result)
    {
        Terminal.Out.Raw(result.Diff ?? "");
        ScriptOptions.Print(result is { Diff: null, Retained: false } ? result.Value : null);
    }

    private static async Task<int> AwaitEndAsync(MacroRun run, CancellationToken stop)
    {
        Messages.Note($"{run.Info.Id} is retained. Ctrl+C or 'wsd macro stop' ends it.");
        await run.Ended.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return run.Interruption is { Code: ErrorCode.TimedOut } late ? throw late
            : stop.IsCancellationRequested || run.Interruption is not null || run.Script.ExitCode == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static int New(Invocation run)
    {
        var file = run.Locate(run.Get(NewFile))!;
        run.Print(
            run.Call(MacroMethods.Create, new(file, run.Get(Template))), made => made.Uris.ToList().ForEach(uri => Terminal.Out.Line(Messages.Show(uri))));
        if (!new MacroLibrary(run.Session.View).Macros.Contains(file))
        {
            Messages.Note($"'wsd macro run {Messages.Show(file)}' runs it. To have it listed and run by name, add its folder to macros.sourceDirectories.");
        }

        return ExitCode.Success;
    }

    private static int List(Invocation run) => run.Print(run.Call(MacroMethods.List, new()), found =>
    {
        Messages.Warn(run.Call(ConfigMethods.Get, new("macros")).Warnings);
        Terminal.Out.Table([.. found.Macros.Select(macro => new Styled[]
        {
            new(macro.Name, Style.Bold), new(Messages.Show(macro.Uri), Style.Cyan), string.Join(", ", macro.Options.Concat(macro.Startup ? ["startup"] : [])),
        })]);
        if (found.Macros.Count == 0)
        {
            Messages.Note("There are no macros in macros.sourceDirectories. 'wsd macro new FILE' writes one.");
        }
    });

    private static int Stop(Invocation run)
    {
        var named = run.Get(Run);
        return (named is null) != run.Has(All)
            ? throw new WsdException(ErrorCode.InvalidParams, "Name a run, as 'wsd macro ps' shows it, or say --all.")
            : run.Print(
                run.Call(MacroMethods.Stop, File.Exists(named) ? new(Uri: Invocation.UriOf(named)) : new(named)),
                stopped => stopped.Runs.ToList().ForEach(each => Messages.Note($"Stopped {each.Id}.")));
    }

    private static void Print(RunsResult result) => Terminal.Out.Table([.. result.Runs.Select(run => new Styled[]
    {
        new(run.Id, Style.Bold),
        $"{run.Runtime}".ToLowerInvariant(),
        $"{(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() - run.Started) / 1000} s",
        $"pid {run.ProcessId}",
        run.Retained ? "retained" : "",
        new(run.Uri is null ? "" : Messages.Show(run.Uri), Style.Cyan),
    })]);
}
