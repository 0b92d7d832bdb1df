using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Mcp;

/// <summary>A problem as a model is told of it, whether a check, a task or a macro has found it.</summary>
internal sealed record ToldProblem(ResourceUri Uri, Position Start, string Severity, string Message, string Source)
{
    /// <summary>Lists those that lie within reach, and counts the others.</summary>
    public static void Tell(ToolCall tool, IEnumerable<ToldProblem> problems, string? ifNone)
    {
        var place = tool.Uri;
        var byReach = problems.Where(problem => place?.Contains(problem.Uri) != false)
            .ToLookup(problem => tool.Call.Session.Reach.Allows(problem.Uri) || problem.Uri.Equals(tool.Call.Snapshot.Workspace.File));
        tool.Reply.Lines(byReach[true].Select(problem => problem.LineFor(tool)), ifNone);
        tool.Reply.Note(byReach[false].Count() is > 0 and var count ? $"Left out: {count} in files outside the workspace or the active working sets." : null);
    }

    private string LineFor(ToolCall tool) => $"{tool.Show(Uri)}:{Start.Line + 1}:{Start.Character + 1}: {Severity}: {Message} [{Source}]";
}
