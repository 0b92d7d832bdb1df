using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine.Checking;

/// <summary>Findings as SARIF 2.1.0, for code scanning.</summary>
internal static class SarifReport
{
    public static JsonValue Of(CheckResult result)
    {
        var ids = Rule.All.Select(rule => rule.Id).ToList();
        var rules = Rule.All.Select(rule => JsonObject.Of(
            ("id", rule.Id),
            ("shortDescription", Text(rule.Summary)),
            ("fullDescription", Text(rule.Detail)),
            ("help", Text($"{rule.Summary} {rule.Detail}")),
            ("defaultConfiguration", JsonObject.Of(("level", Level(rule.Severity))))));
        var results = result.Problems.Select(finding => JsonObject.Of(
            ("ruleId", finding.Rule),
            ("ruleIndex", ids.IndexOf(finding.Rule)),
            ("level", Level(finding.Severity)),
            ("message", Text(finding.Message)),
            (
                "locations",
                JsonArray.Of(JsonObject.Of(("physicalLocation", JsonObject.Of(("artifactLocation", Artifact(finding)), ("region", Region(finding.Range))))))),
            ("fixes", finding.Fix is { } fix ? JsonArray.Of(FixOf(finding, fix)) : null)));
        var run = JsonObject.Of(
            ("tool", JsonObject.Of(("driver", JsonObject.Of(("name", Product.Name), ("version", Product.Version), ("rules", JsonArray.Of(rules)))))),
            ("columnKind", "utf16CodeUnits"),
            ("results", JsonArray.Of(results)));
        return JsonObject.Of(("$schema", "https://json.schemastore.org/sarif-2.1.0.json"), ("version", "2.1.0"), ("runs", JsonArray.Of(run)));
    }

    private static JsonObject Text(string text) => JsonObject.Of(("text", text));

    private static string Level(Severity severity) => severity == Severity.Info ? "note" : TextReport.NameOf(severity);

    private static JsonObject Artifact(Finding finding) =>
        JsonObject.Of(("uri", string.Join('/', finding.File.Split('/').Select(Uri.EscapeDataString))), ("uriBaseId", "%SRCROOT%"));

    private static JsonObject Region(TextRange range) =>
        JsonObject.Of(
            ("startLine", range.Start.Line + 1),
            ("startColumn", range.Start.Character + 1),
            ("endLine", range.End.Line + 1),
            ("endColumn", range.End.Character + 1));

    private static JsonObject FixOf(Finding finding, SuggestedFix fix) => JsonObject.Of(
        ("description", Text(fix.Title)),
        ("artifactChanges", JsonArray.Of(JsonObject.Of(
            ("artifactLocation", Artifact(finding)),
            (
                "replacements",
                JsonArray.Of(fix.Edits.Select(edit => JsonObject.Of(("deletedRegion", Region(edit.Range)), ("insertedContent", Text(edit.NewText))))))))));
}
