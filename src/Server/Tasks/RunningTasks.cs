using Wsd.Extensions.Tasks;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tasks;

/// <summary>The tasks that run for one client, and end with it.</summary>
internal sealed class RunningTasks(Markers markers) : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<TaskProcess> started = [];
    private bool isDisposed;

    public TaskDiagnostics Diagnostics { get; } = new(markers);

    public List<TaskProcess> All
    {
        get
        {
            lock (gate)
            {
                started.RemoveAll(task => task.HasEnded);
                return [.. started];
            }
        }
    }

    public static RunningTasks Of(Session session) => session.Parts.Get(() => new RunningTasks(Markers.Of(session)));

    /// <summary>A background task that already runs with the same command serves again.</summary>
    public (TaskProcess Process, bool IsNew) Start(PlannedTask task, Func<TaskProcess> start)
    {
        lock (gate)
        {
            var same = isDisposed ? throw new OperationCanceledException() : All.FindAll(other => other.Planned.Definition.Key == task.Definition.Key);
            if (task.Definition.IsBackground && same.Find(other => IsSame(other.Planned.Command!, task.Command!)) is { } serving)
            {
                return (serving, false);
            }

            started.Add(same.Count < task.Definition.InstanceLimit ? start()
                : throw new WsdException(
                    ErrorCode.Conflict, $"The task '{task.Definition.Label}' is already running. Stop it, or raise its runOptions.instanceLimit."));
            return (started[^1], true);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
        }

        Task.WaitAll(All.Select(task => task.KillAsync()));
    }

    private static bool IsSame(TaskCommand one, TaskCommand other) =>
        one.Folder == other.Folder && one.Arguments.SequenceEqual(other.Arguments) && one.Environment.SequenceEqual(other.Environment);
}
