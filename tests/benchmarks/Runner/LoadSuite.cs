using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Wsd.Runner;

/// <summary>The daemon under many clients at once, and after many have come and gone. A lost or reordered update fails the run.</summary>
internal sealed class LoadSuite
{
    private const int Clients = 50;
    private const int Updates = 20;
    private const int Visits = 1000;
    private const int Workspaces = 10;

    // Long enough for the daemon to free what nobody uses, and then to collect.
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(4);

    private readonly Bench bench;

    private LoadSuite(Bench bench)
    {
        this.bench = bench;
        for (var i = 0; i < Workspaces; i++)
        {
            bench.Tree.Write($"app-{i}/.vscode/settings.json", "{}");
        }

        new Conversation(Race.Start(new("connect", bench.Tree.Root, "env", "WSD_WORKSPACE_IDLE_SECONDS=1", bench.Wsd, "connect"), bench.Tree.Root)).Dispose();
    }

    public static void Run(Bench bench)
    {
        var suite = new LoadSuite(bench);
        suite.ComeAndGo();
        suite.WriteAtOnce();
    }

    /// <summary>The start is taken after a first round, since code that has been loaded and compiled is not given back.</summary>
    private void ComeAndGo()
    {
        var (start, end) = (StatusAfter(Visits / 10), StatusAfter(Visits));
        foreach (var (name, field, unit, target) in new[]
        {
            ("memory in MiB", "memoryBytes", 1 << 20, 1.25),
            ("handles", "handles", 1, 1.05),
            ("watches", "watches", 1, 1.0),
        })
        {
            var (before, after) = ((long)start[field]! / unit, (long)end[field]! / unit);
            Bench.Report(
                $"The daemon's {name} after {Visits:N0} connects and disconnects",
                $"{after}",
                $"at the start, {before}",
                after == before ? 1 : (double)after / before,
                target);
        }
    }

    private JsonNode StatusAfter(int visits)
    {
        bench.Status();
        for (var i = 0; i < visits; i++)
        {
            using var daemon = bench.Join($"app-{i % Workspaces}");
            daemon.Request("wsd/config/get", """{"section":"editor"}""");

            // This one is abandoned.
            daemon.Ask("wsd/config/list", "{}");
        }

        Thread.Sleep(Rest);
        return bench.Status();
    }

    private void WriteAtOnce()
    {
        var clients = Enumerable.Range(0, Clients).Select(_ => bench.Join("app-0")).ToList();
        var started = Stopwatch.GetTimestamp();
        var runs = clients.Select((client, index) =>
            Task.Factory.StartNew(() => Write(client, index), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)).ToArray();
        if (!Task.WaitAll(runs, TimeSpan.FromMinutes(3)))
        {
            throw new TimeoutException("A client has not been told of every other's last update.");
        }

        var saved = JsonNode.Parse(bench.Tree.Read("app-0/.vscode/settings.json"))!.AsObject();
        Expect(saved.Count == Clients && saved.All(setting => (int)setting.Value! == Updates), "The file lacks an update.");
        Console.WriteLine($"| {Clients} clients, {Clients * Updates:N0} updates of one file | {Stopwatch.GetElapsedTime(started).TotalSeconds:F1} s | none lost, none reordered | | |");
        clients.ForEach(client => client.Dispose());
    }

    /// <summary>Sends every update, each with a read behind it, without waiting. Then looks again only when it is told of a change.</summary>
    private static void Write(Conversation daemon, int index)
    {
        var reads = Enumerable.Range(1, Updates).ToDictionary(value =>
        {
            daemon.Ask("wsd/config/update", $$"""{"key":"load.c{{index}}","value":{{value}},"target":"workspace"}""");
            return daemon.Ask("wsd/config/get", """{"section":"load"}""");
        });
        var (version, seen) = (0, new JsonObject());
        var looks = new SortedDictionary<int, JsonObject>();
        while (reads.Count > 0 || seen.Count < Clients || seen.Any(setting => (int)setting.Value! < Updates))
        {
            var message = JsonNode.Parse(daemon.Receive())!;
            Expect(message["error"] is null, $"{message["error"]}");
            if (message["params"] is { } change)
            {
                Expect((int)change["version"]! == ++version, "A notification is missing or out of order.");
                daemon.Ask("wsd/config/get", """{"section":"load"}""");
            }
            else if (message["result"]!["value"] is JsonObject values)
            {
                seen = looks[(int)message["id"]!] = values;
                Expect(
                    !reads.Remove((int)message["id"]!, out var written) || (int)values[$"c{index}"]! == written,
                    "A read does not see the update just before it.");
            }
        }

        Expect(
            looks.Values.Zip(looks.Values.Skip(1)).All(pair => pair.First.All(setting => (int)setting.Value! <= (int?)pair.Second[setting.Key])),
            "A value has gone back.");
    }

    private static void Expect(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
