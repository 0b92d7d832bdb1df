using Wsd.Runner;

var suites = new Dictionary<string, Action<Bench>>
{
    ["config"] = ConfigSuite.Run,
    ["extensions"] = ExtensionSuite.Run,
    ["check"] = CheckSuite.Run,
    ["proxy"] = ProxySuite.Run,
    ["files"] = FileSuite.Run,
    ["connect"] = ConnectSuite.Run,
    ["load"] = LoadSuite.Run,
    ["macro"] = MacroSuite.Run,
    ["serve"] = ServeSuite.Run,
    ["scale"] = ScaleSuite.Run,
};

string[] chosen = args.Length > 1 ? args[1..] : [.. suites.Keys];
if (Array.Find(chosen, name => !suites.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. There are: {string.Join(", ", suites.Keys)}.");
    return 2;
}

Console.WriteLine("| Work | Measured | Beside | Ratio | Target |\n| --- | --- | --- | --- | --- |");
foreach (var name in chosen)
{
    using var bench = new Bench(args[0]);
    suites[name](bench);
}

return 0;
