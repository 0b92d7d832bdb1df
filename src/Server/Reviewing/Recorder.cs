using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;

namespace Wsd.Server.Reviewing;

/// <summary>Keeps a checkpoint of some changes. As one of a caller's parts, it is given all that this caller changes.</summary>
internal sealed class Recorder(string label)
{
    private const int LongestLabel = 200;

    // A retained macro goes on for hours, so once its run has answered, each burst of changes is a checkpoint of its own.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private CheckpointWriter? writer;
    private Task lastTurn = Task.CompletedTask;
    private long? idleSince;
    private bool hasWarned;

    /// <summary>With this, a change that cannot be kept is made all the same, and this is told. Otherwise it is refused.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Sees each change last, with its contents, and may refuse it.</summary>
    public Action<EntryChange>? Admit { get; init; }

    /// <summary>Null while nothing has changed.</summary>
    public string? Checkpoint => writer?.Id;

    /// <summary>The caller's own, so that a macro's run stays one checkpoint, or else one for this call.</summary>
    public static Recorder For(Call call, string label) => call.Caller.Parts.Find<Recorder>() ?? new(label);

    public Recorder Begin()
    {
        (writer, idleSince, hasWarned) = (null, null, false);
        return this;
    }

    public void End() => idleSince = 0;

    /// <summary>The checkpoint is stored first, so that no kill can leave a change without it. Changes take turns.</summary>
    public async Task<IReadOnlyList<string>> RecordAsync(Call call, Transaction change, Func<Task<IReadOnlyList<string>>> commit)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref lastTurn, turn.Task);
        try
        {
            return await RecordInTurnAsync(call, change, commit);
        }
        finally
        {
            turn.SetResult();
        }
    }

    private async Task<IReadOnlyList<string>> RecordInTurnAsync(Call call, Transaction change, Func<Task<IReadOnlyList<string>>> commit)
    {
        var time = TimeProvider.System;
        if (writer is null || (idleSince is { } since && time.GetElapsedTime(since) > Pause))
        {
            (writer, hasWarned) = (new(new(call.Snapshot), string.Concat(label.ReplaceLineEndings(" ").EnumerateRunes().Take(LongestLabel)), time), false);
        }

        var (steps, own) = (writer, OwnCheckpoints.Of(call.Session));
        var isStored = await StoreAsync(steps, change);
        try
        {
            var warnings = await commit();
            if (isStored)
            {
                steps.Confirm();
                own.Add(call, steps.Id!);
            }

            return warnings;
        }
        catch (Exception e) when (isStored && e is not WsdException { Code: ErrorCode.PartlyApplied })
        {
            steps.Withdraw();
            throw;
        }
        finally
        {
            idleSince = idleSince is null ? null : time.GetTimestamp();
        }
    }

    private async Task<bool> StoreAsync(CheckpointWriter steps, Transaction change)
    {
        try
        {
            var changes = await change.EntryChangesAsync(CheckpointWriter.MostBytes, steps.RoomForEntries)
                ?? throw new WsdException(
                    ErrorCode.LimitExceeded, $"One checkpoint is limited to {CheckpointWriter.MostEntries:N0} changes of files and folders.");
            var room = steps.RoomForBytes;
            if (changes.FirstOrDefault(each =>
                each.Before is { } old && !steps.Knows(each.Uri) && (!old.IsWhole || (room -= old.Content?.Length ?? 0) < 0)) is { } lost)
            {
                Fail(Refusals.Of(
                    ErrorCode.LimitExceeded,
                    lost.Uri,
                    $"no checkpoint can keep this: it cannot be read, or passes the limit of {CheckpointWriter.MostBytes / Limits.MiB} MiB for one"));
            }

            foreach (var each in changes)
            {
                Admit?.Invoke(each);
            }

            if (changes.Count > 0)
            {
                steps.Add(changes);
            }

            return changes.Count > 0;
        }
        catch (WsdException e) when (Warn is not null)
        {
            Fail(e);
            return false;
        }
    }

    private void Fail(WsdException cause)
    {
        var warn = Warn ?? throw cause;
        if (!hasWarned)
        {
            hasWarned = true;
            warn($"Not all of its changes can be restored. {cause.Message}");
        }
    }
}
