using System.Diagnostics;
using System.Globalization;
using System.Text;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>A running pyright with one file open, to be asked for the same hover again and again.</summary>
internal sealed class Hovering : IDisposable
{
    private const string Source = "import json\n\nprint(json.dumps({'a': 1}, indent=2))\n";
    private const int WarmUps = 1000;

    private readonly Process process;
    private readonly Stream output;
    private readonly string document;
    private int lastId;

    private Hovering(Tree tree, Contender server)
    {
        tree.Write("python/main.py", Source);
        document = tree.Uri("python/main.py");
        process = Race.Start(server, tree.Root);
        output = new BufferedStream(process.StandardOutput.BaseStream);
        Request("initialize", $$$"""{"rootUri":"{{{tree.Uri("python")}}}","capabilities":{}}""");
        Send("""{"jsonrpc":"2.0","method":"initialized","params":{}}""");
        Send("""{"jsonrpc":"2.0","method":"workspace/didChangeConfiguration","params":{"settings":{}}}""");
        Send($$$$"""{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"{{{{document}}}}","languageId":"python","version":1,"text":"{{{{Source.Replace("\n", "\\n")}}}}"}}}""");

        // Requests put off its first analysis, which would then fall among the timed ones or never come.
        AwaitMessage("""{"jsonrpc":"2.0","method":"textDocument/publishDiagnostics",""");
    }

    /// <summary>
    /// The median round trip to each server, in milliseconds. They take turns in random order, because in a fixed one
    /// the scheduler favours one of them by more than is to be measured. Each is started several times.
    /// </summary>
    public static Dictionary<Contender, double> Run(int starts, int rounds, Tree tree, params Contender[] servers)
    {
        var times = servers.ToDictionary(server => server, _ => new List<double>());
        for (var start = 0; start < starts; start++)
        {
            var running = servers.ToDictionary(server => server, server => new Hovering(tree, server));
            for (var round = -WarmUps; round < rounds; round++)
            {
                foreach (var (server, hovering) in running.Shuffle())
                {
                    var time = hovering.Time();
                    times[server].AddRange(round < 0 ? [] : [time]);
                }
            }

            running.Values.ToList().ForEach(hovering => hovering.Dispose());
        }

        return times.ToDictionary(pair => pair.Key, pair => pair.Value.Order().ElementAt(pair.Value.Count / 2));
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
    }

    private double Time()
    {
        var started = Stopwatch.GetTimestamp();
        var response = Request("textDocument/hover", $$$"""{"textDocument":{"uri":"{{{document}}}"},"position":{"line":2,"character":13}}""");
        var elapsed = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return response.Contains("def dumps", StringComparison.Ordinal) ? elapsed : throw new InvalidOperationException($"That is not the hover: {response}");
    }

    private string Request(string method, string parameters)
    {
        var start = $$"""{"jsonrpc":"2.0","id":{{++lastId}},""";
        Send($$"""{{start}}"method":"{{method}}","params":{{parameters}}}""");
        return AwaitMessage(start);
    }

    private string AwaitMessage(string start)
    {
        while (true)
        {
            if (Receive() is var message && message.StartsWith(start, StringComparison.Ordinal))
            {
                return message;
            }
        }
    }

    private void Send(string json) => process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}"));

    private string Receive()
    {
        var header = new StringBuilder();
        while (header is not [.., '\n', '\r', '\n'])
        {
            header.Append(output.ReadByte() is >= 0 and var next ? (char)next : throw new InvalidOperationException($"The server has ended: {process.StandardError.ReadToEnd()}"));
        }

        var body = new byte[int.Parse(header.ToString()["Content-Length:".Length..], CultureInfo.InvariantCulture)];
        output.ReadExactly(body);
        return Encoding.UTF8.GetString(body);
    }
}
