using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>What one suite works with: the programs, a tree that stands in for the user's home, and the table of results.</summary>
internal sealed class Bench(string wsd, string emptyProgram) : IDisposable
{
    public string Wsd => wsd;

    public Tree Tree { get; } = new(("USER_DATA/User/settings.json", """{"editor.fontSize": 14, "workbench.colorTheme": "Default Dark Modern"}"""));

    public Contender Empty => field ??= new("an empty .NET program", Tree.Root, emptyProgram);

    /// <param name="times">In milliseconds.</param>
    /// <param name="target">The highest ratio that will do, if there is one.</param>
    public static void Report(Dictionary<Contender, double> times, Contender work, Contender peer, double? target) =>
        Report(work.Name, Show(times[work]), $"{peer.Name}, {Show(times[peer])}", times[work] / times[peer], target);

    public static void Report(string work, string measured, string beside, double ratio, double? target) =>
        Console.WriteLine($"| {work} | {measured} | {beside} | {ratio:F2} | {target:0.0#}{(ratio > target ? ", missed" : "")} |");

    /// <summary>Runs a command that must succeed, and gives its output.</summary>
    public string Run(params string[] arguments) => Race.Finish(new(arguments[0], Tree.Root, wsd, arguments), Tree.Root);

    /// <summary>Stops the daemon, if the suite has started one.</summary>
    public void Dispose()
    {
        Run("stop");
        Tree.Dispose();
    }

    private static string Show(double milliseconds) => milliseconds < 10 ? $"{milliseconds:F2} ms" : $"{milliseconds:F0} ms";
}
