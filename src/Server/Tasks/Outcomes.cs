namespace Wsd.Server.Tasks;

/// <summary>What has become of a task, as a sentence.</summary>
internal static class Outcomes
{
    public static string Describe(TaskState state) => $"The task '{state.Label}' " + state.Status switch
    {
        RunStatus.Failed => $"failed with exit code {state.ExitCode}.",
        RunStatus.Stopped => "was stopped.",
        RunStatus.TimedOut => "ran out of time, and was stopped.",
        RunStatus.Succeeded => "succeeded.",
        _ => "is running in the background.",
    };
}
