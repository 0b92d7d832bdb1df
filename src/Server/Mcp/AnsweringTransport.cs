using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Wsd.Server.Startup;

namespace Wsd.Server.Mcp;

/// <summary>The SDK's transport drops every answer once its input has ended, though the requests still run. This one sends them, as a pipe expects.</summary>
internal sealed class AnsweringTransport(Stream input, Stream output) : StreamServerTransport(input, Stream.Null, Product.Name)
{
    private readonly Lock gate = new();

    public override Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        Write([.. JsonSerializer.SerializeToUtf8Bytes(message, McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(JsonRpcMessage))), (byte)'\n']);
        return Task.CompletedTask;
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
