using System.Text.Json;

namespace Wsd.Runner;

/// <summary><c>wsd config get</c> with 100 extensions in a folder as VS Code keeps it, beside the same with none.</summary>
internal static class ExtensionSuite
{
    private const int Count = 100;

    public static void Run(Bench bench)
    {
        for (var i = 0; i < Count; i++)
        {
            Install(bench, i);
        }

        bench.Tree.Write("installed/extensions.json", JsonSerializer.Serialize(Enumerable.Range(0, Count).Select(i => ListEntry(bench, i))));
        bench.Tree.Write("ws/.vscode/settings.json", """
            {"editor.tabSize": 2, "tool0.option1": "b", "tool5.option2": "c", "tool7.option0": "b", "[python]": {"editor.tabSize": 4}, "wsd.extensions.disabled": ["acme.tool9*"]}
            """);

        // A manifest is not cached within two seconds of its last change.
        Thread.Sleep(TimeSpan.FromSeconds(2.5));
        foreach (var (name, flags) in new[] { ("`config get`", Array.Empty<string>()), ("`config get --file`", ["--file", "main.py"]) })
        {
            Contender without = new("with none", bench.Tree["ws"], bench.Wsd, ["config", "get", "editor.tabSize", .. flags]);
            var with =
                without with { Name = $"{name} with {Count} extensions", Arguments = [.. without.Arguments, "--extensions-dir", bench.Tree["installed"]] };
            Bench.Report(Race.Run(rounds: 61, bench.Tree.Root, without, with), with, without, target: 1.25);
        }
    }

    /// <summary>A few are huge and most are small, as among those that come with VS Code. Together they have some 4,000 settings in 2 MB.</summary>
    private static void Install(Bench bench, int i)
    {
        var (name, size) = ($"tool{i}", i % 25 == 0 ? 400 : i % 5 == 0 ? 100 : 10);
        var (settings, commands) = (Enumerable.Range(0, size), Enumerable.Range(0, size / 2));
        var properties = settings.ToDictionary(n => $"{name}.option{n}", n => new
        {
            type = "string",
            @default = "a",
            @enum = "a b c".Split(' '),
            scope = "resource",
            markdownDescription = $"%option{n}%",
        });
        bench.Tree.Write($"installed/{FolderOf(i)}/package.json", JsonSerializer.Serialize(new
        {
            name,
            publisher = "acme",
            version = "1.0.0",
            main = "./main.js",
            extensionDependencies = i % 10 == 1 ? [$"acme.tool{i - 1}"] : Array.Empty<string>(),
            contributes = new
            {
                configuration = new { properties },
                configurationDefaults = Enumerable.Range(0, i % 4 == 0 ? 1 : 0)
                    .ToDictionary(_ => $"[{name}]", _ => new Dictionary<string, int> { ["editor.tabSize"] = 3 }),
                languages = Enumerable.Range(0, i % 2)
                    .Select(_ => new { id = name, extensions = new[] { $".{name}" }, filenamePatterns = new[] { $"*.{name}.in" } }),
                commands = commands.Select(n => new { command = $"{name}.run{n}", title = $"Run the step number {n}", category = name }),
                menus = new { commandPalette = commands.Select(n => new { command = $"{name}.run{n}", when = $"editorLangId == {name} && !{name}.busy" }) },
            },
        }));
        var description = string.Concat(Enumerable.Repeat("Controls what the tool does in this case. ", 5));
        bench.Tree.Write($"installed/{FolderOf(i)}/package.nls.json", JsonSerializer.Serialize(settings.ToDictionary(n => $"option{n}", _ => description)));
    }

    private static object ListEntry(Bench bench, int i) => new
    {
        identifier = new { id = $"acme.tool{i}", uuid = Guid.Empty },
        version = "1.0.0",
        location = new { path = bench.Tree[$"installed/{FolderOf(i)}"], scheme = "file" },
        relativeLocation = FolderOf(i),
        metadata = new
        {
            installedTimestamp = 1_700_000_000_000,
            source = "gallery",
            id = Guid.Empty,
            publisherId = Guid.Empty,
            publisherDisplayName = "Acme",
            targetPlatform = "undefined",
            updated = false,
            isPreReleaseVersion = false,
        },
    };

    private static string FolderOf(int i) => $"acme.tool{i}-1.0.0";
}
