using Wsd.FileSystem.Edits;
using Wsd.Server.Methods;
using Wsd.Server.Reviewing;

namespace Wsd.Server.Files;

/// <summary>The way of every change to files: planned, announced to observers, committed, and reported to them.</summary>
internal static class Changes
{
    /// <param name="plan">Adds the changes. It is called again if observers had a chance to act, since they may have saved a file.</param>
    /// <param name="confirm">As for <see cref="Transaction.CommitAsync"/>.</param>
    /// <param name="recorder">Keeps a checkpoint of it. Without one, the caller's own does, if it has one.</param>
    public static async Task<(Transaction Change, IReadOnlyList<string> Warnings)> RunAsync(
        Call call, bool isDryRun, Func<Transaction, Task> plan, Func<Transaction, Task>? confirm = null, Recorder? recorder = null)
    {
        var files = new CallFiles(call);
        var change = call.Caller.Rehearsal ?? new(files, call.Cancellation);
        await plan(change);
        if (isDryRun || call.Caller.Rehearsal is not null)
        {
            return (change, []);
        }

        var (observers, announced) = (new Observers(files.Shared), Operation.ListOf(change));
        recorder ??= call.Caller.Parts.Find<Recorder>();
        try
        {
            if (await observers.AskAsync(announced, files.Settings.ParticipantBudget, call.Cancellation))
            {
                await plan(change = new(files, call.Cancellation));
            }

            var warnings = await (recorder?.RecordAsync(call, change, CommitAsync) ?? CommitAsync());
            observers.Tell(Operation.ListOf(change), applied: true);
            return (change, warnings);
        }
        catch
        {
            observers.Tell(announced, applied: false);
            throw;
        }

        Task<IReadOnlyList<string>> CommitAsync() => change.CommitAsync(confirm is null ? null : () => confirm(change));
    }
}
