using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.CommandLine.Channels;

/// <summary>A session in this process, to which the command is the client.</summary>
internal sealed class LocalChannel : Channel, IPeer
{
    private readonly Session session;
    private readonly bool isWatching;

    /// <param name="isWatching">Whether the session follows the disk. Such a one is the channel's own.</param>
    public LocalChannel(Session session, bool isWatching)
    {
        (this.session, this.isWatching) = (session, isWatching);
        if (isWatching)
        {
            session.AnnounceTo(this, Fail);
        }
    }

    public override TResult Call<TParams, TResult>(Method<TParams, TResult> method, TParams parameters, CancellationToken cancellation = default) =>
        method.Invoke(new(session, cancellation), parameters);

    public void Notify(string method, string parameters) => Hear(method, parameters);

    public Task<string> AskAsync(string method, string parameters, CancellationToken cancellation) =>
        Task.FromException<string>(new ClientErrorException(null, "A command answers no requests."));

    public override void Dispose()
    {
        if (isWatching)
        {
            session.Dispose();
        }
    }
}
