using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Checks;

/// <summary>What a repository says of its findings: <c>wsd.check.rules</c>, and <c>// wsd-ignore RULE</c> on a line or on the line above.</summary>
internal sealed class Suppressions
{
    public const string Setting = "wsd.check.rules";

    private const string Marker = "wsd-ignore";

    private readonly Dictionary<SourceFile, HashSet<(int Line, string Rule)>> silenced = [];

    public IEnumerable<Problem> Apply(IEnumerable<Problem> problems, Func<JsonValue> tuning) => problems.Select(problem =>
        problem.Rule == Rule.RequiredValue ? problem
        : SilencedIn(problem.Location.File).Contains((problem.Location.Range.Start.Line, problem.Rule.Id)) ? null
        : tuning()[problem.Rule.Id]?.AsString switch
        {
            "off" => null,
            "error" => problem with { Severity = Severity.Error },
            "warning" => problem with { Severity = Severity.Warning },
            "info" => problem with { Severity = Severity.Info },
            _ => problem,
        }).OfType<Problem>();

    private HashSet<(int Line, string Rule)> SilencedIn(SourceFile file)
    {
        if (silenced.TryGetValue(file, out var known))
        {
            return known;
        }

        var lines = silenced[file] = [];
        var waiting = new List<string>();
        var lastCodeLine = -1;
        for (var scanner = new JsoncScanner(file.Text.Contains(Marker, StringComparison.Ordinal) ? file.Text : ""); scanner.Next() != Token.End;)
        {
            var line = file.Lines.PositionOf(scanner.Span.Start).Line;
            if (scanner.Token == Token.Comment)
            {
                // After the rules, a reason may follow.
                var words = file.Text.Substring(scanner.Span.Start, scanner.Span.Length)
                    .Split([' ', '\t', ',', ':', '/', '*'], StringSplitOptions.RemoveEmptyEntries);
                waiting.AddRange(words is [Marker, .. var rest] ? rest.TakeWhile(word => Rule.All.Any(rule => rule.Id == word)) : []);
            }
            else
            {
                lastCodeLine = line;
            }

            if (line == lastCodeLine)
            {
                lines.UnionWith(waiting.Select(rule => (line, rule)));
                waiting.Clear();
            }
        }

        return lines;
    }
}
