using System.IO.Pipelines;
using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Wsd.Server.Startup;

namespace Wsd.Server.Mcp;

/// <summary>The SDK's transport drops every answer once its input has ended, though the requests still run. This one sends them, as a pipe expects.</summary>
internal sealed class AnsweringTransport(Stream input, Stream output) : StreamServerTransport(Interruptible(input), Stream.Null, Product.Name)
{
    private readonly Lock gate = new();

    public override Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        Write([.. JsonSerializer.SerializeToUtf8Bytes(message, McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(JsonRpcMessage))), (byte)'\n']);
        return Task.CompletedTask;
    }

    /// <summary>A read of standard input cannot be cancelled, and closing the transport waits for its read.</summary>
    private static Stream Interruptible(Stream input)
    {
        var pipe = new Pipe();
        _ = input.CopyToAsync(pipe.Writer).ContinueWith(_ => pipe.Writer.Complete(), TaskScheduler.Default);
        return pipe.Reader.AsStream();
    }

    private void Write(byte[] line)
    {
        lock (gate)
        {
            output.Write(line);
            output.Flush();
        }
    }
}
