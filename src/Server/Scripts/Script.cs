using Serilog.Core;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Files;
using Wsd.Server.Lsp;
using Wsd.Server.Methods;
using Wsd.Server.Processes;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>
/// A child process that runs JavaScript for a session. It is one more client of the method table, which acts with that
/// session's documents and settings. All that it has registered ends with it, however it ends.
/// </summary>
internal sealed class Script : IDisposable
{
    private readonly ScriptRuntime runtime;
    private readonly ChildProcess child;
    private readonly FrameWriter output;
    private readonly RpcPeer peer;
    private readonly ScriptHandlers handlers;
    private readonly Dispatcher dispatcher;
    private readonly Watchdog watchdog;
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string? cause;
    private volatile bool isOutOfMemory;

    /// <param name="name">What messages call it.</param>
    public Script(Session session, string name, Engine engine, bool isDryRun = false, ScriptRuntime? limits = null)
    {
        (Session, Name, Engine, runtime) = (session, name, engine, limits ?? new(session.View));
        var scripts = RunningScripts.Of(session);
        Window = new(session, name);
        child = runtime.Start(engine, name);
        var transport = new LineTransport(child.Output, child.Input, line => Window.Print(Loudness.Log, line));
        peer = new(output = new(transport, _ => Task.Run(EndDeafAsync)));
        Caller = new(peer, new(), ColumnUnit.Utf16)
        {
            Rehearsal = isDryRun ? new Transaction(new CallFiles(new(session, CancellationToken.None)), CancellationToken.None) : null,
        };
        dispatcher = new(handlers = new(this), output, peer, Logger.None, _ => End("has left")) { IsInitialized = true };
        watchdog = new(
            runtime, () => peer.AskAsync("script/ping", "{}", CancellationToken.None), () => handlers.IsBusy, () => child.Memory, reason => End(reason));
        scripts.Add(this);
        new Thread(() => Serve(transport, scripts)) { IsBackground = true, Name = "script" }.Start();
    }

    public Session Session { get; }

    public string Name { get; }

    public Engine Engine { get; }

    public string Id { get; } = Guid.NewGuid().ToString("N");

    public Caller Caller { get; }

    public ScriptWindow Window { get; }

    /// <summary>Finds the user's own file and line in a stack trace.</summary>
    public Func<string, string?> Locate { get; set; } = _ => null;

    /// <summary>Ends once the process is gone, and all that it had registered.</summary>
    public Task Ended => ended.Task;

    public bool IsAlive => cause is null;

    /// <summary>Whether it offers a command or a provider.</summary>
    public bool HasRegistered => Caller.Parts.Find<ScriptProviders>() is { IsEmpty: false } || Caller.Parts.Find<Registrations>() is { All.Count: > 0 };

    /// <summary>Why it has ended, as a sentence about it.</summary>
    public string Epitaph => $"{Name} {cause}.";

    /// <summary>Set if it ended itself, as with <c>process.exit</c>.</summary>
    public int? ExitCode { get; set; }

    /// <exception cref="WsdException">The script threw, or has ended.</exception>
    public async Task<JsonValue> AskAsync(string method, JsonObject parameters, CancellationToken cancellation)
    {
        try
        {
            var result = JsoncParser.Parse(await peer.AskAsync(method, $"{parameters}", cancellation)).Root ?? new JsonNull();
            return result["failure"] is { } failure ? throw new WsdException(ErrorCode.ScriptFailed, Describe(failure)) : result;
        }
        catch (ClientErrorException)
        {
            await Ended;
            throw new WsdException(ErrorCode.ScriptFailed, Epitaph);
        }
    }

    public void Notify(string method, JsonValue parameters) => peer.Notify(method, $"{parameters}");

    public string Describe(JsonValue error) => $"{Locate(error["stack"]?.AsString ?? "") ?? Name}: {error["message"]?.AsString}";

    /// <summary>Kills it, with all that it has started.</summary>
    /// <param name="isClean">Whether it has finished its work. What it has started apart from itself, on purpose, is left then.</param>
    public void End(string reason, bool isClean = false)
    {
        if (Interlocked.CompareExchange(ref cause, reason, null) is null)
        {
            child.Kill(withStrays: !isClean);
        }
    }

    public void Dispose() => End("was stopped");

    private void Serve(LineTransport transport, RunningScripts scripts)
    {
        var errors = Task.Factory.StartNew(ReadErrors, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // What it has started may hold its output open.
        _ = child.Exited.ContinueWith(_ => child.Kill(), TaskScheduler.Default);
        try
        {
            foreach (var frame in transport.ReadAll().TakeWhile(_ => cause is null))
            {
                Take(frame);
            }

            errors.Wait(cause is null ? TimeSpan.FromSeconds(1) : TimeSpan.Zero);
            child.Kill();
            End(isOutOfMemory ? Watchdog.OutOfMemory(runtime) : $"has ended by itself, with exit code {child.ExitCode}");
        }
        catch (Exception e)
        {
            End($"could not be heard: {e.Message}");
        }

        watchdog.Dispose();
        dispatcher.Dispose();
        peer.Dispose();
        Window.Clear();
        Caller.Parts.Dispose();
        scripts.Remove(this);
        ended.SetResult();
        output.Dispose();
        child.Dispose();
    }

    /// <summary>Writing also fails when it has just died, and then its exit is the better account.</summary>
    private async Task EndDeafAsync()
    {
        await Ended.WaitAsync(TimeSpan.FromSeconds(2)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        End("stopped reading");
    }

    private void Take(Frame frame)
    {
        if (frame.Kind == FrameKind.TooLarge)
        {
            End($"was ended: it sent more than the limit of {Limits.MessageBytes / Limits.MiB} MiB at once");
        }
        else
        {
            dispatcher.Accept(Message.Parse(frame.Body));
        }
    }

    /// <summary>An engine's account of running out of memory helps nobody who wrote a macro.</summary>
    private void ReadErrors()
    {
        while (child.Error.ReadLine() is { } line)
        {
            isOutOfMemory |= line.Contains("Last few GCs", StringComparison.Ordinal)
                || line.Contains(HostProgram.OutOfMemory, StringComparison.Ordinal) || line == "Out of memory.";
            if (!isOutOfMemory && line.Length > 0)
            {
                Window.Print(Loudness.Info, line);
            }
        }
    }
}
