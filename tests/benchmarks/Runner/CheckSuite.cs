namespace Wsd.Runner;

/// <summary><c>wsd check</c> on a monorepo, and on one ten times as large.</summary>
internal static class CheckSuite
{
    public static void Run(Bench bench)
    {
        var (small, large) = (CheckOf(folders: 200), CheckOf(folders: 2000));
        var times = Race.Run(rounds: 15, bench.Tree.Root, bench.Empty, small, large);
        Bench.Report(times, small, bench.Empty, target: 10);
        Bench.Report(times, large, small, target: 10);

        Contender CheckOf(int folders) => new($"`check`, {folders:N0} folders", Monorepo.Write(bench.Tree, folders), bench.Wsd, "check", "--strict");
    }
}
