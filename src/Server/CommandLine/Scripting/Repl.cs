using System.Text;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary><c>wsd macro repl</c>.</summary>
internal sealed class Repl(Invocation run, Session session)
{
    private const string Context = "repl";

    private static readonly Styled[][] Help =
    [
        [".js, .ts", "Read what follows as JavaScript or TypeScript"],
        [".load FILE", "Run a file here"],
        [".save FILE", "Write all that ran without an error to a new file"],
        [".break", "Drop the lines of an unfinished input"],
        [".clear", "Forget all variables"],
        [".exit", "Leave, as Ctrl+D does"],
    ];

    private readonly StringBuilder history = new();
    private bool isTypeScript = run.Has(ScriptOptions.TypeScript);
    private bool hasFailed;
    private string pending = "";

    public static int Run(Invocation run)
    {
        using var session = TerminalPeer.Open(run, ownsOutput: true);
        return new Repl(run, session).Loop();
    }

    private int Loop()
    {
        if (!Console.IsInputRedirected)
        {
            Messages.Note("This has what a macro has. .help lists the commands, and Ctrl+C stops what is running.");
        }

        while (Keyboard.ReadLine(pending.Length > 0 ? "... " : isTypeScript ? "ts> " : "js> ") is { } line && line.Trim() != ".exit")
        {
            Guarded(() => Take(line));
        }

        Guarded(() => Evaluate(pending, isTypeScript));
        return hasFailed && Console.IsInputRedirected ? ExitCode.Failure : ExitCode.Success;
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (WsdException e)
        {
            hasFailed = true;
            Messages.Error(e.Message);
        }
    }

    private void Take(string line)
    {
        switch (line.Trim().Split(' ', 2, StringSplitOptions.TrimEntries))
        {
            case [".js" or ".ts"] when pending.Length == 0:
                isTypeScript = line.Trim() == ".ts";
                break;
            case [".load", var path]:
                var file = Invocation.UriOf(path);
                Evaluate(Macro.Of(new(session, default), new(file)).Source, MacroLibrary.IsTypeScript(file));
                break;
            case [".save", var path]:
                new Disk().Write(Invocation.UriOf(path).LocalPath, Encoding.UTF8.GetBytes(history.ToString()));
                break;
            case [".break"]:
                pending = "";
                break;
            case [".clear"]:
                MacroMethods.Reset.Invoke(new(session, default), new(Context: Context));
                history.Clear();
                break;
            case [['.', >= 'a' and <= 'z', ..] word, ..] when pending.Length == 0 || word == ".help":
                Terminal.Error.Table(Help);
                break;
            default:
                var code = pending + line + '\n';
                pending = MacroCode.IsUnfinished(code) ? code : "";
                Evaluate(pending.Length == 0 ? code : "", isTypeScript);
                break;
        }
    }

    private void Evaluate(string code, bool asTypeScript)
    {
        if (string.IsNullOrWhiteSpace(code))
        {
            return;
        }

        // Here braces are more likely an object than a block.
        var source = code.AsSpan().Trim() is ['{', .., '}'] && !code.Contains(';') ? $"({code})" : code;
        var parameters = new RunMacroParams(
            Source: source, TypeScript: asTypeScript, Document: run.GetUri(ScriptOptions.File), Context: Context, Runtime: ScriptOptions.RuntimeOf(run));
        var result = ScriptOptions.Interruptibly(stop => MacroMethods.Run.InvokeAsync(new Call(session, stop), parameters));
        history.Append(source.TrimEnd()).Append(source.TrimEnd().EndsWith(';') ? "\n" : ";\n");
        Terminal.Out.Raw(result.Text is null ? "" : result.Text + '\n');
    }
}
