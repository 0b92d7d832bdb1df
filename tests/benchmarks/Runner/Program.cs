using Wsd.Fixtures;
using Wsd.Runner;

var (wsd, emptyProgram, pyright) = (args[0], args[1], args[2]);
var sample = Path.Join(Tree.Repository, "samples", "workspace");
using var tree = new Tree(
    ("USER_DATA/User/settings.json", """{"editor.fontSize": 14, "workbench.colorTheme": "Default Dark Modern"}"""),
    ("plain/.vscode/settings.json", """{"editor.tabSize": 2, "files.exclude": {"out": true}, "[python]": {"editor.tabSize": 4}}"""));

var empty = new Contender("an empty .NET program", tree.Root, emptyProgram);
Console.WriteLine("| Work | Time | Beside | Ratio | Target |\n| --- | --- | --- | --- | --- |");

Contender[] gets =
[
    new("`config get`, a plain workspace", tree["plain"], wsd, "config", "get", "editor.tabSize"),
    new("`config get --file`, a plain workspace", tree["plain"], wsd, "config", "get", "editor.tabSize", "--file", "main.py"),
    new("`config get`, the sample with every addition", sample, wsd, "config", "get", "editor.tabSize"),
    new("`config get --file`, the sample with every addition", sample, wsd, "config", "get", "editor.tabSize", "--file", "src/main.py"),
];
var times = Race.Run(rounds: 101, tree.Root, [empty, .. gets]);
Array.ForEach(gets, get => Report(get, empty, target: 2.0));

var (small, large) = (CheckOf(folders: 200), CheckOf(folders: 2000));
times = Race.Run(rounds: 15, tree.Root, empty, small, large);
Report(small, empty, target: 10);
Report(large, small, target: 10);

// The proxy gives its server a session of its own, which Linux gives its own share of a busy processor.
var direct = new Contender("pyright's own hover", tree.Root, "setsid", pyright, "--stdio");
var proxied = new Contender("`proxy`, added to a round trip", tree.Root, wsd, "proxy", "--trust", "--", pyright, "--stdio");
times = Hovering.Run(starts: 3, rounds: 1000, tree, direct, proxied);
times[proxied] -= times[direct];
Report(proxied, direct, target: 0.15);

Contender CheckOf(int folders) => new($"`check`, {folders:N0} folders", Monorepo.Write(tree, folders), wsd, "check", "--strict");

void Report(Contender work, Contender peer, double target)
{
    var ratio = times[work] / times[peer];
    Console.WriteLine($"| {work.Name} | {Show(times[work])} | {peer.Name}, {Show(times[peer])} | {ratio:F2} | {target:0.0#}{(ratio <= target ? "" : ", missed")} |");
}

static string Show(double milliseconds) => milliseconds < 10 ? $"{milliseconds:F2} ms" : $"{milliseconds:F0} ms";
