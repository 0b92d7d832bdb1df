using Wsd.Configuration.Workspaces;

namespace Wsd.Server.Sessions;

/// <summary>What the sessions on one workspace have in common.</summary>
internal sealed class SharedWorkspace(LiveWorkspace live) : IDisposable
{
    private readonly Lock gate = new();
    private Session[] sessions = [];

    public LiveWorkspace Live => live;

    /// <summary>Those that follow it, the latest first.</summary>
    public IReadOnlyList<Session> Sessions => sessions;

    /// <summary>Is told of a bug in work that no request was waiting for.</summary>
    public Action<Exception> Failed { get => field ?? (bug => Console.Error.WriteLine($"This is a bug in wsd: {bug}")); init; }

    /// <summary>None may keep a session alive.</summary>
    public Parts Parts { get; } = new();

    /// <param name="stirred">Is called when the workspace may have changed.</param>
    public void Join(Session session, Action? stirred)
    {
        lock (gate)
        {
            sessions = [session, .. sessions];
        }

        live.Stirred += stirred;
    }

    public void Leave(Session session, Action? stirred)
    {
        lock (gate)
        {
            sessions = Array.FindAll(sessions, other => other != session);
        }

        live.Stirred -= stirred;
    }

    public void Dispose()
    {
        Parts.Dispose();
        live.Dispose();
    }
}
