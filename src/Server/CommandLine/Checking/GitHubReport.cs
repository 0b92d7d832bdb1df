using Wsd.Configuration.Sources;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine.Checking;

/// <summary>Findings as GitHub Actions' workflow commands, which it shows as annotations.</summary>
internal static class GitHubReport
{
    public static void Print(CheckResult result)
    {
        foreach (var finding in result.Problems)
        {
            var (start, end) = finding.Range;
            var level = finding.Severity == Severity.Info ? "notice" : TextReport.NameOf(finding.Severity);

            // GitHub takes columns only within one line.
            var columns = start.Line == end.Line ? $",col={start.Character + 1},endColumn={end.Character + 1}" : "";
            Terminal.Out.Raw($"::{level} file={Property(finding.File)},line={start.Line + 1},endLine={end.Line + 1}{columns},title={Property(finding.Rule)}::{Data(finding.Message)}\n");
        }

        Messages.Note(TextReport.Summary(result));
    }

    private static string Data(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
