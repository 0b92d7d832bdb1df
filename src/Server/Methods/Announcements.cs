using Wsd.Server.Explorer;
using Wsd.Server.Reviewing;
using Wsd.Server.Sessions;
using Wsd.Server.Themes;

namespace Wsd.Server.Methods;

/// <summary>Joins a session to its client.</summary>
internal static class Announcements
{
    /// <summary>Has the session follow changes from now on, and tell them to the client as the table's notifications.</summary>
    /// <param name="failed">Is told of a bug in a reload that no request was waiting for.</param>
    public static void AnnounceTo(this Session session, IPeer peer, Action<Exception> failed)
    {
        session.Peer = peer;
        WorkingSetMethods.Start(session);
        ThemeChanges.Start(session);
        Proposals.Start(session);
        session.Follow(Notify, failed);

        void Notify(SessionEvent happened)
        {
            var (name, parameters) = MethodTable.NotificationOf(happened);
            peer.Notify(name, ProtocolJson.Write(parameters));
        }
    }
}
