using Wsd.FileSystem;
using Wsd.Server.Daemon;
using Wsd.Server.Lsp;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine.Channels;

/// <summary>A session in the running daemon.</summary>
internal sealed class DaemonChannel : Channel
{
    private readonly Line line;
    private readonly FrameWriter output;
    private readonly RpcPeer daemon;
    private readonly Task<string> opened;
    private volatile WsdException? loss;

    private DaemonChannel(Line line)
    {
        this.line = line;
        var transport = new StreamTransport(line.Stream, line.Stream);
        output = new(transport, _ => line.Dispose());
        daemon = new(output);
        new Thread(() => ReadAll(transport)) { IsBackground = true, Name = "daemon" }.Start();
        opened = daemon.AskAsync("initialize", """{"clientInfo":{"name":"a command"}}""", CancellationToken.None);
    }

    /// <summary>Null if there is no daemon that takes this launch. The command can always do without.</summary>
    public static DaemonChannel? TryOpen(Launch launch)
    {
        Line? line = null;
        try
        {
            line = Line.TryOpen(new(launch.StateFolder), Handshake.ForCommand, launch);
        }
        catch (WsdException e)
        {
            Messages.Warn([e.Message]);
        }

        if (line is { IsAccepted: true })
        {
            return new(line);
        }

        line?.Dispose();
        return null;
    }

    public override TResult Call<TParams, TResult>(Method<TParams, TResult> method, TParams parameters, CancellationToken cancellation = default)
    {
        try
        {
            var answer = daemon.AskAsync(method.Name, ProtocolJson.Write(parameters), cancellation);
            opened.GetAwaiter().GetResult();
            return Read<TResult>(answer.GetAwaiter().GetResult());
        }
        catch (ClientErrorException e)
        {
            throw e.Name is null && loss is not null ? loss : Line.Refusal(e.Name, e.Message);
        }
    }

    public override void Dispose()
    {
        line.Dispose();
        output.Dispose();
    }

    private void ReadAll(StreamTransport transport)
    {
        foreach (var frame in transport.ReadAll())
        {
            if (frame.Kind == FrameKind.TooLarge)
            {
                loss = new(ErrorCode.LimitExceeded, $"The daemon's answer is larger than the limit of {Limits.MessageBytes / Limits.MiB} MiB. Ask for less.");
                break;
            }

            switch (Message.Parse(frame.Body))
            {
                case { IsResponse: true } response:
                    daemon.Hear(response);
                    break;
                case { Id: null, Method: { } name } notification:
                    Hear(name, notification.Params ?? "{}");
                    break;
            }
        }

        Fail(loss ??= new(ErrorCode.IoError, "The daemon has ended the connection. Its log says why."));
        daemon.Dispose();
    }
}
