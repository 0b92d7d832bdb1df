using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Wsd.Runner;

/// <summary>JSON-RPC with a server, as text, so that the time of parsing is not counted as the server's.</summary>
internal sealed class Conversation(Stream input, Stream output, Process? process) : IDisposable
{
    private readonly BufferedStream buffered = new(output);
    private int lastId;

    public Conversation(Process process)
        : this(process.StandardInput.BaseStream, process.StandardOutput.BaseStream, process)
    {
    }

    public Conversation(Stream socket)
        : this(socket, socket, null)
    {
    }

    public void Initialize(string rootUri) => Request("initialize", $$$"""{"rootUri":"{{{rootUri}}}","capabilities":{}}""");

    public void Notify(string method, string parameters) => Send($$"""{"jsonrpc":"2.0","method":"{{method}}","params":{{parameters}}}""");

    /// <summary>Sends a request, and gives its id.</summary>
    public int Ask(string method, string parameters)
    {
        Send($$"""{"jsonrpc":"2.0","id":{{++lastId}},"method":"{{method}}","params":{{parameters}}}""");
        return lastId;
    }

    /// <summary>Gives the response, which must have a result.</summary>
    public string Request(string method, string parameters)
    {
        var start = $$"""{"jsonrpc":"2.0","id":{{Ask(method, parameters)}},""";
        var response = Await(start);
        return response.AsSpan(start.Length).StartsWith("\"result\"") ? response : throw new InvalidOperationException($"{method} failed: {response}");
    }

    /// <summary>Passes over messages until one starts so.</summary>
    public string Await(string start)
    {
        while (true)
        {
            if (Receive() is var message && message.StartsWith(start, StringComparison.Ordinal))
            {
                return message;
            }
        }
    }

    public string Receive()
    {
        var header = new StringBuilder();
        while (header is not [.., '\n', '\r', '\n'])
        {
            header.Append(buffered.ReadByte() is >= 0 and var next
                ? (char)next
                : throw new InvalidOperationException($"The server has ended: {process?.StandardError.ReadToEnd()}"));
        }

        var body = new byte[int.Parse(header.ToString()["Content-Length:".Length..], CultureInfo.InvariantCulture)];
        buffered.ReadExactly(body);
        return Encoding.UTF8.GetString(body);
    }

    public void Dispose()
    {
        input.Close();
        process?.WaitForExit();
        process?.Dispose();
    }

    private void Send(string json) => input.Write(Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}"));
}
