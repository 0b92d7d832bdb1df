namespace Wsd.Server.Sessions;

/// <summary>The client of a session, as something to speak to. Params and results are JSON.</summary>
internal interface IPeer
{
    /// <summary>Queues a notification. It never waits.</summary>
    void Notify(string method, string parameters);

    /// <summary>Sends a request and gives its result.</summary>
    /// <exception cref="ClientErrorException">The client answered with an error, or has gone.</exception>
    Task<string> AskAsync(string method, string parameters, CancellationToken cancellation);
}

/// <summary>A client's refusal of a request.</summary>
/// <param name="name">The <c>data.code</c> of its error, if it gave one.</param>
internal sealed class ClientErrorException(string? name, string message) : Exception(message)
{
    public string? Name => name;
}
