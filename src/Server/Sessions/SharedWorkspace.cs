using Wsd.Configuration.Workspaces;

namespace Wsd.Server.Sessions;

/// <summary>What the sessions on one workspace have in common.</summary>
internal sealed class SharedWorkspace(LiveWorkspace live) : IDisposable
{
    public LiveWorkspace Live => live;

    /// <summary>Is told of a bug in work that no request was waiting for.</summary>
    public Action<Exception> Failed { get => field ?? (bug => Console.Error.WriteLine($"This is a bug in wsd: {bug}")); init; }

    /// <summary>None may keep a session alive.</summary>
    public Parts Parts { get; } = new();

    public void Dispose()
    {
        Parts.Dispose();
        live.Dispose();
    }
}
