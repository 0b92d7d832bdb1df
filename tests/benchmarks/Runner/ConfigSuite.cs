using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary><c>wsd config get</c>, as a whole process.</summary>
internal static class ConfigSuite
{
    public static void Run(Bench bench)
    {
        bench.Tree.Write("plain/.vscode/settings.json", """{"editor.tabSize": 2, "files.exclude": {"out": true}, "[python]": {"editor.tabSize": 4}}""");
        var (plain, sample) = (bench.Tree["plain"], Path.Join(Tree.Repository, "samples", "workspace"));
        Contender[] gets =
        [
            new("`config get`, a plain workspace", plain, bench.Wsd, "config", "get", "editor.tabSize"),
            new("`config get --file`, a plain workspace", plain, bench.Wsd, "config", "get", "editor.tabSize", "--file", "main.py"),
            new("`config get`, the sample with every addition", sample, bench.Wsd, "config", "get", "editor.tabSize"),
            new("`config get --file`, the sample with every addition", sample, bench.Wsd, "config", "get", "editor.tabSize", "--file", "src/main.py"),
        ];
        var times = Race.Run(rounds: 101, bench.Tree.Root, [bench.Empty, .. gets]);
        Array.ForEach(gets, get => Bench.Report(times, get, bench.Empty, target: 2.0));
    }
}
