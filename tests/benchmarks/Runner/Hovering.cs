using System.Diagnostics;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>A running pyright with one file open, to be asked for the same hover again and again.</summary>
internal sealed class Hovering : IDisposable
{
    private const string Source = "import json\n\nprint(json.dumps({'a': 1}, indent=2))\n";
    private const int WarmUps = 1000;

    private readonly Conversation pyright;
    private readonly string document;

    private Hovering(Tree tree, Contender server)
    {
        tree.Write("python/main.py", Source);
        document = tree.Uri("python/main.py");
        pyright = new(Race.Start(server, tree.Root));
        pyright.Initialize(tree.Uri("python"));
        pyright.Notify("initialized", "{}");
        pyright.Notify("workspace/didChangeConfiguration", """{"settings":{}}""");
        pyright.Notify(
            "textDocument/didOpen",
            $$$"""{"textDocument":{"uri":"{{{document}}}","languageId":"python","version":1,"text":"{{{Source.Replace("\n", "\\n")}}}"}}""");

        // Requests put off its first analysis, which would then fall among the timed ones or never come.
        pyright.Await("""{"jsonrpc":"2.0","method":"textDocument/publishDiagnostics",""");
    }

    /// <summary>The median round trip to each server, in milliseconds, averaged over several starts.</summary>
    public static Dictionary<Contender, double> Run(int starts, int rounds, Tree tree, params Contender[] servers)
    {
        var medians = Enumerable.Range(0, starts).Select(_ =>
        {
            var running = servers.ToDictionary(server => server, server => new Hovering(tree, server));
            var times = Race.Shuffled(WarmUps, rounds, server => running[server].Time(), servers);
            running.Values.ToList().ForEach(hovering => hovering.Dispose());
            return times;
        }).ToList();
        return servers.ToDictionary(server => server, server => medians.Average(times => times[server]));
    }

    public void Dispose() => pyright.Dispose();

    private double Time()
    {
        var started = Stopwatch.GetTimestamp();
        var response = pyright.Request("textDocument/hover", $$$"""{"textDocument":{"uri":"{{{document}}}"},"position":{"line":2,"character":13}}""");
        var elapsed = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return response.Contains("def dumps", StringComparison.Ordinal) ? elapsed : throw new InvalidOperationException($"That is not the hover: {response}");
    }
}
