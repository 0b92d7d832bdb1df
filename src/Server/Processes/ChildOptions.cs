using Wsd.Configuration.Settings;

namespace Wsd.Server.Processes;

/// <summary>Where a child's standard input comes from.</summary>
internal enum ChildInput
{
    Written,
    Empty,
    Shared,
}

/// <param name="Environment">Whose variables it gets.</param>
/// <param name="Folder">Where it starts, if not in this process's folder.</param>
internal sealed record ChildOptions(ClientEnvironment Environment, string? Folder = null)
{
    /// <summary>Over those of the environment. Null removes one.</summary>
    public IReadOnlyList<KeyValuePair<string, string?>> Variables { get; init; } = [];

    /// <summary>If not, its standard error is this process's.</summary>
    public bool ReadsError { get; init; }

    public ChildInput Input { get; init; }

    /// <summary>Whether the last argument goes on a Windows command line as it is, without quotes.</summary>
    public bool EndsVerbatim { get; init; }
}
