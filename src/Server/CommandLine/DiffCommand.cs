using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd config diff</c>.</summary>
internal static class DiffCommand
{
    private const string Unset = "(not set)";
    private const string NoChange = "No effective setting differs.";

    private static readonly Argument<string> From = Required("REV", "The git revision to compare from.");
    private static readonly Argument<string> To = Optional("REV2", "The revision to compare with. By default, the working tree.");
    private static readonly Choice Format = new("--format", ["text", "markdown", "json"], "Markdown suits a pull request.");
    private static readonly Flag ExitCodeFlag = new("--exit-code", "Exit with 1 if anything differs.");

    public static Verb Create() => new("diff", "Show how the team's effective settings differ between git revisions.",
        ["wsd config diff HEAD", "wsd config diff origin/main HEAD --format markdown"], [From, To, Format, ExitCodeFlag], Run);

    private static int Run(Invocation run)
    {
        Action<DiffResult> print = run.Get(Format) switch
        {
            "markdown" => PrintMarkdown,
            "json" => Messages.Json,
            _ => PrintText,
        };
        var result = run.Call(ChangeMethods.Diff, new(run.Get(From)!, run.Get(To)));
        Messages.Warn(result.Problems);
        run.Print(result, print);
        return run.Has(ExitCodeFlag) && result.Changes.Count > 0 ? ExitCode.Failure : ExitCode.Success;
    }

    private static void PrintText(DiffResult result)
    {
        if (result.Changes.Count == 0)
        {
            Messages.Note(NoChange);
        }

        foreach (var folder in result.Changes.GroupBy(change => change.Folder))
        {
            Terminal.Out.Line(new Styled(folder.Key ?? "(workspace)", Style.Bold));
            Terminal.Out.Table(
                [
                    .. folder.Select(Essence)
                        .Select(change => new Styled[]
                        {
                            change.Key,
                            new(Condition(change), Style.Dim),
                            new($"{change.Before?.ToString() ?? Unset}", Style.Red),
                            "->",
                            new($"{change.After?.ToString() ?? Unset}", Style.Green),
                        }),
                ],
                margin: "  ");
        }
    }

    private static void PrintMarkdown(DiffResult result)
    {
        var sections = result.Changes.GroupBy(change => change.Folder).Select(folder => string.Join('\n',
        [
            $"### {(folder.Key is null ? "Workspace" : Markdown.Code(folder.Key))}",
            "",
            "| Setting | For | Before | After |",
            "| --- | --- | --- | --- |",
            .. folder.Select(Essence).Select(change =>
                $"| {Cell(change.Key)} | {Cell(Condition(change))} | {Cell(change.Before?.ToString())} | {Cell(change.After?.ToString())} |"),
        ]));
        Terminal.Out.Raw(string.Join("\n\n", sections.DefaultIfEmpty(NoChange)) + "\n");
    }

    private static string Condition(SettingDifference change) => $"{(change.LanguageId is null ? "" : $"[{change.LanguageId}]")} {change.Selector}".Trim();

    /// <summary>Of two objects, only the properties that differ.</summary>
    private static SettingDifference Essence(SettingDifference change)
    {
        return change is { Before: JsonObject before, After: JsonObject after }
            ? change with { Before = Unlike(before, after), After = Unlike(after, before) }
            : change;

        static JsonObject Unlike(JsonObject one, JsonObject other) =>
            new([.. one.Properties.Where(property => !JsonValue.AreEqual(property.Value, other[property.Name]))]);
    }

    private static string Cell(string? text) => text is null ? $"*{Unset}*" : text.Length == 0 ? "" : Markdown.Code(text).Replace("|", "\\|");
}
