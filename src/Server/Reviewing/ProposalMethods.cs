using System.ComponentModel;
using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Reviewing;

internal sealed record ProposeParams(
    ResourceUri Uri,
    [property: Description(RewriteMethod.Text)] string? Text = null,
    [property: Description(RewriteMethod.Blocks)] string? Blocks = null,
    [property: Description(RewriteMethod.Etag)] string? Etag = null,
    [property: Description("What it is listed as, and its checkpoints too.")] string? Label = null);

internal sealed record ProposalInfo(
    string Id,
    ResourceUri Uri,
    string Label,
    [property: Description("Those that are not decided yet. With none, the proposal is gone.")] IReadOnlyList<HunkInfo> Hunks);

internal sealed record HunkInfo(
    [property: Description("It stays the same while others are decided.")] int Id,
    string OldText,
    string NewText,
    [property: Description("Where `oldText` is now. Absent if those lines have changed, so that it can only be rejected.")] TextRange? Range = null);

internal sealed record ListProposalsParams([property: Description("Only those for this file.")] ResourceUri? Uri = null);

internal sealed record ProposalsResult(IReadOnlyList<ProposalInfo> Proposals);

internal sealed record DecideParams(
    string Id,
    [property: Description("The ids of some hunks. By default, all that are left.")] IReadOnlyList<int>? Hunks = null);

internal sealed record DecideResult(
    [property: Description("The ids of the hunks that are left.")] IReadOnlyList<int> Remaining,
    [property: Description("The checkpoint that undoes what was accepted.")] string? Checkpoint = null);

internal sealed record ProposalChange(string Id, ResourceUri Uri, [property: Description("The ids of the hunks that are left.")] IReadOnlyList<int> Remaining);

/// <summary>Edits that change nothing until a client accepts them, hunk by hunk.</summary>
internal static class ProposalMethods
{
    public static readonly Notification<ProposalChange> DidChange = new(
        "wsd/proposals/didChange", Topic.Proposals, "A proposal was made, or some of its hunks were decided.");

    public static readonly AsyncMethod<ProposeParams, ProposalInfo> Create = new(
        "wsd/proposals/create", "Proposes what `wsd/edit/rewrite` would do, for any client of the workspace to review.", async (call, p) =>
    {
        var (rewrite, change, before, after) = (new Rewrite(p.Uri, p.Text, p.Blocks), TrialFor(call), "", "");
        await RewriteMethod.PlanAsync(call, change, p.Uri, p.Etag, rewrite.CanCreate, text =>
        {
            var edits = rewrite.EditsOf(text);
            (before, after) = (text, TextEdit.Apply(text, edits));
            return edits;
        });
        var creates = change.Operations is [{ Kind: OperationKind.Create }];
        var hunks = creates ? [new(1, before, TextEdit.Insert(0, after))] : Hunk.Between(before, after);
        var proposal = new Proposal(Guid.NewGuid().ToString("N")[..12], p.Uri, p.Label ?? $"edit {p.Uri.Name}", call.Session.Reach, creates, hunks);
        if (hunks.Count > 0)
        {
            Proposals.Of(call.Session.Shared).Add(proposal);
            Announce(call, proposal);
        }

        return Describe(call, proposal, before);
    })
    { Mutates = true };

    public static readonly AsyncMethod<ListProposalsParams, ProposalsResult> List = new(
        "wsd/proposals/list", "Lists the proposals, with each hunk where it is now.", async (call, p) =>
    {
        var found = new List<ProposalInfo>();
        foreach (var proposal in Proposals.Of(call.Session.Shared).All.Where(each => p.Uri?.Equals(each.Uri) != false && each.IsWithin(call.Session.Reach)))
        {
            found.Add(Describe(call, proposal, await TextOfAsync(call, proposal)));
        }

        return new(found);
    });

    public static readonly AsyncMethod<DecideParams, DecideResult> Accept = new(
        "wsd/proposals/accept", "Applies some hunks of a proposal, all or none, and records a checkpoint.", async (call, p) =>
    {
        string? checkpoint = null;
        var decided = await Proposals.Of(call.Session.Shared).DecideAsync(p.Id, call.Session.Reach, async proposal =>
        {
            var (chosen, left) = (Chosen(proposal, p), proposal.Hunks);
            var uri = proposal.Reach.Require(proposal.Uri);
            checkpoint = chosen.Count == 0
                ? null
                : (await RewriteMethod.RunAsync(call, proposal.Label, isDryRun: false, change =>
                    RewriteMethod.PlanAsync(call, change, uri, etag: null, proposal.Creates, EditsFor))).Checkpoint;
            return left;

            List<TextEdit> EditsFor(string text)
            {
                (var edits, left) = Hunk.Accept(uri, proposal.Hunks, chosen, text);
                return edits;
            }
        });
        return new(Announce(call, decided), checkpoint);
    })
    { Mutates = true };

    public static readonly AsyncMethod<DecideParams, DecideResult> Reject = new("wsd/proposals/reject", "Drops some hunks of a proposal.", async (call, p) =>
        new(Announce(call, await Proposals.Of(call.Session.Shared).DecideAsync(p.Id, call.Session.Reach, proposal =>
            Task.FromResult<IReadOnlyList<Hunk>>([.. proposal.Hunks.ExceptBy(Chosen(proposal, p), hunk => hunk.Id)])))))
    { Mutates = true };

    private static Transaction TrialFor(Call call)
    {
        var change = new Transaction(new CallFiles(call), call.Cancellation);
        new Editor(call).Open(change);
        return change;
    }

    /// <summary>Null if the file is gone, or is no longer text.</summary>
    private static async Task<string?> TextOfAsync(Call call, Proposal proposal)
    {
        try
        {
            return TrialFor(call).OpenTextOf(proposal.Uri)
                ?? (await ReadMethod.Read.InvokeAsync(call, new ReadFileParams(proposal.Uri, ContentForm.Text))).Text;
        }
        catch (WsdException e)
        {
            return e.Code == ErrorCode.FileNotFound && proposal.Creates ? "" : null;
        }
    }

    private static ProposalInfo Describe(Call call, Proposal proposal, string? text)
    {
        var lines = new LineMap(text ?? "");
        return new(proposal.Id, proposal.Uri, proposal.Label, [.. (text is null ? proposal.Hunks : Hunk.Follow(proposal.Hunks, text)).Select(hunk =>
            new HunkInfo(
                hunk.Id, hunk.OldText, hunk.Edit.NewText, text is not null && hunk.Fits(text) ? lines.RangeOf(hunk.Edit.Span, call.Caller.Unit) : null))]);
    }

    private static HashSet<int> Chosen(Proposal proposal, DecideParams p) =>
        p.Hunks?.Except(proposal.Hunks.Select(hunk => hunk.Id)).ToList() is [var unknown, ..]
            ? throw new WsdException(ErrorCode.NotFound, $"The proposal '{p.Id}' has no hunk {unknown} left.")
            : [.. p.Hunks ?? proposal.Hunks.Select(hunk => hunk.Id)];

    private static List<int> Announce(Call call, Proposal proposal)
    {
        List<int> remaining = [.. proposal.Hunks.Select(hunk => hunk.Id)];
        foreach (var session in Proposals.Of(call.Session.Shared).Sessions.Where(session => session.Hears(Topic.Proposals) && proposal.IsWithin(session.Reach)))
        {
            DidChange.Send(session.Peer, new(proposal.Id, proposal.Uri, remaining));
        }

        return remaining;
    }
}
