using System.Collections;
using System.Text;
using Wsd.Configuration.Settings;
using Wsd.Extensions.Tasks;
using Wsd.Extensions.Tasks.Matching;
using Wsd.FileSystem;
using Wsd.Server.Processes;

namespace Wsd.Server.Tasks;

/// <summary>The command of one task while it runs: its process, its output, and the problems in that.</summary>
internal sealed class TaskProcess
{
    private const int ChunkBytes = 64 * 1024;

    // The most that a pipe holds, and so the most that a task can have written and not had read when it ends.
    private const int PipeBytes = Limits.MiB;

    // What a task gets to clean up in.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    // How long its output is waited for once it has ended, since what it left behind may hold the pipes for ever.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(300);

    private readonly Lock gate = new();
    private readonly TaskRun run;
    private readonly ChildProcess child;
    private readonly ProblemCollector collector;
    private readonly TaskCompletionSource stop = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource gone = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int shownVersion;

    public TaskProcess(PlannedTask task, TaskRun run, ClientEnvironment environment)
    {
        (Planned, this.run, collector) = (task, run, new(task.Command!.Matchers, run.Warn));
        State = new(task.Definition.Label, RunStatus.Running, task.Definition.Section.FolderName);
        child = Start(task, environment, run.Audience.SharesInput);
        Ended = Task.Run(FollowAsync);
    }

    public PlannedTask Planned { get; }

    public TaskState State { get; private set; }

    public bool HasEnded => State.Status is not (RunStatus.Running or RunStatus.Ready);

    public Task Ended { get; }

    /// <summary>Ends when what depends on it can go on, or never will.</summary>
    public Task Settled => Task.WhenAny(Ended, ready.Task).Unwrap();

    public List<TaskProblem> Problems
    {
        get
        {
            lock (gate)
            {
                return [.. collector.Problems];
            }
        }
    }

    /// <summary>Whether it is that task, or was started for it.</summary>
    public bool Serves(string label) => label == State.Label || label == run.Label;

    public Task StopAsync()
    {
        stop.TrySetResult();
        return Ended;
    }

    /// <summary>Waits for the processes, but not for anybody to hear of it.</summary>
    public Task KillAsync()
    {
        stop.TrySetResult();
        return gone.Task;
    }

    private static ChildProcess Start(PlannedTask task, ClientEnvironment client, bool sharesInput)
    {
        var command = task.Command!;
        var inherited = client.Variables?.Select(pair => $"{pair.Key}={pair.Value}")
            ?? Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().Select(pair => $"{pair.Key}={pair.Value}");

        // The program is looked for on the task's own PATH, and from its own folder.
        var environment = new ClientEnvironment(
            client.Home, command.Folder, [.. inherited, $"PWD={command.Folder}", .. command.Environment.Select(each => $"{each.Name}={each.Value}")]);
        try
        {
            return !Directory.Exists(command.Folder)
                ? throw new WsdException(ErrorCode.FileNotFound, $"Its folder {command.Folder} does not exist.")
                : new([.. command.Arguments], new(environment, command.Folder)
                {
                    Variables = [.. command.Environment.Select(each => KeyValuePair.Create(each.Name, each.Value))],
                    ReadsError = true,

                    // Many watchers quit at the end of their input.
                    Input = task.Definition.IsBackground ? ChildInput.Written : sharesInput ? ChildInput.Shared : ChildInput.Empty,
                    EndsVerbatim = command.EndsVerbatim,
                });
        }
        catch (WsdException e)
        {
            var hint = task.Definition.Type == "process" && command.Arguments[0].Contains(' ') ? " A whole command line needs \"type\": \"shell\"." : "";
            throw task.Definition.Refuse($"The task '{task.Definition.Label}' cannot run. {e.Message}{hint}", e.Code);
        }
    }

    private async Task FollowAsync()
    {
        using var owned = child;
        using var silence = new CancellationTokenSource();
        run.Audience.Changed(Planned, State);
        Match(() => { });
        var reading = Task.WhenAll(
            Task.Run(() => ReadAsync(child.Output, isError: false, silence.Token)),
            Task.Run(() => ReadAsync(child.Error.BaseStream, isError: true, silence.Token)));
        var isStopped = await Task.WhenAny(child.Exited, stop.Task) == stop.Task;
        try
        {
            await (isStopped ? child.StopAsync(Grace) : child.HangUpAsync());
        }
        finally
        {
            gone.SetResult();
        }

        silence.CancelAfter(Linger);
        try
        {
            await reading;
        }
        finally
        {
            await Task.WhenAll(child.Input.DisposeAsync().AsTask(), child.Output.DisposeAsync().AsTask(), child.Error.BaseStream.DisposeAsync().AsTask());
            Become(isStopped ? RunStatus.Stopped : child.ExitCode == 0 ? RunStatus.Succeeded : RunStatus.Failed, isStopped ? null : child.ExitCode);
        }
    }

    private async Task ReadAsync(Stream stream, bool isError, CancellationToken silence)
    {
        var (bytes, characters, decoder, lines) = (
            new byte[ChunkBytes], new char[Encoding.UTF8.GetMaxCharCount(ChunkBytes)], Encoding.UTF8.GetDecoder(), new OutputLines(collector.Add));
        try
        {
            // What is in the pipe already is read even after the silence, however slow the audience has been. More is not the task's.
            var late = 0;
            while (late < PipeBytes && await stream.ReadAsync(bytes, CancellationToken.None).AsTask().WaitAsync(silence) is > 0 and var count)
            {
                late += silence.IsCancellationRequested ? count : 0;
                var text = new string(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0));
                run.Tail.Add(text);
                await run.Audience.WroteAsync(Planned.Definition, new(bytes.AsMemory(0, count), text, isError));
                Match(() => lines.Add(text));
            }
        }
        catch (OperationCanceledException)
        {
            // Something that the task left behind holds the pipe.
        }
        catch
        {
            // Nobody reads the pipe any more, so the task would wait on it for ever.
            stop.TrySetResult();
            throw;
        }

        Match(lines.End);
    }

    private void Match(Action feed)
    {
        lock (gate)
        {
            feed();
            if (shownVersion != collector.Version)
            {
                shownVersion = collector.Version;
                run.Diagnostics.Show(Planned, [.. collector.Problems]);
            }

            if (Planned.Definition.IsBackground && collector.IsReady && State.Status == RunStatus.Running)
            {
                Become(RunStatus.Ready, exitCode: null);
                ready.SetResult();
            }
        }
    }

    private void Become(RunStatus status, int? exitCode)
    {
        State = State with { Status = status, ExitCode = exitCode };
        run.Audience.Changed(Planned, State);
    }
}
