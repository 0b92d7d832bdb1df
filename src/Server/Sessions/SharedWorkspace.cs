using Wsd.Configuration.Workspaces;

namespace Wsd.Server.Sessions;

/// <summary>What the sessions on one workspace have in common.</summary>
internal sealed class SharedWorkspace(LiveWorkspace live) : IDisposable
{
    public LiveWorkspace Live => live;

    /// <summary>None may keep a session alive.</summary>
    public Parts Parts { get; } = new();

    public void Dispose()
    {
        Parts.Dispose();
        live.Dispose();
    }
}
