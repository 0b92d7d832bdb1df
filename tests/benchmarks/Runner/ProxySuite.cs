using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary>What <c>wsd proxy</c> adds to a real server's round trip.</summary>
internal static class ProxySuite
{
    public static void Run(Bench bench)
    {
        var interop = Path.Join(Tree.Repository, "tests", "interop");
        var pyright = Path.Join(interop, "node_modules", ".bin", "pyright-langserver");
        if (!File.Exists(pyright))
        {
            bench.Tree.Run(interop, "npm", "ci", "--no-audit", "--no-fund", "--ignore-scripts");
        }

        // The proxy gives its server a session of its own, which Linux gives its own share of a busy processor.
        var direct = new Contender("pyright's own hover", bench.Tree.Root, "setsid", pyright, "--stdio");
        var proxied = new Contender("`proxy`, added to a round trip", bench.Tree.Root, bench.Wsd, "proxy", "--trust", "--", pyright, "--stdio");
        var floor = new Contender("the floor: a `cat` on each side instead", bench.Tree.Root, "sh", "-c", """cat | setsid "$0" --stdio | cat""", pyright);
        var times = Hovering.Run(starts: 3, rounds: 1000, bench.Tree, direct, proxied, floor);
        times[proxied] -= times[direct];
        times[floor] -= times[direct];
        Bench.Report(times, proxied, direct, target: 0.15);
        Bench.Report(times, floor, direct, target: null);
    }
}
