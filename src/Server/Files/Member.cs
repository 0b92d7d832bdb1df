using System.Collections.Immutable;
using Wsd.FileSystem;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Files;

/// <summary>What one client or script serves and observes. It follows its session from workspace to workspace, and leaves when that ends.</summary>
internal sealed class Member : IDisposable
{
    private readonly Lock gate = new();
    private readonly Session session;
    private SharedWorkspace? workspace;
    private SharedFiles? files;
    private bool hasLeft;

    private Member(Session session, IPeer? peer)
    {
        this.session = session;
        Peer = peer ?? throw new WsdException(ErrorCode.Unsupported, "This needs a client that stays connected, and a command is none.");
        session.Changed += Follow;
    }

    public IPeer Peer { get; }

    public Reach Reach => session.Reach;

    public ImmutableDictionary<string, FileProvider> Providers { get; set; } = [];

    public ObserveParams Observes { get; set; } = new(Before: false, After: false);

    public static Member Of(Call call)
    {
        var member = call.Caller.Parts.Get(() => new Member(call.Session, call.Caller.Peer));
        member.Follow();
        return member;
    }

    public void Dispose()
    {
        session.Changed -= Follow;
        lock (gate)
        {
            hasLeft = true;
            files?.Leave(this);
        }
    }

    private void Follow()
    {
        lock (gate)
        {
            if (!hasLeft && workspace != session.Shared)
            {
                files?.Leave(this);
                files = SharedFiles.Of(workspace = session.Shared);
                files.Join(this);
            }
        }
    }
}
