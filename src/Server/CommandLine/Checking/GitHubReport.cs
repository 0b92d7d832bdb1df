using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine.Checking;

/// <summary>Findings as GitHub Actions' workflow commands, which it shows as annotations.</summary>
internal static class GitHubReport
{
    public static void Print(CheckResult result)
    {
        foreach (var finding in result.Problems)
        {
            Annotate(finding.Severity, finding.File, finding.Range, finding.Rule, finding.Message);
        }

        Messages.Note(TextReport.Summary(result));
    }

    public static void Annotate(Severity severity, string file, TextRange range, string title, string message)
    {
        var (start, end) = range;
        var level = severity == Severity.Info ? "notice" : TextReport.NameOf(severity);

        // GitHub takes columns only within one line, and a whole line needs none.
        var columns = start.Line == end.Line && end.Character < int.MaxValue ? $",col={start.Character + 1},endColumn={end.Character + 1}" : "";
        Terminal.Out.Raw($"::{level} file={Property(file)},line={start.Line + 1},endLine={end.Line + 1}{columns},title={Property(title)}::{Data(message)}\n");
    }

    private static string Data(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
