using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Processes;
using Wsd.Server.Proxy.Relaying;

namespace Wsd.Server.Proxy;

/// <summary>An editor joined to a server, until either ends.</summary>
internal sealed class ProxyLink(Action<string> warn)
{
    /// <summary>How long a server has to end by itself, and then again after it is asked to.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource hungUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Stop() => stopped.TrySetResult();

    public void StopWith(int processId) => ProcessWatch.OnExit(processId, Stop);

    /// <returns>The server's exit code.</returns>
    public int Run(Stream input, Stream output, ChildProcess server, Func<JsonValue, SettingsFeed> open)
    {
        var toEditor = new Outlet(output, () => Overflow("editor"));
        var toServer = new Outlet(server.Input, () => Overflow("server"));
        var conversation = new Conversation(toEditor, toServer, open, warn);
        _ = Begin("from the editor", new(input, toServer, conversation.FromEditor), toServer.Close);
        var fromServer = Begin("from the server", new(server.Output, toEditor, conversation.FromServer), toEditor.Flush);

        Task.WaitAny(server.Exited, stopped.Task, hungUp.Task);
        if (Task.WaitAny([server.Exited, stopped.Task], Grace) != 0)
        {
            server.Terminate();
            server.Exited.Wait(Grace);
        }

        server.Kill();

        // Its last words are passed on however slowly the editor reads. But a process that got away may keep the pipe open for ever.
        var steps = toEditor.Steps;
        while (!fromServer.Join(Grace / 4) && !stopped.Task.IsCompleted && toEditor.Steps is var now && (now != steps || long.IsOddInteger(now)))
        {
            steps = now;
        }

        return server.ExitCode;
    }

    private Thread Begin(string name, Relay relay, Action atEnd)
    {
        var thread = new Thread(() =>
        {
            relay.Run();
            hungUp.TrySetResult();
            atEnd();
        })
        { IsBackground = true, Name = name };
        thread.Start();
        return thread;
    }

    private void Overflow(string side)
    {
        warn($"The {side} has left more than the limit of {Limits.QueuedOutputBytes / Limits.MiB} MiB unread.");
        Stop();
    }
}
