using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Tasks;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Tasks;

/// <summary>One run of a task and of those that it depends on.</summary>
internal sealed class TaskRun(Call call, RunTaskParams order, IAudience audience)
{
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(24);

    private readonly RunningTasks running = RunningTasks.Of(call.Session);
    private readonly Lock gate = new();
    private readonly Dictionary<PlannedTask, Task<TaskState?>> begun = [];
    private readonly ConcurrentQueue<(TaskProcess Process, bool IsNew)> processes = [];
    private readonly ConcurrentQueue<string> warnings = [];

    /// <summary>See <see cref="Questions.IsAttended"/>.</summary>
    public bool IsAttended { get; init; }

    /// <summary>
    /// Whether nothing is to outlast it, as in a command. It then follows the background tasks that were asked for until they end,
    /// stops those that only served another, and gives a result even when it is cancelled.
    /// </summary>
    public bool IsWhole { get; init; }

    public string? Label { get; private set; }

    public IAudience Audience => audience;

    public OutputTail Tail { get; } = new();

    public TaskDiagnostics Diagnostics => running.Diagnostics;

    public async Task<RunTaskResult> RunAsync()
    {
        var isDry = order.DryRun == true;
        var plan = await PlanAsync(isDry);
        var (status, exitCode) = isDry ? (RunStatus.Planned, null) : await CarryOutAsync(plan);
        var (output, isCut) = Tail.Read();
        return new(
            Label!,
            status,
            [.. plan.Steps.Select(InfoOf)],
            [.. processes.SelectMany(each => each.Process.Problems).Distinct()],
            output,
            isCut,
            [.. warnings],
            exitCode);
    }

    public void Warn(string message)
    {
        warnings.Enqueue(message);
        audience.Warn(message);
    }

    private static CommandLineInfo InfoOf(PlannedTask task) => new(
        task.Definition.Label, task.Command!.Line, task.Command.Folder,
        new([.. task.Command.Environment.Select(each => new JsonProperty(each.Name, each.Shown is null ? new JsonNull() : each.Shown))]),
        task.Definition.IsBackground);

    /// <summary>The background tasks that are wanted for themselves: the task, or those that it only gathers.</summary>
    private static IEnumerable<PlannedTask> Lasting(PlannedTask task, HashSet<PlannedTask> seen) => !seen.Add(task) ? []
        : task.Command is null ? task.Dependencies.SelectMany(dependency => Lasting(dependency, seen))
        : task.Definition.IsBackground ? [task] : [];

    private void Admit(bool isDry)
    {
        WsdException? refusal = order switch
        {
            { Label: not null, Group: not null } => new(ErrorCode.InvalidParams, "Name a task or a group, not both."),
            { Timeout: <= 0 } => new(ErrorCode.InvalidParams, "The timeout must be more than 0 seconds."),
            _ when isDry => null,
            _ when !call.Snapshot.IsTrusted => new(ErrorCode.Untrusted, $"Tasks run only in a trusted workspace. {Wording.HowToTrust}"),
            _ when call.Caller.Rehearsal is not null => new(ErrorCode.Unsupported, "A task cannot be run in a macro's dry run."),
            _ when call.View.Client.Platform != Platforms.Current =>
                new(ErrorCode.InvalidParams, "The tasks of another system can only be shown, in a dry run."),
            _ => null,
        };
        if (refusal is not null)
        {
            throw refusal;
        }
    }

    private async Task<TaskPlan> PlanAsync(bool isDry)
    {
        Admit(isDry);
        var tasks = new TaskList(call.View);
        var goal = order.Label is { } label ? tasks.Find(label, order.Folder, order.Uri) : tasks.DefaultOf(order.Group ?? "build", order.Folder, order.Uri);
        var questions = new Questions(call, new(order.Uri, order.Selections)) { RunsCommands = !isDry, IsAttended = IsAttended };
        var plan = await TaskPlan.MakeAsync(goal, questions.For(tasks, tasks.Sections, order.Inputs));
        Label = goal.Label;
        plan.Warnings.ToList().ForEach(Warn);
        return plan;
    }

    private async Task<(RunStatus, int?)> CarryOutAsync(TaskPlan plan)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        limit.CancelAfter(order.Timeout < LongestTimeout.TotalSeconds ? TimeSpan.FromSeconds(order.Timeout.Value) : Timeout.InfiniteTimeSpan);
        Diagnostics.ClearFor(plan, running.All.Select(task => task.Planned.Definition.Key));
        var keepsBackground = false;
        try
        {
            var failure = await BeginAsync(plan.Goal, limit.Token);
            var wanted = Lasting(plan.Goal, []).Select(task => task.Definition.Key).ToHashSet();
            var lasting = processes.Select(each => each.Process).Where(process => wanted.Contains(process.Planned.Definition.Key)).ToList();
            failure ??= IsWhole ? await FirstFailureAsync(lasting, limit.Token) : null;
            keepsBackground = !IsWhole && failure?.Status != RunStatus.Stopped;
            return failure is not null ? (failure.Status, failure.ExitCode)
                : lasting.TrueForAll(process => process.HasEnded) ? (RunStatus.Succeeded, 0)
                : (RunStatus.Ready, null);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && (IsWhole || !call.Cancellation.IsCancellationRequested))
        {
            return (call.Cancellation.IsCancellationRequested ? RunStatus.Stopped : RunStatus.TimedOut, null);
        }
        finally
        {
            await Task.WhenAll(processes.Where(each => each.IsNew && !keepsBackground).Select(each => each.Process.StopAsync()));
        }
    }

    private static async Task<TaskState?> FirstFailureAsync(List<TaskProcess> lasting, CancellationToken cancellation)
    {
        await foreach (var _ in Task.WhenEach(lasting.Select(process => process.Ended)).WithCancellation(cancellation))
        {
            if (lasting.Find(process => process.State.Status is RunStatus.Failed or RunStatus.Stopped) is { } failed)
            {
                return failed.State;
            }
        }

        return null;
    }

    /// <returns>The state of the task that failed or was stopped, if any did.</returns>
    private Task<TaskState?> BeginAsync(PlannedTask task, CancellationToken cancellation)
    {
        lock (gate)
        {
            return begun.TryGetValue(task, out var known) ? known : begun[task] = Task.Run(() => RunAsync(task, cancellation));
        }
    }

    private async Task<TaskState?> RunAsync(PlannedTask task, CancellationToken cancellation)
    {
        foreach (var together in task.Dependencies.Chunk(task.Definition.IsSequence ? 1 : int.MaxValue))
        {
            if ((await Task.WhenAll(together.Select(dependency =>
                BeginAsync(dependency, cancellation)))).FirstOrDefault(state => state is not null) is { } failure)
            {
                return failure;
            }
        }

        if (task.Command is null)
        {
            return null;
        }

        cancellation.ThrowIfCancellationRequested();
        var (process, isNew) = running.Start(task, () => new(task, this, call.View.Client.Environment));
        processes.Enqueue((process, isNew));
        await process.Settled.WaitAsync(cancellation);
        return process.State is { Status: RunStatus.Failed or RunStatus.Stopped } ended ? ended : null;
    }
}
