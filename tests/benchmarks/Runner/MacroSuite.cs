namespace Wsd.Runner;

/// <summary>A macro of one line on the embedded engine, from the start of the command to its end.</summary>
internal static class MacroSuite
{
    public static void Run(Bench bench)
    {
        bench.Tree.Write("app/.vscode/settings.json", """{"editor.tabSize": 2}""");
        bench.Tree.Write("one.js", "vscode.window.showInformationMessage('Hello')");
        var macro = new Contender("`macro run`, one line", bench.Tree["app"], bench.Wsd, "macro", "run", "../one.js");
        Bench.Report(Race.Run(rounds: 41, each => Race.Time(each, bench.Tree.Root), bench.Empty, macro), macro, bench.Empty, target: 8);
    }
}
