using System.ComponentModel;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Files;

internal sealed record ObserveParams(
    [property: Description("`true` starts `wsd/files/willRun`.")] bool? Before = null,
    [property: Description("`false` stops `wsd/files/didRun`.")] bool? After = null);

internal sealed record Operation(
    [property: Description("A write that makes its file is a `create`.")] OperationKind Kind,
    [property: Description("For a copy or a move, the target.")] ResourceUri Uri,
    ResourceUri? Source = null,
    [property: Description("Where what was deleted lies now. Absent if it is gone for good, and until it is done.")] ResourceUri? TrashUri = null)
{
    public static IReadOnlyList<Operation> ListOf(Transaction change) =>
        [.. change.Operations.Select(done => new Operation(done.Kind, done.Uri, done.Source, done.TrashUri))];
}

internal sealed record WillRunParams([property: Description("The same in the `wsd/files/didRun` that follows.")] long Id, IReadOnlyList<Operation> Operations);

internal sealed record DidRunParams(long Id, IReadOnlyList<Operation> Operations, [property: Description("False if they failed.")] bool Applied);

/// <summary>Those in a workspace who hear of one change to files. Each hears only of what is within its reach.</summary>
internal sealed class Observers(SharedFiles files)
{
    public static readonly Method<ObserveParams, Nothing> Observe = new(
        "wsd/files/observe",
        "Says when this client wants to hear of the file operations of all clients of the workspace: before, after, or neither.",
        (call, p) =>
    {
        Member.Of(call).Observes = p;
        return new();
    })
    { Mutates = true };

    public static readonly ClientRequest<WillRunParams, Nothing> WillRun = new(
        "wsd/files/willRun",
        "File operations wait for the answer, for at most `files.participants.timeout`. An error does not stop them. `wsd/files/observe` starts this.");

    public static readonly Notification<DidRunParams> DidRun = new(
        "wsd/files/didRun", null, "File operations have run, or have failed. `wsd/files/observe` starts this.");

    private static long lastId;

    private readonly long id = Interlocked.Increment(ref lastId);

    /// <returns>Whether anybody was asked.</returns>
    public async Task<bool> AskAsync(IReadOnlyList<Operation> operations, TimeSpan budget, CancellationToken cancellation)
    {
        var audience = Audience(operations, observes => observes.Before == true);
        if (audience.Count == 0 || budget == TimeSpan.Zero)
        {
            return false;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(budget);

        // As in VS Code, one that fails or is late has had its chance.
        Task answers = Task.WhenAll(audience.Select(each => WillRun.AskAsync(each.Peer, new(id, each.Operations), patience.Token)));
        await answers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return true;
    }

    public void Tell(IReadOnlyList<Operation> operations, bool applied) =>
        Audience(operations, observes => observes.After != false).ForEach(each => DidRun.Send(each.Peer, new(id, each.Operations, applied)));

    private List<(IPeer Peer, IReadOnlyList<Operation> Operations)> Audience(IReadOnlyList<Operation> operations, Func<ObserveParams, bool> wants) =>
    [
        .. from member in files.Members
           where wants(member.Observes)
           let seen = operations.Select(operation => Within(member.Reach, operation)).OfType<Operation>().ToList()
           where seen.Count > 0
           select (member.Peer, (IReadOnlyList<Operation>)seen),
    ];

    // To a confined client, what crosses its border appears or disappears.
    private static Operation? Within(Reach reach, Operation operation) =>
        (reach.Allows(operation.Uri), operation.Source is null || reach.Allows(operation.Source)) switch
        {
            (true, true) => operation.TrashUri is { } trash && !reach.Allows(trash) ? operation with { TrashUri = null } : operation,
            (true, false) => new(OperationKind.Create, operation.Uri),
            (false, true) when operation.Kind == OperationKind.Move => new(OperationKind.Delete, operation.Source!),
            _ => null,
        };
}
