using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine.Checking;
using Wsd.Server.Tasks;

namespace Wsd.Server.CommandLine.Tasks;

/// <summary>What is printed when a run is over.</summary>
internal static class RunReport
{
    public static void PrintCommands(RunTaskResult result)
    {
        foreach (var command in result.Commands)
        {
            var folder = Messages.Show(ResourceUri.FromPath(command.Cwd));
            Terminal.Out.Line(new Styled(
                $"# {command.Label}{(folder == "." ? "" : $", in {folder}")}{(command.IsBackground ? ", in the background" : "")}", Style.Dim));
            command.Env.Properties.ToList()
                .ForEach(each =>
                    Terminal.Out.Line(new Styled(each.Value.AsString is { } value ? $"#   {each.Name}={value}" : $"#   without {each.Name}", Style.Dim)));
            Terminal.Out.Raw(command.CommandLine + '\n');
        }
    }

    public static void PrintProblems(RunTaskResult result, TerminalAudience terminal)
    {
        foreach (var (uri, range, severity, message, code, _) in result.Problems)
        {
            terminal.Say(() => Terminal.Error.Line(
                new($"{Messages.Show(uri, range)}:{range.Start.Character + 1}: ", Style.Bold),
                $"{TextReport.NameOf(severity)}: {message.ReplaceLineEndings(" ")}",
                new(code is null ? "" : $" [{code}]", Style.Dim)));
        }
    }

    public static void Annotate(RunTaskResult result, TerminalAudience terminal)
    {
        var root = Invocation.UriOf(Environment.GetEnvironmentVariable("GITHUB_WORKSPACE") is { Length: > 0 } checkout ? checkout : ".");
        if (result.Problems.Count > 0)
        {
            terminal.EndOutputLine();
        }

        foreach (var (uri, range, severity, message, code, source) in result.Problems)
        {
            GitHubReport.Annotate(severity, root.RelativePathTo(uri) ?? uri.LocalPath, range, $"{source ?? result.Label} {code}".TrimEnd(), message);
        }
    }
}
