using System.Text.RegularExpressions;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Checks;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tests.Checks;

/// <summary>
/// Files in which <c>«rule text»</c> marks each finding that is expected, and its exact range.
/// <c>«rule:info text»</c> expects another severity than the rule's own.
/// </summary>
internal static partial class Marked
{
    public const string Settings = ".vscode/settings.json";
    public const string TasksJson = ".vscode/tasks.json";
    public const string LaunchJson = ".vscode/launch.json";

    /// <summary>Checks a repository of these files. One named <c>policy.json</c> is the policy, and <c>extensions</c> holds the installed ones.</summary>
    /// <returns>The messages.</returns>
    public static List<string> Expect(params (string Path, string Text)[] files)
    {
        using var tree = new Tree([.. files.Select(file => (file.Path, Unmark(file.Text)))]);
        var expected = files.SelectMany(file => Mark().Matches(file.Text).Select(mark => Describe(
            file.Path,
            Unmark(file.Text[..mark.Index]).Length,
            mark.Groups["text"].Value,
            mark.Groups["rule"].Value,
            mark.Groups["severity"].Success
                ? Enum.Parse<Severity>(mark.Groups["severity"].Value, ignoreCase: true)
                : Rule.All.Single(rule => rule.Id == mark.Groups["rule"].Value).Severity)));
        var problems = Run(tree);
        var found = problems.Select(problem => Describe(
            Path.GetRelativePath(tree.Root, problem.Location.File.Path),
            problem.Location.Span.Start,
            problem.Location.File.Text.Substring(problem.Location.Span.Start, problem.Location.Span.Length),
            problem.Rule.Id,
            problem.Severity)).ToList();
        Assert.True(
            expected.Order().SequenceEqual(found.Order()),
            $"Missing:\n{string.Join('\n', expected.Except(found))}\nFound:\n{string.Join('\n', found.Zip(problems, (place, problem) => $"{place} {problem.Message}"))}");
        return [.. problems.Select(problem => problem.Message)];
    }

    /// <summary>A file's text once the safe fixes are made.</summary>
    public static string Fixed(string path, string text)
    {
        using var tree = new Tree((path, text));
        return FileFix.Plan(Run(tree)).SingleOrDefault()?.Text ?? text;
    }

    private static IReadOnlyList<Problem> Run(Tree tree)
    {
        var installation = new Installation(new(), tree["user"], tree["state"], new InstalledExtensions(new(), [tree["extensions"]]).Contributions);
        using var workspace = new LiveWorkspace(installation, OpenOptions.Named(new(), tree.Root));
        var policy = File.Exists(tree["policy.json"]) ? new Policy(installation, tree["policy.json"]) : null;
        return WorkspaceCheck.Run(new(workspace.Current, new(Platform.Linux)), [tree.Root], policy, progressed: null, default).Problems;
    }

    private static string Describe(string path, int offset, string text, string rule, Severity severity) => $"{path}@{offset} «{rule}:{severity} {text}»";

    private static string Unmark(string text) => Mark().Replace(text, "${text}");

    [GeneratedRegex("«(?<rule>[a-z-]+)(?::(?<severity>[a-z]+))? (?<text>[^»]*)»")]
    private static partial Regex Mark();
}
