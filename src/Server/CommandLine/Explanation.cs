using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Templates;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine;

/// <summary>Prints what <c>wsd config explain</c> has found, the strongest source first.</summary>
internal static class Explanation
{
    private const int ValueWidth = 48;

    public static void Print(string key, ResourceUri? uri, InspectResult result)
    {
        var output = Terminal.Out;
        var value = result.Value is null
            ? " is not set"
            : " = " + (result.Value.ToString() is { Length: <= 80 } line ? line : JsonFormat.Indented.Write(result.Value));
        var lines = value.Split('\n');
        output.Line(new(key, Style.Bold), lines[0]);
        foreach (var more in lines.Skip(1))
        {
            output.Line(more);
        }

        string?[] facts =
        [
            uri is null ? null : $"for {Messages.Show(uri)}",
            result.LanguageId is null ? null : $"language {result.LanguageId}",
            result.Setting is null ? null : $"scope {result.Setting.Scope}",
            result.Setting?.Restricted == true ? "needs trust" : null,
            result.Setting?.Deprecated == true ? "deprecated" : null,
            result.Setting?.ExtensionId is { } extension ? $"from {extension}" : null,
        ];
        if (string.Join(", ", facts.OfType<string>()) is { Length: > 0 } summary)
        {
            output.Line(new Styled(summary, Style.Dim));
        }

        if (result.Sources.Count > 0)
        {
            output.Line();
            output.Table([.. result.Sources.Reverse().SelectMany(source => RowsOf(source, key, result.Sources))], margin: "  ");
        }

        if (result.LanguageId is null && result.LanguageIds.Count > 0)
        {
            output.Line();
            output.Line(new Styled($"Set apart for {string.Join(", ", result.LanguageIds)}. Add --language or --file to see.", Style.Dim));
        }
    }

    private static IEnumerable<Styled[]> RowsOf(Source source, string key, IReadOnlyList<Source> all)
    {
        var counts = source.Outcome is Outcome.Wins or Outcome.Merged;
        var style = counts ? Style.Green : source.Outcome == Outcome.Ignored ? Style.Yellow : Style.Dim;
        yield return
        [
            new(source.Outcome switch { Outcome.Wins => "✓", Outcome.Merged => "+", Outcome.Ignored => "✗", _ => " " }, style),
            Name(source),
            new(source.Uri is null ? "" : Messages.Show(source.Uri, source.Range), Style.Cyan),
            new(Cells.Cut((source.Key == key ? "" : $"{source.Key} = ") + source.Value, ValueWidth), counts ? Style.Bold : Style.Plain),
            new(Verdict(source, all), style),
        ];

        string?[] conditions = [source.Via is null ? null : $"base named at {Messages.Show(source.Via.Uri, source.Via.Range)}", source.Selector];
        foreach (var condition in conditions.OfType<string>())
        {
            yield return ["", "", new($"└ {condition}", Style.Dim)];
        }
    }

    private static string Name(Source source) => $"{source.Layer.ToString().ToLowerInvariant()} {source.Block}".TrimEnd();

    private static string Verdict(Source source, IReadOnlyList<Source> all) => source switch
    {
        { Outcome: Outcome.Wins } => "wins",
        { Outcome: Outcome.Merged } => "merged",
        { Ignored: IgnoredBecause.Scope } => $"wrong scope: {source.Reason}",
        { Ignored: IgnoredBecause.Untrusted } => "untrusted: only a trusted workspace may set it",
        { Ignored: IgnoredBecause.Selector } => $"does not apply: {source.Reason}",
        { Ignored: not null } => $"ignored: {source.Reason}",
        { OverriddenBy: { } index } => $"overridden by {(all[index].Uri is { } uri ? Messages.Show(uri, all[index].Range) : Name(all[index]))}",
        _ => "overridden",
    };
}
