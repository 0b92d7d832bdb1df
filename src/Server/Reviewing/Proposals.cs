using System.Collections.Immutable;
using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Sessions;

namespace Wsd.Server.Reviewing;

/// <summary>An edit that waits for review, with the hunks that are not decided yet.</summary>
/// <param name="Reach">That of the client that made it, which accepting does not widen.</param>
/// <param name="Creates">Whether its file did not exist.</param>
internal sealed record Proposal(string Id, ResourceUri Uri, string Label, Reach Reach, bool Creates, IReadOnlyList<Hunk> Hunks)
{
    public long Size => Hunks.Sum(hunk => (long)hunk.Edit.NewText.Length) + (Hunks is [var first, ..] ? first.Basis.Length : 0);

    /// <summary>A document that has no file, such as <c>untitled:1</c>, is another for each client, and a confined one sees only its own.</summary>
    public bool IsWithin(Reach reach) => reach.Allows(Uri) && (Uri.IsFile || reach == Reach.Everywhere || reach == Reach);
}

/// <summary>
/// The proposals of one workspace, which all its clients see. A daemon opens a workspace anew for clients that differ in trust,
/// profile or confinement, so these are found by the workspace's name, as its checkpoints are.
/// </summary>
internal sealed class Proposals
{
    private const int MostProposals = 1000;
    private const int MostCharacters = 64 * Limits.MiB;

    private static readonly Dictionary<string, Proposals> ByWorkspace = [];

    private readonly Lock gate = new();
    private readonly HashSet<string> deciding = [];
    private ImmutableList<SharedWorkspace> holders = [];

    /// <summary>The oldest first.</summary>
    public ImmutableList<Proposal> All { get; private set; } = [];

    /// <summary>Those that may want to hear of changes.</summary>
    public IEnumerable<Session> Sessions => holders.SelectMany(workspace => workspace.Sessions);

    public static Proposals Of(SharedWorkspace workspace) => workspace.Parts.Get(() => new Hold(workspace)).Proposals;

    /// <summary>Has a client that subscribes hear of the proposals in the other openings of its workspace too.</summary>
    public static void Start(Session session)
    {
        session.Subscribed += Join;
        session.Changed += Join;

        void Join()
        {
            if (session.Hears(Topic.Proposals))
            {
                _ = Of(session.Shared);
            }
        }
    }

    public void Add(Proposal proposal)
    {
        lock (gate)
        {
            All = All.Count < MostProposals && All.Sum(each => each.Size) + proposal.Size <= MostCharacters ? All.Add(proposal) : throw new WsdException(
                ErrorCode.LimitExceeded,
                $"A workspace holds at most {MostProposals:N0} proposals, with {MostCharacters:N0} characters in all. Accept or reject some first.");
        }
    }

    /// <summary>Lets one client at a time decide on a proposal, so that no hunk is applied twice. One that has no hunks left is gone.</summary>
    /// <param name="decide">Gives the hunks that are left.</param>
    public async Task<Proposal> DecideAsync(string id, Reach reach, Func<Proposal, Task<IReadOnlyList<Hunk>>> decide)
    {
        Proposal proposal;
        lock (gate)
        {
            proposal = All.Find(each => each.Id == id && each.IsWithin(reach))
                ?? throw new WsdException(ErrorCode.NotFound, $"There is no proposal '{id}'. All its hunks may have been decided.");
            if (!deciding.Add(id))
            {
                throw new WsdException(ErrorCode.Conflict, $"Another client is deciding on the proposal '{id}'.");
            }
        }

        var decided = proposal;
        try
        {
            return decided = proposal with { Hunks = await decide(proposal) };
        }
        finally
        {
            lock (gate)
            {
                All = decided.Hunks.Count == 0 ? All.Remove(proposal) : All.Replace(proposal, decided);
                deciding.Remove(id);
            }
        }
    }

    /// <summary>Keeps the proposals for as long as one opening of their workspace lasts.</summary>
    private sealed class Hold : IDisposable
    {
        private readonly SharedWorkspace workspace;
        private readonly string name;

        public Hold(SharedWorkspace workspace)
        {
            var snapshot = workspace.Live.Current;
            this.workspace = workspace;

            // A workspace without a name is like no other.
            name = snapshot.Key.Length == 0 ? $"{Guid.NewGuid()}" : $"{snapshot.Installation.StateFolder}\0{snapshot.Key}";
            lock (ByWorkspace)
            {
                Proposals = ByWorkspace[name] = ByWorkspace.GetValueOrDefault(name) ?? new();
                Proposals.holders = Proposals.holders.Add(workspace);
            }
        }

        public Proposals Proposals { get; }

        public void Dispose()
        {
            lock (ByWorkspace)
            {
                Proposals.holders = Proposals.holders.Remove(workspace);
                if (Proposals.holders.IsEmpty)
                {
                    ByWorkspace.Remove(name);
                }
            }
        }
    }
}
