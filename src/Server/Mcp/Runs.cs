using Wsd.Configuration.Jsonc;
using Wsd.Server.Macros;
using Wsd.Server.Methods;

namespace Wsd.Server.Mcp;

/// <summary>What the tools for tasks and for macros share.</summary>
internal static class Runs
{
    private const int DefaultSeconds = 300;

    public static FieldSchema Timeout =>
        AgentTool.From(MacroMethods.Run, "timeout").Single() with { Description = $"Seconds after which it is stopped. By default {DefaultSeconds}." };

    /// <summary>Gives some work a session that is not confined. Its end stops whatever would live on: a background task, or a retained macro.</summary>
    public static async Task<T> AsUserAsync<T>(ToolCall tool, RunLog log, Func<ToolCall, Task<T>> work)
    {
        using var session = tool.Agent.OpenFree();
        session.Peer = log;
        return await work(tool with
        {
            Call = new(session, tool.Call.Cancellation),
            Arguments = tool.Arguments.With("path", null).With("timeout", tool.Arguments["timeout"] ?? DefaultSeconds),
        });
    }

    /// <summary>Tells of a run's problems, which take the place of those of its last run.</summary>
    public static void Keep(ToolCall tool, string run, IEnumerable<ToldProblem> problems)
    {
        var all = problems.ToList();
        tool.Agent.Problems.Set(run, all);
        tool.Reply.Advice = "read_problems gives the problems of one path.";
        ToldProblem.Tell(tool with { Arguments = JsonObject.Empty }, all, ifNone: null);
    }
}
