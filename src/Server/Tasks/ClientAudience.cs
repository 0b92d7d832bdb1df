using System.ComponentModel;
using Wsd.Extensions.Tasks;
using Wsd.Extensions.Tasks.Matching;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tasks;

internal sealed record TaskOutput(
    string Label,
    [property: Description("As it came, so it may end inside a line.")] string Text,
    [property: Description("Whether it came from standard error.")] bool IsError,
    [property: Description(TaskMethods.OwnerField)] string? Folder = null);

/// <summary>Tells a client of its tasks, if it has subscribed to them.</summary>
/// <param name="log">For an editor that knows only LSP.</param>
internal sealed class ClientAudience(Call call, ScriptWindow? log = null) : IAudience
{
    public static readonly Notification<TaskOutput> Output = new("wsd/tasks/output", Topic.Tasks, "A task of this client wrote something.");

    public static readonly Notification<TaskState> Change = new(
        "wsd/tasks/didChange", Topic.Tasks, "A task of this client started, became ready in the background, or ended.");

    // Notifications are queued without waiting, and a client that fell far behind would be dropped.
    private const double BytesPerSecond = 8 * Limits.MiB;

    public bool SharesInput => false;

    private bool IsHeard => call.Session.Hears(Topic.Tasks);

    public void Warn(string message) => log?.Print(Loudness.Warning, message);

    public void Changed(PlannedTask task, TaskState state)
    {
        call.Progress?.Report(new(state.Label));
        if (IsHeard)
        {
            Change.Send(call.Caller.Peer, state);
        }
        else if (state.Status == RunStatus.Running && task.Definition.Echoes)
        {
            log?.Print(Loudness.Info, $"> {task.Command!.Line}", state.Label);
        }
    }

    public Task WroteAsync(TaskDefinition task, Chunk chunk)
    {
        if (!IsHeard)
        {
            log?.Print(Loudness.Log, OutputLines.WithoutEscapes(chunk.Text).TrimEnd('\r', '\n'), task.Label);
            return Task.CompletedTask;
        }

        Output.Send(call.Caller.Peer, new(task.Label, chunk.Text, chunk.IsError, task.Section.FolderName));
        return Task.Delay(TimeSpan.FromSeconds(chunk.Bytes.Length / BytesPerSecond));
    }
}
