using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Wsd.FileSystem;
using Wsd.Server.CommandLine.Checking;
using Wsd.Server.CommandLine.Files;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.CommandLine.Tasks;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary>The <c>wsd</c> command.</summary>
internal static class Cli
{
    private static readonly string[] Examples =
    [
        "wsd config explain editor.tabSize --file src/main.py",
        "wsd config set editor.rulers '[80, 120]'",
        "wsd check --strict",
        "wsd serve --stdio",
    ];

    private static readonly string[] Names =
    [
        "config", "check", "files", "find", "search", "watch", "sets", "task", "launch", "macro", "command", "keys", "ext", "theme", "checkpoint", "mcp",
        "workspace", "trust", "profile", "format", "call", "serve", "connect", "status", "stop", "doctor", "proxy", "completion",
    ];

    public static int Run(string[] arguments)
    {
        try
        {
            return GetCommand.TryAtOnce(arguments) ?? ParseAndRun(arguments);
        }
        catch (WsdException e)
        {
            Messages.Error(e.Message);
            return ExitCode.Of(e.Code);
        }
        catch (IOException e)
        {
            // The current folder is gone, or the output is a full disk.
            Terminal.Error.Line(new("error: ", Style.Red), e is FileNotFoundException { FileName: null } ? "The current folder no longer exists." : e.Message);
            return ExitCode.Failure;
        }
    }

    /// <param name="first">The first word of the command line, so that only what it needs is built.</param>
    public static Command Build(string? first = null)
    {
        // Only the library's root answers shells, but it loads translations first, which takes a tenth of a whole run.
        var root = first is ['[', ..] ? CompletingRoot() : new Command(Product.Name, "VS Code's workspace model without the editor.");
        Verb[] verbs = VerbOf(first) is { } only ? [only] : Array.ConvertAll(Names, name => VerbOf(name)!);
        Array.ForEach(verbs, root.Add);
        CommonOptions.AddTo(root);
        root.Add(new Flag("--help", "Show help and examples.", "-h") { Recursive = true, Action = new Instead(PrintHelp) });
        root.Add(new Flag("--version", "Show the version.") { Action = new Instead(_ => Terminal.Out.Line(Product.Version)) });
        return root;
    }

    private static int ParseAndRun(string[] arguments)
    {
        string[] words = arguments switch { [] => ["--help"], ["help", .. var topic] => [.. topic, "--help"], _ => arguments };

        // No response files: "@types/node" is a value.
        var parsed = Build(words[0]).Parse(words, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is { ClearsParseErrors: false } or null && Misuse.Find(parsed) is { } mistake)
        {
            Messages.Error(mistake);
            Messages.Note($"See '{Misuse.CommandOf(parsed)} --help'.");
            return ExitCode.Usage;
        }

        return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    }

    private static Verb? VerbOf(string? name) => name switch
    {
        "config" => ConfigCommands.Create(),
        "check" => CheckCommand.Create(),
        "files" => FileCommands.Files(),
        "find" => FileCommands.Find(),
        "search" => SearchCommand.Create(),
        "watch" => WatchCommand.Create(),
        "sets" => SetCommands.Create(),
        "task" => TaskVerb.Create(),
        "launch" => LaunchVerb.Create(),
        "macro" => MacroCommand.Create(),
        "command" => CommandCommand.Create(),
        "keys" => KeyCommands.Create(),
        "ext" => ExtensionCommands.Create(),
        "theme" => ThemeCommands.Create(),
        "checkpoint" => CheckpointCommands.Create(),
        "mcp" => McpCommand.Create(),
        "workspace" => WorkspaceCommands.Create(),
        "trust" => TrustCommand.Create(),
        "profile" => ProfileCommands.Create(),
        "format" => FormatCommand.Create(),
        "call" => CallCommand.Create(),
        "serve" => ServeCommand.Create(),
        "connect" => DaemonCommands.Connect(),
        "status" => DaemonCommands.Status(),
        "stop" => DaemonCommands.Stop(),
        "doctor" => DoctorCommand.Create(),
        "proxy" => ProxyCommand.Create(),
        "completion" => CompletionCommand.Create(),
        _ => null,
    };

    private static RootCommand CompletingRoot()
    {
        var root = new RootCommand();
        root.Options.Clear();
        return root;
    }

    private static void PrintHelp(ParseResult parsed)
    {
        new HelpAction().Invoke(parsed);
        parsed.InvocationConfiguration.Output.WriteLine(
            string.Join("\n  ", ((parsed.CommandResult.Command as Verb)?.Examples ?? Examples).Prepend("Examples:")));
    }

    /// <summary>What an option does in place of the command, whatever else the command line lacks.</summary>
    private sealed class Instead(Action<ParseResult> action) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            action(parseResult);
            return ExitCode.Success;
        }
    }
}
