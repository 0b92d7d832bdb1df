using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Methods;
using static Wsd.Server.Mcp.AgentTool;

namespace Wsd.Server.Mcp;

/// <summary>The tools that tell why settings are as they are, and what is wrong.</summary>
internal static class SettingTools
{
    public static IEnumerable<AgentTool> All =>
    [
        new(
            "explain_setting",
            "Gives the value of a VS Code setting such as editor.tabSize, and each file and line that bears on it, the lowest first. Credentials are masked.",
            [.. From(InspectMethods.Inspect, "key", "languageId"), Path("The file to answer for.", isRequired: false)], ExplainAsync),
        new("check_workspace", "Finds broken and ineffective configuration in .vscode and in workspace files. It runs nothing.",
            [Path("Only this file or folder.", isRequired: false)], CheckAsync),
        new("read_problems", "Lists the errors and warnings from the latest run of each task and macro here, and the settings files that cannot be read.",
            [Path("Only this file or folder.", isRequired: false)], ProblemsAsync),
    ];

    // A credential is known by the name before it.
    private static string Masked(string key, JsonValue? value) =>
        value is null ? "undefined" : new Secrets($"\"{key.Replace('"', '\'')}\": {value}").Masked[(key.Length + 4)..];

    private static async Task ExplainAsync(ToolCall tool)
    {
        var (key, found) = (tool.Arguments["key"]!.AsString!, await tool.InvokeAsync(InspectMethods.Inspect));
        tool.Reply.Line($"{key} = {Masked(key, found.Value)}{(found.LanguageId is null ? "" : $" (for {found.LanguageId})")}");
        tool.Reply.Lines(found.Setting?.Description is { } description ? [description] : []);
        tool.Reply.Lines(found.Sources.Select(source =>
        {
            var place = source.Uri is null ? null : tool.Show(source.Uri) + (source.Range is null ? "" : $":{source.Range.Start.Line + 1}");
            var origin = string.Join(' ', new[] { Reply.Word(source.Layer), source.Block, place, source.Selector }.OfType<string>());
            return $"{origin}: {source.Key} = {Masked(source.Key, source.Value)} ({source.Reason ?? Reply.Word(source.Outcome)})";
        }));
    }

    private static async Task CheckAsync(ToolCall tool)
    {
        var report = await tool.InvokeAsync(CheckMethods.Check, ("uris", tool.UriList()));
        ToldProblem.Tell(
            tool,
            report.Problems.Select(found => new ToldProblem(found.Uri, found.Range.Start, Reply.Word(found.Severity), found.Message, found.Rule)),
            "No problems were found.");
    }

    private static async Task ProblemsAsync(ToolCall tool)
    {
        var unread = (await tool.InvokeAsync(InspectMethods.Problems)).Problems.Select(found =>
            new ToldProblem(found.Uri, found.Range.Start, Reply.Word(found.Severity), new Secrets(found.Message).Masked, found.Rule));
        ToldProblem.Tell(tool, tool.Agent.Problems.All.Concat(unread), "There are no problems.");
    }
}
