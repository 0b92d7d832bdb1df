using System.Collections.Concurrent;
using Serilog;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Startup;

namespace Wsd.Server.Lsp;

/// <summary>
/// Keeps one connection's lifecycle and order, for LSP and <c>wsd/</c> messages alike. Each message starts
/// after the one before it. One that mutates also finishes first; a reader takes its snapshot and then
/// runs beside the others.
/// </summary>
/// <param name="exit">Gets the exit code when the client says <c>exit</c>.</param>
internal sealed class Dispatcher(IHandlers handlers, FrameWriter output, RpcPeer peer, ILogger log, Action<int> exit) : IDisposable
{
    // With this many messages unanswered, reading pauses.
    private const int MaxPending = 1024;

    // By id, and by progress token if there is one.
    private readonly ConcurrentDictionary<string, CancellationTokenSource> running = [];
    private readonly SemaphoreSlim room = new(MaxPending);
    private readonly CancellationTokenSource closed = new();
    private Task previousTurn = Task.CompletedTask;
    private Stage stage;

    private enum Stage
    {
        Starting,
        Running,
        ShutDown,
    }

    /// <summary>For a peer that has no lifecycle of LSP's.</summary>
    public bool IsInitialized { init => stage = value ? Stage.Running : Stage.Starting; }

    /// <summary>Takes the next message. Only one thread may call this.</summary>
    public void Accept(Message message)
    {
        if (message.Flaw is not null)
        {
            Refuse(message.Id, message.Flaw);
        }
        else if (message.IsResponse)
        {
            peer.Hear(message);
        }
        else if (message.Method == "$/cancelRequest")
        {
            _ = running.GetValueOrDefault($"{JsoncParser.Parse(message.Params ?? "").Root?["id"]}")?.CancelAsync();
        }
        else if (message.Method == "window/workDoneProgress/cancel")
        {
            _ = running.GetValueOrDefault(KeyOfProgress(JsoncParser.Parse(message.Params ?? "").Root?["token"]))?.CancelAsync();
        }
        else if (WaitForRoom())
        {
            var work = new Work(message, WorkProgress.TokenOf(message), new());
            Array.ForEach(work.Keys, key => running[key] = work.Cancellation);
            previousTurn = TakeTurnAsync(previousTurn, work);
        }
    }

    public void Refuse(string? id, RpcError error)
    {
        log.Information("Refused a message: {Error}", error.Name);
        output.Send($$"""{"jsonrpc":"2.0","id":{{id ?? "null"}},"error":{{error.ToJson()}}}""");
    }

    /// <summary>Runs an action once every message that was accepted has had its turn.</summary>
    public void AfterAll(Action action) => previousTurn.GetAwaiter().OnCompleted(action);

    /// <summary>Waits until every message that was accepted is answered, for as long as answers keep coming.</summary>
    public void Drain(TimeSpan patience)
    {
        for (var answered = 0; answered < MaxPending && room.Wait(patience); answered++)
        {
        }
    }

    /// <summary>Cancels what is still running, and what has yet to start.</summary>
    public void Dispose()
    {
        foreach (var source in running.Values.Prepend(closed))
        {
            _ = source.CancelAsync();
        }
    }

    // One spelling for an id, however the client escaped it.
    private static string KeyOf(string id) => $"{JsoncParser.Parse(id).Root}";

    private static string KeyOfProgress(JsonValue? token) => $"progress {token}";

    private bool WaitForRoom()
    {
        try
        {
            room.Wait(closed.Token);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private async Task TakeTurnAsync(Task before, Work work)
    {
        await before;
        var answered = AnswerAsync(work);
        if (handlers.Mutates(work.Message))
        {
            await answered;
        }
    }

    private async Task AnswerAsync(Work work)
    {
        var message = work.Message;
        var (result, error) = await RunAsync(work);
        Array.ForEach(work.Keys, key => running.TryRemove(KeyValuePair.Create(key, work.Cancellation)));
        if (message.Id is not null && (error ?? TryAnswer(message, result)) is { } refusal)
        {
            Refuse(message.Id, refusal);
        }

        work.Answered.SetResult();
        room.Release();
    }

    /// <summary>A large result can find no memory for its frame, and its client must not wait for ever then.</summary>
    private RpcError? TryAnswer(Message request, string? result)
    {
        try
        {
            output.Send($$"""{"jsonrpc":"2.0","id":{{request.Id}},"result":{{result}}}""");
            return null;
        }
        catch (OutOfMemoryException e)
        {
            log.Bug(request.Method!, e);
            return RpcError.InternalError(e);
        }
    }

    private async Task<(string? Result, RpcError? Error)> RunAsync(Work work)
    {
        var (method, cancellation) = (work.Message.Method!, work.Cancellation.Token);
        if (method == "exit")
        {
            exit(stage == Stage.ShutDown ? 0 : 1);
            return ("null", null);
        }

        if (OutOfTurn(method) is { } refusal)
        {
            return (null, refusal);
        }

        try
        {
            closed.Token.ThrowIfCancellationRequested();
            if (await handlers.RunAsync(work.Message, work.ProgressToken, work.Answered.Task, cancellation) is not { } result)
            {
                return (null, RpcError.MethodNotFound(MethodTable.NoSuchMethod(method)));
            }

            log.Debug("Handled {Method}", method);
            if (method is "initialize" or "shutdown")
            {
                stage = method == "initialize" ? Stage.Running : Stage.ShutDown;
            }

            return (result, null);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested || closed.IsCancellationRequested)
        {
            return (null, RpcError.Cancelled);
        }
        catch (WsdException e)
        {
            return (null, RpcError.Of(e));
        }
        catch (Exception e)
        {
            log.Bug(method, e);
            return (null, RpcError.InternalError(e));
        }
    }

    private RpcError? OutOfTurn(string method) => stage switch
    {
        Stage.Starting when method != "initialize" => RpcError.NotInitialized,
        Stage.Running when method == "initialize" => RpcError.InvalidRequest("The server is initialized already."),
        Stage.ShutDown => RpcError.InvalidRequest("The server is shut down, and takes only 'exit'."),
        _ => null,
    };

    private sealed record Work(Message Message, JsonValue? ProgressToken, CancellationTokenSource Cancellation)
    {
        public TaskCompletionSource Answered { get; } = new();

        /// <summary>What it can be cancelled by.</summary>
        public string[] Keys { get; } = Message.Id is null ? []
            : ProgressToken is null ? [KeyOf(Message.Id)]
            : [KeyOf(Message.Id), KeyOfProgress(ProgressToken)];
    }
}
