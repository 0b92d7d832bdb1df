using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Reviewing;

/// <summary>The part of the protocol whose edits can be looked at first, and taken back afterwards.</summary>
internal static class ReviewFeature
{
    public static Feature All { get; } = new(
    [
        RewriteMethod.Rewrite, ProposalMethods.Create, ProposalMethods.List, ProposalMethods.Accept, ProposalMethods.Reject,
        CheckpointMethods.List, CheckpointMethods.Diff, CheckpointMethods.Restore,
    ])
    {
        Notifications = [ProposalMethods.DidChange],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CheckpointDiffParams))]
[JsonSerializable(typeof(CheckpointDiffResult))]
[JsonSerializable(typeof(CheckpointsResult))]
[JsonSerializable(typeof(DecideParams))]
[JsonSerializable(typeof(DecideResult))]
[JsonSerializable(typeof(EditedResult))]
[JsonSerializable(typeof(ListCheckpointsParams))]
[JsonSerializable(typeof(ListProposalsParams))]
[JsonSerializable(typeof(ProposalChange))]
[JsonSerializable(typeof(ProposalInfo))]
[JsonSerializable(typeof(ProposalsResult))]
[JsonSerializable(typeof(ProposeParams))]
[JsonSerializable(typeof(RestoreParams))]
[JsonSerializable(typeof(RewriteParams))]
internal sealed partial class ReviewTypes : JsonSerializerContext;
