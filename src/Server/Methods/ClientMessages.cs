using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

/// <summary>A message that the server sends unasked.</summary>
/// <param name="Topic">What a client subscribes to for it. Without one, the summary says which method starts it.</param>
internal abstract record Notification(string Name, Topic? Topic, string Summary, Type ParamsType);

internal sealed record Notification<TParams>(string Name, Topic? Topic, string Summary) : Notification(Name, Topic, Summary, typeof(TParams))
    where TParams : class
{
    public void Send(IPeer? peer, TParams parameters) => peer?.Notify(Name, ProtocolJson.Write(parameters));
}

/// <summary>A request that the server sends to a client that offered to answer it.</summary>
internal abstract record ClientRequest(string Name, string Summary, Type ParamsType, Type ResultType);

internal sealed record ClientRequest<TParams, TResult>(string Name, string Summary) : ClientRequest(Name, Summary, typeof(TParams), typeof(TResult))
    where TParams : class
    where TResult : class
{
    /// <summary>A result of <c>null</c> counts as one with no fields.</summary>
    /// <exception cref="ClientErrorException">The client refused, has gone, or answered in another shape.</exception>
    public async Task<TResult> AskAsync(IPeer peer, TParams parameters, CancellationToken cancellation)
    {
        var result = await peer.AskAsync(Name, ProtocolJson.Write(parameters), cancellation);
        try
        {
            return (TResult)ProtocolJson.ReadParams(result == "null" ? "{}" : result, ResultType);
        }
        catch (FileSystem.WsdException e)
        {
            throw new ClientErrorException(null, $"The client's answer to {Name} is not valid: {e.Message}");
        }
    }
}

/// <summary>What one feature adds to the <see cref="MethodTable"/>.</summary>
internal sealed record Feature(IReadOnlyList<Method> Methods)
{
    public IReadOnlyList<Notification> Notifications { get; init; } = [];

    public IReadOnlyList<ClientRequest> ClientRequests { get; init; } = [];
}
