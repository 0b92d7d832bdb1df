using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>Watching, finding and searching the Linux sources, beside the best tool for each.</summary>
internal sealed class FileSuite(Bench bench)
{
    private static readonly string Linux = Path.Join(Tree.Repository, "artifacts", "benchmarks", "linux");

    public static void Run(Bench bench)
    {
        bench.Tree.Run(".", Path.Join(Bench.Peers, "install"), Linux);
        bench.InstallNodePeers();
        var suite = new FileSuite(bench);
        suite.Ready();
        suite.Latency();
        suite.Queries();
    }

    private static Contender Named(string name) => new(name, "", "");

    private static double Time(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static double MebibytesOf(Process process) =>
        double.Parse(
            File.ReadLines($"/proc/{process.Id}/status").First(line => line.StartsWith("VmRSS:", StringComparison.Ordinal))[6..^2],
            CultureInfo.InvariantCulture) / 1024;

    private static int Count(string response, string list) => JsonNode.Parse(response)!["result"]![list]!.AsArray().Count;

    private static void RequireSame(string work, int ours, int theirs) =>
        _ = ours == theirs ? 0 : throw new InvalidOperationException($"{work}: wsd found {ours}, and its peer {theirs}.");

    private Conversation Serve(out Process process)
    {
        var wsd = new Conversation(process = Race.Start(new("wsd", Linux, bench.Wsd, "serve"), bench.Tree.Root));
        wsd.Initialize(new Uri(Linux).AbsoluteUri);
        wsd.Request("wsd/config/get", """{"section":"editor.tabSize"}""");
        return wsd;
    }

    private Process StartParcel(out double ready)
    {
        var parcel = Race.Start(new("parcel", Bench.Peers, "node", "parcel.js"), bench.Tree.Root);
        _ = parcel.StandardOutput.ReadLine();
        ready = Time(() =>
        {
            parcel.StandardInput.WriteLine(Linux);
            _ = parcel.StandardOutput.ReadLine() ?? throw new InvalidOperationException(parcel.StandardError.ReadToEnd());
        });
        return parcel;
    }

    /// <summary>Each in a new process that has started but has not yet looked at the tree.</summary>
    private void Ready()
    {
        var (ours, theirs) = (Named("watch and index ready"), Named("@parcel/watcher's subscribe"));
        Bench.Report(Race.Run(rounds: 7, each => each == ours ? Ours() : Theirs(), ours, theirs), ours, theirs, target: 1.0);

        double Ours()
        {
            using var wsd = Serve(out _);
            return Time(() => wsd.Request("wsd/files/watch", "{}"));
        }

        double Theirs()
        {
            using var parcel = StartParcel(out var ready);
            parcel.StandardInput.Close();
            parcel.WaitForExit();
            return ready;
        }
    }

    /// <summary>Each alone, and after the quiet that both need to send an event at once.</summary>
    private void Latency()
    {
        var probe = Path.Join(Linux, "kernel", "probe.c");
        File.WriteAllText(probe, "");
        double ours, theirs;
        using (var wsd = Serve(out _))
        {
            wsd.Request("wsd/files/watch", "{}");
            ours = Median(() => wsd.Await("""{"jsonrpc":"2.0","method":"wsd/files/didChange"""));
        }

        using (var parcel = StartParcel(out _))
        {
            theirs = Median(() => parcel.StandardOutput.ReadLine());
            parcel.StandardInput.Close();
        }

        Console.WriteLine($"| write to notification | {ours:F2} ms | @parcel/watcher, {theirs:F2} ms | {ours - theirs:+0.00;-0.00} ms | +3 ms{(ours - theirs <= 3 ? "" : ", missed")} |");

        double Median(Action awaitEvent) => Race.Run(rounds: 15, _ =>
        {
            Thread.Sleep(600);
            return Time(() =>
            {
                using (var file = File.OpenHandle(probe, FileMode.Open, FileAccess.Write))
                {
                    RandomAccess.Write(file, "x"u8, 0);
                }

                awaitEvent();
            });
        }, Named("")).Values.Single();
    }

    private void Queries()
    {
        using var watchman = new Watchman(bench.Tree);
        var query = new object[] { "query", Linux, new { glob = new[] { "**/*.rs" }, fields = new[] { "name" } } };
        watchman.Ask("watch", Linux);
        watchman.Ask(query);

        using var wsd = Serve(out var process);
        var before = MebibytesOf(process);
        wsd.Request("wsd/files/watch", """{"include":"none"}""");
        var find = Ask("warm find `**/*.rs`", "find", new { include = "**/*.rs" });
        var (fd, byWatchman) = (new Contender("`fd`", Linux, "fdfind", "--glob", "*.rs"), Named("a watchman query"));
        var times = Race.Run(rounds: 51, each => each == byWatchman ? Time(() => watchman.Ask(query)) : Run(each), find, fd, byWatchman);
        Bench.Report(times, find, fd, target: 0.1);
        Bench.Report(times, find, byWatchman, target: 1.0);
        RequireSame(find.Name, Count(Answer(find), "uris"), Lines(fd));

        var (added, whole) = (MebibytesOf(process) - before, MebibytesOf(watchman.Process));
        Bench.Report("memory that the index adds", $"{added:F0} MiB", $"watchman's whole process, {whole:F0} MiB", added / whole, target: 1.0);

        bench.Tree.Write("list", Race.Finish(new("fd", Linux, "fdfind", "--type", "file"), bench.Tree.Root));
        foreach (var typed in new[] { "schedcore", "drvnet", "e1000main" })
        {
            var (fuzzy, fzf) = (
                Ask($"warm fuzzy `{typed}`", "fuzzy", new { query = typed }),
                new Contender("`fzf --filter`", bench.Tree.Root, "sh", "-c", $"exec fzf --filter {typed} < list"));
            Bench.Report(Race.Run(rounds: 31, Run, fuzzy, fzf), fuzzy, fzf, target: 0.5);
        }

        foreach (var (name, flag, isRegex, pattern) in new[]
        {
            ("literal search", "-Fs", false, "PM_RESUME"),
            ("literal search, ignoring case", "-Fi", false, "PM_RESUME"),
            ("regular expression", "-s", true, "[A-Z]+_RESUME"),
        })
        {
            var search = Ask(name, "search", new { pattern, isRegex, caseSensitive = flag != "-Fi" });
            var ripgrep = new Contender("ripgrep", Linux, "rg", flag, "--hidden", "--follow", "--only-matching", "--line-number", pattern, ".");
            Bench.Report(Race.Run(rounds: 7, Run, search, ripgrep), search, ripgrep, target: isRegex ? null : 1.25);
            RequireSame(name, Count(Answer(search), "matches"), Lines(ripgrep));
        }

        static Contender Ask(string name, string method, object parameters) => new(name, "", $"wsd/files/{method}", JsonSerializer.Serialize(parameters));

        string Answer(Contender request) => wsd.Request(request.Program, request.Arguments[0]);

        double Run(Contender each) => each.Folder.Length == 0 ? Time(() => Answer(each)) : Race.Time(each, bench.Tree.Root);

        int Lines(Contender peer) => Race.Finish(peer, bench.Tree.Root).Count('\n');
    }
}
