using Wsd.Extensions.Tasks.Matching;

namespace Wsd.Extensions.Tasks;

/// <summary>A task with nothing left to ask or to look up. One that several others depend on is one object.</summary>
/// <param name="command">Null if it only gathers other tasks.</param>
public sealed class PlannedTask(TaskDefinition definition, IReadOnlyList<PlannedTask> dependencies, TaskCommand? command)
{
    public TaskDefinition Definition => definition;

    public IReadOnlyList<PlannedTask> Dependencies => dependencies;

    public TaskCommand? Command => command;
}

/// <param name="Arguments">The program first.</param>
/// <param name="Line">For people to read, with passwords masked.</param>
public sealed record TaskCommand(
    IReadOnlyList<string> Arguments, string Line, string Folder, IReadOnlyList<TaskVariable> Environment, IReadOnlyList<ProblemMatcher> Matchers)
{
    /// <summary>Whether the last argument is a line for cmd.exe, which does not read quotes as other programs do.</summary>
    public bool EndsVerbatim { get; init; }
}

/// <param name="Value">Null removes the variable.</param>
/// <param name="Shown">The value with passwords masked.</param>
public sealed record TaskVariable(string Name, string? Value, string? Shown);
