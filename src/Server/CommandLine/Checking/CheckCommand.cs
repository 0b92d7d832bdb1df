using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Checking;

/// <summary><c>wsd check</c>.</summary>
internal static class CheckCommand
{
    private static readonly Argument<string[]> Paths = ZeroOrMore("PATH", "Files, and folders to search. By default, the workspace.");
    private static readonly Choice Format = new("--format", ["text", "json", "sarif", "github"], "How to print the findings.");
    private static readonly Option<string> Policy = Text("--policy", "FILE", "A settings file of values that are required.");
    private static readonly Option<string> Explain = Text("--explain", "RULE", "Describe a rule, and check nothing.");
    private static readonly Flag Strict = new("--strict", "Exit with 1 on warnings too.");
    private static readonly Flag Fix = new("--fix", "Apply the safe fixes, and report what is left.");
    private static readonly Flag Diff = new("--diff", "Show the safe fixes as a diff, and change nothing. Exits with 1 if there are any.");

    public static Verb Create()
    {
        Explain.CompletionSources.Add(_ => Rule.All.Select(rule => rule.Id));
        return new("check", "Find broken and ineffective workspace configuration. Exits with 1 on errors.",
            ["wsd check", "wsd check --strict --format github --policy ci/required.json", "wsd check services/api --diff", "wsd check --explain wrong-scope"],
            [Paths, Format, Policy, Explain, Strict, Fix, Diff], Run);
    }

    private static int Run(Invocation run)
    {
        if (run.Get(Explain) is { } id)
        {
            return Describe(run, id);
        }

        Action<CheckResult> print = (run.Get(Format) ?? (run.WantsJson ? "json" : "text")) switch
        {
            "json" => Messages.Json,
            "sarif" => result => Messages.Json(SarifReport.Of(result)),
            "github" => GitHubReport.Print,
            _ => TextReport.Print,
        };
        List<ResourceUri> uris = [.. run.All(Paths).Select(Invocation.UriOf)];
        var here = Invocation.UriOf(".");
        Messages.Warn([.. run.Snapshot.Installation.Problems.Select(FileProblem.Of)]);
        if (run.Has(Diff))
        {
            var planned = run.Call(CheckMethods.Fix, new(uris, DryRun: true, here));
            run.Print(planned, result => Terminal.Out.Raw(string.Concat(result.Files.Select(file => file.Diff))));
            return planned.Files.Count > 0 ? ExitCode.Failure : ExitCode.Success;
        }

        foreach (var file in run.Has(Fix) ? run.Call(CheckMethods.Fix, new(uris, DryRun: false, here)).Files : [])
        {
            Messages.Note($"Fixed {TextReport.Count(file.Count, "problem")} in {file.File}.");
        }

        var found = run.Call(CheckMethods.Check, new(uris, run.GetUri(Policy), here));
        print(found);
        return found.Problems.Any(problem => problem.Severity <= (run.Has(Strict) ? Severity.Warning : Severity.Error)) ? ExitCode.Failure : ExitCode.Success;
    }

    private static int Describe(Invocation run, string id)
    {
        var ids = Rule.All.Select(rule => rule.Id).ToList();
        var rule = Rule.All.FirstOrDefault(rule => rule.Id == id)
            ?? throw new WsdException(
                ErrorCode.InvalidParams,
                $"There is no rule '{id}'.{(Wording.DidYouMean(id, ids) is { Length: > 0 } hint ? hint : $" There are {string.Join(", ", ids)}.")}");
        if (run.WantsJson || run.Get(Format) == "json")
        {
            Messages.Json(JsonObject.Of(("id", rule.Id), ("severity", TextReport.NameOf(rule.Severity)), ("summary", rule.Summary), ("detail", rule.Detail)));
            return ExitCode.Success;
        }

        Terminal.Out.Line(new(rule.Id, Style.Bold), $" ({TextReport.NameOf(rule.Severity)})");
        Terminal.Out.Line(rule.Summary);
        Terminal.Out.Line();
        Terminal.Out.Line(rule.Detail);
        return ExitCode.Success;
    }
}
