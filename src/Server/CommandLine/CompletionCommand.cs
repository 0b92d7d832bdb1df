using System.CommandLine;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd completion</c>. Each script asks <c>wsd</c> itself, through the parser's <c>[suggest]</c> directive.</summary>
internal static class CompletionCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    private static readonly Argument<string> Shell = CommonOptions.Required("SHELL", "The shell to complete in.");

    public static Verb Create()
    {
        Shell.CompletionSources.Add(Shells);
        return new("completion", "Print a script that completes commands, options and setting keys.",
            ["source <(wsd completion bash)", "wsd completion fish | source"], [Shell], run =>
        {
            var shell = run.Get(Shell);
            using var script = new StreamReader(typeof(CompletionCommand).Assembly.GetManifestResourceStream($"wsd.{(shell == "powershell" ? "ps1" : shell)}")
                ?? throw new WsdException(ErrorCode.InvalidParams, $"SHELL must be {Wording.OneOf(Shells)}, not '{shell}'."));
            Terminal.Out.Raw(script.ReadToEnd());
            return ExitCode.Success;
        });
    }
}
