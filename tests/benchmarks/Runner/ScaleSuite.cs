using System.Diagnostics;

namespace Wsd.Runner;

/// <summary>A server's time and peak memory for a job, and for one ten times as large.</summary>
internal static class ScaleSuite
{
    public static void Run(Bench bench)
    {
        Compare(bench, "files, watched and found", usual: 10_000, count =>
        {
            Parallel.For(0, count, i => bench.Tree.Write($"files-{count}/{i % 100}/{i / 100 % (count / 1000)}/{i}.ts", ""));
            return (
                Serve(bench.Tree[$"files-{count}"]),
                talk => _ = (talk.Request("wsd/files/watch", "{}"), talk.Request("wsd/files/find", """{"include":"**/*7.ts"}""")));
        });
        Compare(
            bench,
            "folders, checked",
            usual: 200,
            count => (Serve(Monorepo.Write(bench.Tree, count), "--workspace", "all.code-workspace"), talk => talk.Request("wsd/workspace/check", "{}")));
        Compare(bench, "settings, listed and changed", usual: 2000, count =>
        {
            bench.Tree.Write(
                $"settings-{count}/.vscode/settings.json",
                $"{{\n{string.Concat(Enumerable.Range(0, count).Select(i => $"  \"group{i % 50}.key{i}\": {i},\n"))}}}");
            return (
                Serve(bench.Tree[$"settings-{count}"]),
                talk => _ = (
                    talk.Request("wsd/config/list", "{}"),
                    talk.Request("wsd/config/update", $$"""{"key":"a.b","value":"{{Guid.NewGuid()}}","target":"workspace"}""")));
        });
        Compare(bench, "clients, told of 20 changes", usual: 20, count => (null, _ => Crowd(bench, count)));

        Contender Serve(string folder, params string[] options) => new("serve", folder, bench.Wsd, ["serve", "--stdio", .. options]);
    }

    /// <param name="prepare">Gives the server, or null for the daemon, and the job.</param>
    private static void Compare(Bench bench, string what, int usual, Func<int, (Contender? Server, Action<Conversation> Job)> prepare)
    {
        var (small, large) = (Measure(usual), Measure(10 * usual));
        Bench.Report($"{10 * usual:N0} {what}", $"{large.Time:F0} ms", $"{usual:N0}, {small.Time:F0} ms", large.Time / small.Time, target: 11);
        Bench.ReportMemory("the same, peak memory", large.Memory, $"{usual:N0}", small.Memory, target: 11);

        (double Time, long Memory) Measure(int count)
        {
            var (contender, job) = prepare(count);
            return Enumerable.Range(0, 3).Select(_ =>
            {
                using var server = new Server(bench, contender ?? new("connect", bench.Tree.Root, bench.Wsd, "connect"));
                var time = Race.Time(() => job(server.Talk));
                var memory = (contender is null ? Process.GetProcessById((int)bench.Status()["processId"]!) : server.Process).PeakWorkingSet64;
                bench.Run("stop");
                return (time, memory);
            }).Order().ElementAt(1);
        }
    }

    private static void Crowd(Bench bench, int count)
    {
        bench.Tree.Write("crowd/.vscode/settings.json", "{}");
        var clients = Enumerable.Range(0, count).Select(_ => bench.Join("crowd")).ToList();
        for (var value = 0; value < 20; value++)
        {
            clients[0].Ask("wsd/config/update", $$"""{"key":"a.b","value":{{value}},"target":"workspace"}""");
            clients.ForEach(client => client.Await("""{"jsonrpc":"2.0","method":"wsd/config/didChange","""));
        }

        clients.ForEach(client => client.Dispose());
    }
}
