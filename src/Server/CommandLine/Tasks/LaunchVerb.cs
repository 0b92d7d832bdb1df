using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.Tasks;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Tasks;

/// <summary><c>wsd launch</c>.</summary>
internal static class LaunchVerb
{
    private static readonly Argument<string> Name = Required("NAME", "The configuration or compound.");

    public static Verb Create() => new("launch", "Give the configurations of launch.json to a debugger.", ["wsd launch list", "wsd launch resolve 'Run tests'"],
    [
        new Verb("list", "List the launch configurations and compounds.", ["wsd launch list"], [], List),
        new Verb(
            "resolve",
            "Print one as JSON, with its block for the system and its variables applied.",
            ["wsd launch resolve 'Current file' --file src/main.py"],
            [Name, .. VariableOptions.All],
            Resolve),
    ]);

    private static int List(Invocation run)
    {
        var found = run.Call(LaunchMethods.List, new());
        Messages.Warn(found.Problems);
        run.Print(found, _ => Terminal.Out.Table([.. found.Configurations.Select(entry => new Styled[]
        {
            new(entry.Name, Style.Bold),
            TaskVerb.OwnerOf(run, entry.Scope, entry.Folder),
            entry.IsCompound ? "compound" : entry.Type ?? "",
            entry.Request ?? "",
        })]));
        if (found.Configurations.Count == 0)
        {
            Messages.Note("The workspace has no launch configurations.");
        }

        return found.Configurations.Count > 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static int Resolve(Invocation run)
    {
        var parameters = new ResolveLaunchParams(
            run.Get(Name)!, run.Get(VariableOptions.Folder), VariableOptions.InputsOf(run), run.GetUri(ScriptOptions.File), ScriptOptions.SelectionsOf(run));
        using var session = VariableOptions.Open(run);
        var result = ScriptOptions.Interruptibly(stop => LaunchMethods.Resolve.InvokeAsync(new(session, stop), parameters));
        Messages.Warn([.. result.Warnings, .. result.Unresolved.Select(left => $"{left.Variable} is left as it is: {left.Reason}.")]);
        return run.Print(
            result,
            _ => Messages.Json(
                result.Compound is JsonObject compound ? compound.With("configurations", new JsonArray(result.Configurations)) : result.Configurations[0]));
    }
}
