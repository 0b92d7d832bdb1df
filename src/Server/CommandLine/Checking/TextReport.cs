using Wsd.Configuration.Sources;
using Wsd.Configuration.Templates;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine.Checking;

/// <summary>Findings for people: the place, the line with a marker under it, and the fix.</summary>
internal static class TextReport
{
    public static string NameOf(Severity severity) => severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "info" };

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static void Print(CheckResult result)
    {
        foreach (var finding in result.Problems)
        {
            Print(finding);
        }

        Terminal.Out.Line(new Styled(Summary(result), Style.Bold));
    }

    public static string Summary(CheckResult result)
    {
        var counts = result.Problems.CountBy(problem => problem.Severity).OrderBy(pair => pair.Key).Select(pair => Count(pair.Value, NameOf(pair.Key)));
        var fixable = result.Problems.Count(problem => problem.Fix is { Safe: true });
        return $"{string.Join(", ", counts.DefaultIfEmpty("No problems"))} in {Count(result.FileCount, "file")}.{(fixable == 0 ? "" : $" --fix mends {fixable}.")}";
    }

    private static void Print(Finding finding)
    {
        var (start, end) = finding.Range;
        var style = finding.Severity switch { Severity.Error => Style.Red, Severity.Warning => Style.Yellow, _ => Style.Cyan };
        Terminal.Out.Line(
            new($"{finding.File}:{start.Line + 1}:{start.Character + 1}: ", Style.Bold),
            new($"{NameOf(finding.Severity)}: ", style),
            finding.Message,
            new($" [{finding.Rule}]", Style.Dim));

        // One cell for each control character, tabs too, keeps the marker under its place.
        var line = string.Concat(finding.Excerpt.Text.Select(c => char.IsControl(c) ? ' ' : c));
        var from = Math.Min(start.Character - finding.Excerpt.Character, line.Length);
        var to = end.Line == start.Line ? Math.Min(end.Character - finding.Excerpt.Character, line.Length) : line.Length;
        var number = $"{start.Line + 1,5}";
        if (line.Length > 0)
        {
            Terminal.Out.Line(new($"{number} | ", Style.Dim), line);
            Terminal.Out.Line(
                new($"{new string(' ', number.Length)} | ", Style.Dim),
                new string(' ', Cells.Width(line[..from])),
                new(new('^', Math.Max(1, Cells.Width(line[from..to]))), style));
        }

        if (finding.Fix is { } fix)
        {
            Terminal.Out.Line(new($"{new string(' ', number.Length)} = ", Style.Dim), new($"{(fix.Safe ? "fix" : "perhaps")}: {fix.Title}", Style.Green));
        }

        Terminal.Out.Line();
    }
}
