using Wsd.FileSystem.Edits;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

/// <summary>The way of every change to files: planned, announced to observers, committed, and reported to them.</summary>
internal static class Changes
{
    /// <param name="plan">Adds the changes. It is called again if observers had a chance to act, since they may have saved a file.</param>
    /// <param name="confirm">As for <see cref="Transaction.CommitAsync"/>.</param>
    public static async Task<(Transaction Change, IReadOnlyList<string> Warnings)> RunAsync(Call call, bool isDryRun, Func<Transaction, Task> plan, Func<Transaction, Task>? confirm = null)
    {
        var files = new CallFiles(call);
        var change = call.Caller.Rehearsal ?? new(files, call.Cancellation);
        await plan(change);
        if (isDryRun || call.Caller.Rehearsal is not null)
        {
            return (change, []);
        }

        var (observers, announced) = (new Observers(files.Shared), Operation.ListOf(change));
        try
        {
            if (await observers.AskAsync(announced, files.Settings.ParticipantBudget, call.Cancellation))
            {
                await plan(change = new(files, call.Cancellation));
            }

            var warnings = await change.CommitAsync(confirm is null ? null : () => confirm(change));
            observers.Tell(Operation.ListOf(change), applied: true);
            return (change, warnings);
        }
        catch
        {
            observers.Tell(announced, applied: false);
            throw;
        }
    }
}
