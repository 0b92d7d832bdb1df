using System.Net.Sockets;
using System.Text.Json.Nodes;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>What one suite works with: the programs, a tree that stands in for the user's home, and the table of results.</summary>
internal sealed class Bench(string programs) : IDisposable
{
    private string? socket;

    public static string Peers { get; } = Path.Join(Tree.Repository, "tests", "benchmarks", "peers");

    public string Wsd => Program("wsd");

    public Tree Tree { get; } = new(("USER_DATA/User/settings.json", """{"editor.fontSize": 14, "workbench.colorTheme": "Default Dark Modern"}"""));

    public Contender Empty => field ??= new("an empty .NET program", Tree.Root, Program("empty"));

    /// <param name="times">In milliseconds.</param>
    /// <param name="target">The highest ratio that will do, if there is one.</param>
    public static void Report(Dictionary<Contender, double> times, Contender work, Contender peer, double? target) =>
        Report(work.Name, Show(times[work]), $"{peer.Name}, {Show(times[peer])}", times[work] / times[peer], target);

    public static void Report(string work, string measured, string beside, double ratio, double? target) =>
        Console.WriteLine($"| {work} | {measured} | {beside} | {ratio:F2} | {target:0.0#}{(ratio > target ? ", missed" : "")} |");

    public static void ReportMemory(string work, long bytes, string peer, long peerBytes, double target) =>
        Report(work, $"{bytes >> 20} MiB", $"{peer}, {peerBytes >> 20} MiB", (double)bytes / peerBytes, target);

    /// <summary>One that <c>run</c> has published.</summary>
    public string Program(string name) => Path.Join(programs, name, name);

    public void InstallNodePeers() => Tree.Run(Peers, "npm", "ci", "--no-audit", "--no-fund", "--ignore-scripts");

    public JsonNode Status() => JsonNode.Parse(Run("status", "--json"))!;

    /// <summary>A client of the running daemon, which hears of changes to a folder's settings.</summary>
    public Conversation Join(string folder)
    {
        var client = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        client.Connect(new UnixDomainSocketEndPoint(socket ??= (string)Status()["socket"]!));
        var daemon = new Conversation(new NetworkStream(client, ownsSocket: true));
        daemon.Initialize(Tree.Uri(folder));
        daemon.Request("wsd/subscribe", """{"topics":["config"]}""");
        return daemon;
    }

    /// <summary>Runs a command that must succeed, and gives its output.</summary>
    public string Run(params string[] arguments) => Race.Finish(new(arguments[0], Tree.Root, Wsd, arguments), Tree.Root);

    /// <summary>Stops the daemon, if the suite has started one.</summary>
    public void Dispose()
    {
        Run("stop");
        Tree.Dispose();
    }

    private static string Show(double milliseconds) => milliseconds < 10 ? $"{milliseconds:F2} ms" : $"{milliseconds:F0} ms";
}
