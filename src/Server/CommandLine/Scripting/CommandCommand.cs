using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Server.CommandLine.Channels;
using Wsd.Server.Commands;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary><c>wsd command</c>. It is a client like an editor, so the startup macros run for it, and it sees the commands of a daemon's clients.</summary>
internal static class CommandCommand
{
    private static readonly Argument<string> Query = Optional("QUERY", "Some letters of a title or an id.");
    private static readonly Argument<string> Id = Required("ID", "The command.");
    private static readonly Argument<string[]> Args = ZeroOrMore("ARG", "Each is JSON, or else text.");
    private static readonly Flag All = new("--all", "Also those that are not enabled, or that need arguments.");

    public static Verb Create() => new(
    "command",
    "List and run the commands of wsd, macros, extensions and editors.",
    ["wsd command list", "wsd command run macros.run tidy.js"],
    [
        new Verb(
            "list", "List commands with their keys, as a palette does.", ["wsd command list sort --file src/main.py"], [Query, All, ScriptOptions.File], List),
        new Verb(
            "run",
            "Run a command, and print its result.",
            ["wsd command run macros.run.sort-selection --file names.txt"],
            [Id, Args, ScriptOptions.File, ScriptOptions.Selection],
            Run),
    ]);

    private static Session Open(Invocation run)
    {
        var session = TerminalPeer.Open(run, ownsOutput: !run.WantsJson);
        StartupMacros.Follow(session);
        return session;
    }

    private static int List(Invocation run)
    {
        using var session = Open(run);
        using var daemon = DaemonChannel.TryOpen(run.LaunchInWorkspace);
        var parameters = new ListCommandsParams(run.Get(Query), Uri: run.GetUri(ScriptOptions.File), All: run.Has(All));
        var commands = CommandMethods.List.Invoke(new(session, default), parameters).Commands
            .UnionBy(daemon?.Call(CommandMethods.List, parameters).Commands ?? [], command => command.Id).ToList();
        run.Print(new ListCommandsResult(commands), _ => Terminal.Out.Table([.. commands.Select(command => new Styled[]
        {
            new(command.Id, command.Enabled ? Style.Bold : Style.Dim),
            command.Category is null ? command.Title ?? "" : $"{command.Category}: {command.Title}",
            new(string.Join(", ", command.Keys), Style.Cyan),
        })]));
        return commands.Count > 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static int Run(Invocation run)
    {
        using var session = Open(run);
        using var daemon = DaemonChannel.TryOpen(run.LaunchInWorkspace);
        var args = Array.ConvertAll(run.All(Args), text => JsoncParser.ParseExact(text) ?? text);
        var parameters = new RunCommandParams(run.Get(Id)!, args, Uri: run.GetUri(ScriptOptions.File), Selections: ScriptOptions.SelectionsOf(run));
        var result = ScriptOptions.Interruptibly(async stop =>
        {
            await StartupMacros.SettledAsync(session, stop);
            var call = new Call(session, stop);
            return daemon is null || CommandRegistry.All(call).Any(command => command.Id == parameters.Id)
                ? await CommandMethods.Run.InvokeAsync(call, parameters)
                : daemon.Call(CommandMethods.Run, parameters, stop);
        });
        return run.Print(result, _ => ScriptOptions.Print(result.Value));
    }
}
