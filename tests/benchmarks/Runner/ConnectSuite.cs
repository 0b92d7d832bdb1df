using System.Diagnostics;

namespace Wsd.Runner;

/// <summary><c>wsd connect</c> to a warm daemon, from the start of its process to the answer to <c>initialize</c>.</summary>
internal static class ConnectSuite
{
    public static void Run(Bench bench)
    {
        bench.Tree.Write("app/.vscode/settings.json", """{"editor.tabSize": 2}""");
        var connect = new Contender("`connect` to a warm daemon, up to the first answer", bench.Tree.Root, bench.Wsd, "connect");
        var times = Race.Run(rounds: 101, each => each == connect ? FirstAnswer(bench, connect) : Race.Time(each, bench.Tree.Root), bench.Empty, connect);
        Bench.Report(times, connect, bench.Empty, target: 2.0);
    }

    private static double FirstAnswer(Bench bench, Contender connect)
    {
        var started = Stopwatch.GetTimestamp();
        using var daemon = new Conversation(Race.Start(connect, bench.Tree.Root));
        daemon.Initialize(bench.Tree.Uri("app"));
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
