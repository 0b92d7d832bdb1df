using System.Collections.Immutable;
using Wsd.Configuration.Reviewing;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Reviewing;

/// <summary>The checkpoints that one session has made. The stored ones do not say whose they are.</summary>
internal sealed class OwnCheckpoints
{
    private ImmutableHashSet<string> names = [];

    public static OwnCheckpoints Of(Session session) => session.Parts.Get(() => new OwnCheckpoints());

    /// <summary>A document that has no file is another for each client, and a confined one may see only the text of its own.</summary>
    public static bool IsInReach(Call call, string id, CheckpointEntry entry) => call.Session.Reach.Allows(entry.Uri)
        && (entry.Uri.IsFile || call.Session.Reach == Reach.Everywhere || Of(call.Session).names.Contains(NameOf(call, id)));

    public void Add(Call call, string id) => ImmutableInterlocked.Update(ref names, all => all.Add(NameOf(call, id)));

    private static string NameOf(Call call, string id) => $"{call.Snapshot.Key}\0{id}";
}
