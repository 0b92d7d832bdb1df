using System.Diagnostics;

namespace Wsd.Runner;

/// <summary>A whole process to be timed, from its start to its exit.</summary>
internal sealed record Contender(string Name, string Folder, string Program, params string[] Arguments);

internal static class Race
{
    private const int WarmUps = 3;

    /// <summary>The median time of each, in milliseconds. They take turns, so that a busy moment slows all alike.</summary>
    /// <param name="home">Stands in for the user's own settings, extensions and state.</param>
    public static Dictionary<Contender, double> Run(int rounds, string home, params Contender[] contenders) =>
        Run(rounds, contender => Time(contender, home), contenders);

    /// <summary>The same, for times that are taken in another way.</summary>
    public static Dictionary<Contender, double> Run(int rounds, Func<Contender, double> time, params Contender[] contenders)
    {
        var times = contenders.ToDictionary(contender => contender, _ => new List<double>());
        for (var round = 0; round < WarmUps + rounds; round++)
        {
            foreach (var contender in contenders)
            {
                times[contender].Add(time(contender));
            }
        }

        return times.ToDictionary(pair => pair.Key, pair => pair.Value.Skip(WarmUps).Order().ElementAt(rounds / 2));
    }

    /// <summary>The same for round trips, in random order: in a fixed one the scheduler favours some by more than is to be measured.</summary>
    public static Dictionary<Contender, double> Shuffled(int warmUps, int rounds, Func<Contender, double> time, params Contender[] contenders) =>
        Enumerable.Range(0, warmUps + rounds).SelectMany(_ => contenders.Shuffle()).Select(contender => (contender, Time: time(contender))).ToList()
            .GroupBy(run => run.contender, run => run.Time).ToDictionary(times => times.Key, times => times.Skip(warmUps).Order().ElementAt(rounds / 2));

    public static double Time(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    public static Process Start(Contender contender, string home) => Process.Start(StartOf(contender, home, hasInput: true))!;

    public static double Time(Contender contender, string home)
    {
        var start = StartOf(contender, home, hasInput: false);
        return Time(() => Finish(contender, start));
    }

    /// <summary>Runs one that must succeed, and gives its output.</summary>
    public static string Finish(Contender contender, string home) => Finish(contender, StartOf(contender, home, hasInput: false));

    private static ProcessStartInfo StartOf(Contender contender, string home, bool hasInput)
    {
        var start = new ProcessStartInfo(contender.Program, contender.Arguments)
        {
            WorkingDirectory = contender.Folder,
            RedirectStandardInput = hasInput,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in new[] { "USER_DATA", "EXTENSIONS", "STATE" })
        {
            start.Environment[$"WSD_{name}_DIR"] = Path.Join(home, name);
        }

        return start;
    }

    private static string Finish(Contender contender, ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{contender.Name} exited with {process.ExitCode}: {error.Result}{output}");
    }
}
