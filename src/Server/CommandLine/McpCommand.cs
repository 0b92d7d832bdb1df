using System.CommandLine;
using System.Runtime.InteropServices;
using Wsd.FileSystem;
using Wsd.Server.Mcp;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd mcp</c>.</summary>
internal static class McpCommand
{
    private static readonly Option<string[]> Allow = CommonOptions.Repeated(
        "--allow", "edit|run", "Let the agent edit files, or run the workspace's tasks and macros; may be repeated.");
    private static readonly Option<string[]> Sets = CommonOptions.Repeated(
        "--set", "NAME", "Confine it to this working set, whichever are active; may be repeated.");

    public static Verb Create() => new("mcp", "Serve the workspace to a coding agent, over the Model Context Protocol on standard input and output.",
        ["wsd mcp", "wsd mcp --allow edit --set frontend", "wsd mcp --allow edit --allow run"], [Allow, Sets], Serve);

    private static Grant GrantOf(string word) => word switch
    {
        "edit" => Grant.Edit,
        "run" => Grant.Run,
        _ => throw new WsdException(ErrorCode.InvalidParams, $"--allow must be edit or run, not '{word}'."),
    };

    private static int Serve(Invocation run)
    {
        List<Grant> grants = [.. run.All(Allow).SelectMany(words => words.Split(',')).Select(GrantOf)];
        using var owner = run.Open(run.Workspace, run.Launch.RemoteName, TimeProvider.System);
        var agent = new Agent(owner, run.Options, grants, run.All(Sets));

        // A set that does not exist is better told to the user now than to the agent at each call.
        agent.OpenConfined(CancellationToken.None).Dispose();
        Messages.NoteIfTyped("a coding agent");

        // Whatever a library might print must not land in the protocol.
        Console.SetOut(Console.Error);
        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = Signals.On(PosixSignal.SIGINT, stop.Cancel), terminate = Signals.On(PosixSignal.SIGTERM, stop.Cancel);
        try
        {
            new McpHost(agent).ServeAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), stop.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A signal is how a client ends a server that outlasts its input.
        }

        return ExitCode.Success;
    }
}
