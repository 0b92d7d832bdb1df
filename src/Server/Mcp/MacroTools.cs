using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Macros;
using static Wsd.Server.Mcp.AgentTool;

namespace Wsd.Server.Mcp;

/// <summary>The tools that run the user's macros. The agent chooses which, and never supplies the code.</summary>
internal static class MacroTools
{
    private static readonly string[] Severities = ["error", "warning", "info", "hint"];

    public static IEnumerable<AgentTool> All =>
    [
        new("list_macros", "Lists the macros that run_macro can run.", [], async tool =>
            tool.Reply.Lines(
                (await tool.InvokeAsync(MacroMethods.List)).Macros.Select(macro => $"{macro.Name}  {tool.Show(macro.Uri)}"),
                $"There are no macros.{WordOnTrust(tool)}"))
        { Needs = Grant.Run, IsReadOnly = true },
        new("run_macro", "Runs a macro of the library, and gives what it logs and its value. Its edits are one checkpoint.",
            [
                new("name", IsRequired: true, "As list_macros gives it.", JsonObject.Of(("type", "string"))),
                Path("The active document.", isRequired: false),
                .. From(MacroMethods.Run, "selections", "dryRun"),
                Runs.Timeout,
            ],
            RunMacroAsync)
        { Needs = Grant.Run },
    ];

    private static string WordOnTrust(ToolCall tool) =>
        tool.Call.Snapshot.IsTrusted ? "" : $" The workspace's own are left out until the user trusts it. {Wording.HowToTrust}";

    private static async Task RunMacroAsync(ToolCall tool)
    {
        var (name, macros) = (tool.Arguments["name"]!.AsString!, (await tool.InvokeAsync(MacroMethods.List)).Macros);
        var macro = macros.FirstOrDefault(each => each.Name == name || tool.Show(each.Uri) == name)
            ?? throw new WsdException(
                ErrorCode.NotFound,
                $"There is no macro '{name}' in the library.{Wording.DidYouMean(name, macros.Select(each => each.Name))}{WordOnTrust(tool)}");
        var (log, problems, document) = (new RunLog(), new ConcurrentDictionary<ResourceUri, IReadOnlyList<JsonValue>>(), tool.Uri);
        try
        {
            var result = await Runs.AsUserAsync(tool, log, free =>
            {
                Markers.Of(free.Call.Session).Changed += Keep;
                return free.InvokeAsync(MacroMethods.Run, ("uri", $"{macro.Uri}"), ("document", JsonString.Of(document?.ToString())));
            });
            tool.Reply.Line(result.Value is null ? $"{macro.Name} has finished." : $"{macro.Name} gave {result.Value}");
            tool.Reply.Text(result.Diff);
            EditTools.NoteCheckpoint(tool, result.Checkpoint);
        }
        catch (WsdException e)
        {
            tool.Reply.IsError = true;
            tool.Reply.Text($"{e.Code}: {e.Message}");
        }

        Runs.Keep(
            tool,
            $"macro {macro.Name}",
            problems.OrderBy(file => file.Key.Path, StringComparer.Ordinal)
                .SelectMany(file => file.Value.Select(found => ProblemOf(file.Key, found, macro.Name))));
        log.AddTo(tool.Reply);

        // A script's diagnostics are emptied when it ends, which is before anybody could read them.
        void Keep(ResourceUri uri, IReadOnlyList<JsonValue> diagnostics)
        {
            if (diagnostics.Count > 0)
            {
                problems[uri] = diagnostics;
            }
        }
    }

    private static ToldProblem ProblemOf(ResourceUri uri, JsonValue diagnostic, string source)
    {
        var start = diagnostic["range"]?["start"];
        var severity = Severities.ElementAtOrDefault(NumberOf(diagnostic["severity"]) - 1) ?? Severities[0];
        return new(uri, new(NumberOf(start?["line"]), NumberOf(start?["character"])), severity, diagnostic["message"]?.AsString ?? "", source);

        static int NumberOf(JsonValue? value) => (int)((value as JsonNumber)?.Value ?? 0);
    }
}
