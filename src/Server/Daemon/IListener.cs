namespace Wsd.Server.Daemon;

/// <summary>Where this user's programs, and nobody else's, reach the daemon.</summary>
internal interface IListener : IDisposable
{
    string Address { get; }

    /// <summary>The next client. Disposing of its stream wakes whatever waits on it.</summary>
    Task<Stream> AcceptAsync(CancellationToken cancellation);
}
