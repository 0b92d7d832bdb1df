using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Text;
using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

/// <summary>Who makes a call: a session's client, or a script that acts for that client.</summary>
/// <param name="Peer">Gets what the call subscribes to.</param>
/// <param name="Parts">Keeps what the call starts, and ends it with the caller.</param>
/// <param name="Unit">What the caller's positions count.</param>
internal sealed record Caller(IPeer? Peer, Parts Parts, ColumnUnit Unit)
{
    /// <summary>In a dry run, the one transaction that all changes are added to. It is never committed.</summary>
    public Transaction? Rehearsal { get; init; }
}
