using System.Text.Json;
using System.Text.Json.Nodes;
using Wsd.Fixtures;

namespace Wsd.Runner;

/// <summary><c>wsd serve --stdio</c> beside servers that do nothing, and beside VS Code's own for JSON.</summary>
internal sealed class ServeSuite(Bench bench)
{
    private const string Section = """{"section":"editor.tabSize"}""";

    private readonly Contender wsd = new("`serve --stdio` to its first answer", bench.Tree["app"], bench.Wsd, "serve", "--stdio");
    private readonly Contender empty = new("an empty OmniSharp server", bench.Tree["app"], bench.Program("echo"));

    public static void Run(Bench bench)
    {
        bench.Tree.Write("app/.vscode/settings.json", """{"editor.tabSize": 2}""");
        bench.InstallNodePeers();
        var suite = new ServeSuite(bench);
        suite.Start();
        suite.Rest();
        suite.Ask();
        suite.Type();
    }

    /// <summary>The first answer is that to <c>initialize</c>. The first request is timed too, so that no work can hide behind it.</summary>
    private void Start()
    {
        Contender oursAsked = wsd with { Name = "the same, and a first request" }, theirsAsked = empty with { Name = "the same there" };
        var times = Race.Run(rounds: 21, FirstAnswer, empty, wsd, theirsAsked, oursAsked);
        Bench.Report(times, wsd, empty, target: 1.15);
        Bench.Report(times, oursAsked, theirsAsked, target: 1.15);

        double FirstAnswer(Contender contender)
        {
            Server? server = null;
            var time = Race.Time(() =>
            {
                server = new(bench, contender);
                if (contender == oursAsked || contender == theirsAsked)
                {
                    server.Talk.Request(contender == oursAsked ? "wsd/config/get" : "echo", Section);
                }
            });
            server!.Dispose();
            return time;
        }
    }

    private void Rest()
    {
        using Server ours = new(bench, wsd), theirs = new(bench, empty);
        ours.Talk.Request("wsd/config/get", Section);
        theirs.Talk.Request("echo", Section);

        // The runtime's compiler and thread pool take a while to wind down.
        Thread.Sleep(TimeSpan.FromSeconds(25));
        var (before, theirsBefore) = (ours.RunTime, theirs.RunTime);
        Thread.Sleep(TimeSpan.FromSeconds(35));
        Bench.ReportMemory("idle memory", ours.Process.WorkingSet64, empty.Name, theirs.Process.WorkingSet64, target: 1.25);
        var (used, theirsUsed) = (ours.RunTime - before, theirs.RunTime - theirsBefore);
        Console.WriteLine($"| processor time in 35 idle seconds | {used:F1} ms | {empty.Name}, {theirsUsed:F1} ms | | 0{(used > 0 ? ", missed" : "")} |");
    }

    private void Ask()
    {
        var get = wsd with { Name = "a warm `wsd/config/get`" };
        var echo = empty with { Name = $"an echo through {empty.Name}" };
        var node = new Contender("an echo through `vscode-jsonrpc`", wsd.Folder, "node", Path.Join(Bench.Peers, "echo.js"));
        var servers = new[] { get, echo, node }.ToDictionary(each => each, each => new Server(bench, each));
        var times = Race.Shuffled(
            warmUps: 5000,
            rounds: 5000,
            each => Race.Time(() => servers[each].Talk.Request(each == get ? "wsd/config/get" : "echo", Section)),
            get,
            echo,
            node);
        servers.Values.ToList().ForEach(server => server.Dispose());
        Bench.Report(times, get, echo, target: 1.0);
        Bench.Report(times, get, node, target: null);
    }

    /// <summary>The peer is asked for its diagnostics, which spares it the half second that it waits before it sends them by itself.</summary>
    private void Type()
    {
        var ours = wsd with { Name = "diagnostics after a keystroke, 2,000 lines" };
        var theirs = new Contender(
            "VS Code's JSON server with the same schema", wsd.Folder, Path.Join(Bench.Peers, "node_modules", ".bin", "vscode-json-language-server"), "--stdio");

        // The peer would wait for VS Code to give it the schemas that are referred to.
        var catalogue = File.ReadAllText(Path.Join(Tree.Repository, "src", "Configuration", "Catalogue", "Data", "vscode-settings.json"));
        var schema = JsonNode.Parse(catalogue.Replace("\"$ref\"", "\"x-ref\"", StringComparison.Ordinal))!.AsObject();
        var lines = schema.Where(setting => setting.Value!["default"] is JsonValue)
            .Select(setting => $"  \"{setting.Key}\": {setting.Value!["default"]!.ToJsonString()},").ToList();
        var text = string.Join(
            '\n',
            [
                "{",
                "  \"editor.tabSize\": 4,",
                .. lines.Where(line => !line.Contains("\"editor.tabSize")).SelectMany(line => new[] { "  // Why.", line }).Take(1997),
                "\"a\": 1}",
            ]);
        var (uri, version) = (bench.Tree.Uri("app/.vscode/settings.json"), 0);

        using Server wsdServer = new(bench, ours), jsonServer = new(bench, theirs, """{"textDocument":{"diagnostic":{}}}""");
        jsonServer.Talk.Notify("workspace/didChangeConfiguration", JsonSerializer.Serialize(
            new { settings = new { json = new { validate = new { enable = true }, schemas = new[] { new { fileMatch = Enumerable.Repeat("settings.json", 1), schema = new { properties = schema } } } } } }));
        var isWrong = new Dictionary<Contender, bool> { [ours] = false, [theirs] = false };
        Array.ForEach(
            [wsdServer, jsonServer],
            server =>
                server.Talk.Notify("textDocument/didOpen", JsonSerializer.Serialize(new { textDocument = new { uri, languageId = "jsonc", version, text } })));
        Bench.Report(Race.Shuffled(warmUps: 200, rounds: 200, each => Race.Time(() => Keystroke(each)), ours, theirs), ours, theirs, target: 1.0);

        // Each keystroke makes the second line wrong, or right again.
        void Keystroke(Contender contender)
        {
            var (talk, wrong) = ((contender == ours ? wsdServer : jsonServer).Talk, isWrong[contender] = !isWrong[contender]);
            var range = new { start = new { line = 1, character = 20 }, end = new { line = 1, character = wrong ? 21 : 22 } };
            talk.Notify(
                "textDocument/didChange",
                JsonSerializer.Serialize(
                    new { textDocument = new { uri, version = ++version }, contentChanges = new[] { new { range, text = wrong ? "[]" : "4" } } }));
            for (var tries = 0; Diagnostics().Replace(" ", "").Contains("\"start\":{\"line\":1,", StringComparison.Ordinal) != wrong; tries++)
            {
                _ = tries < 2 ? 0 : throw new InvalidOperationException($"{contender.Name}: the mistake is not seen.");
            }

            string Diagnostics() => contender == ours
                ? talk.Await("""{"jsonrpc":"2.0","method":"textDocument/publishDiagnostics",""")
                : talk.Request("textDocument/diagnostic", JsonSerializer.Serialize(new { textDocument = new { uri } }));
        }
    }
}
