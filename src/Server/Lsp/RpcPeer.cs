using System.Collections.Concurrent;
using System.Globalization;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Sessions;

namespace Wsd.Server.Lsp;

/// <summary>A client at the other end of a JSON-RPC connection, with the requests that it has yet to answer.</summary>
internal sealed class RpcPeer(FrameWriter output) : IPeer, IDisposable
{
    private readonly ConcurrentDictionary<string, TaskCompletionSource<string>> awaited = [];
    private volatile bool hasGone;
    private int lastId;

    public void Notify(string method, string parameters) =>
        output.Send($$"""{"jsonrpc":"2.0","method":{{JsonFormat.Quote(method)}},"params":{{parameters}}}""");

    public async Task<string> AskAsync(string method, string parameters, CancellationToken cancellation)
    {
        var id = Interlocked.Increment(ref lastId).ToString(CultureInfo.InvariantCulture);
        var answer = awaited[id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            output.Send(hasGone ? throw Gone() : $$"""{"jsonrpc":"2.0","method":{{JsonFormat.Quote(method)}},"params":{{parameters}},"id":{{id}}}""");
            return await answer.Task.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            Notify("$/cancelRequest", $$"""{"id":{{id}}}""");
            throw;
        }
        finally
        {
            awaited.TryRemove(id, out _);
        }
    }

    /// <summary>Takes a response. One that nothing waits for is passed over.</summary>
    public void Hear(Message response)
    {
        if (awaited.TryGetValue(response.Id ?? "", out var answer))
        {
            _ = JsoncParser.Parse(response.Error ?? "").Root is JsonObject error
                ? answer.TrySetException(new ClientErrorException(error["data"]?["code"]?.AsString, error["message"]?.AsString ?? "The client gave no reason."))
                : answer.TrySetResult(response.Result ?? "null");
        }
    }

    /// <summary>Fails what is unanswered, and all that is asked from now on.</summary>
    public void Dispose()
    {
        hasGone = true;
        foreach (var answer in awaited.Values)
        {
            answer.TrySetException(Gone());
        }
    }

    private static ClientErrorException Gone() => new(null, "The client has disconnected.");
}
