using System.CommandLine;
using System.Runtime.InteropServices;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.Server.Processes;
using Wsd.Server.Proxy;
using Wsd.Server.Proxy.Servers;
using Wsd.Server.Sessions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd proxy</c>.</summary>
internal static class ProxyCommand
{
    private static readonly Argument<string[]> Server = CommonOptions.OneOrMore("SERVER", "After --, the language server's command and its arguments.");
    private static readonly Flag Explain = new("--explain", "Print what the server would be given, and do not start it.");
    private static readonly Option<string> File = CommonOptions.Text("--file", "PATH", "With --explain, the document that the server asks about.");
    private static readonly Option<string[]> Section = CommonOptions.Repeated(
        "--section", "NAME", "A section of the settings to push to the server; may be repeated.");

    public static Verb Create() => new("proxy", "Run another language server, and give it the workspace's settings.",
        ["wsd proxy -- pyright-langserver --stdio", "wsd proxy --section pylsp -- pylsp", "wsd proxy --explain -- rust-analyzer"],
        [Server, Section, Explain, File],
        run => Run(run))
    { ForeignOptionAdvice = "If it is the server's, put -- before the server's command." };

    private static int Run(Invocation run)
    {
        var (command, sections) = (run.All(Server), run.All(Section));
        var mistake = command[0].Length == 0 ? "SERVER must not be empty."
            : Array.Exists(sections, section => section.Length == 0 || SettingKey.IsTooDeep(section))
                ? "--section needs the name of a section, such as 'pylsp'."
            : !run.Has(Explain) && run.Get(File) is not null ? "--file goes with --explain."
            : null;
        if (mistake is not null)
        {
            throw new WsdException(ErrorCode.InvalidParams, mistake);
        }

        var warnings = new Warnings();
        var known = new ServerList(new Disk(), Path.Join(run.Options.UserDataFolder, "User"), warnings.Say).For(command);
        known = known with { Sections = [.. known.Sections.Union(sections)] };
        if (!run.Has(Explain))
        {
            return Serve(run, command, known, warnings);
        }

        var explanation = ProxyExplanation.Of(known, run.Session.View, run.GetUri(File), warnings.Say);
        if (run.WantsJson)
        {
            Messages.Json(explanation);
        }
        else
        {
            ProxyExplanation.Print(explanation);
        }

        return ExitCode.Success;
    }

    private static int Serve(Invocation run, string[] command, KnownServer known, Warnings warnings)
    {
        var (parent, named) = (ProcessWatch.ParentId, run.NamedWorkspace);
        var link = new ProxyLink(warnings.Say);
        using PosixSignalRegistration terminate = StopAt(PosixSignal.SIGTERM), interrupt = StopAt(PosixSignal.SIGINT), hangUp = StopAt(PosixSignal.SIGHUP);
        if (parent is not null)
        {
            link.StopWith(parent.Value);
        }

        using var server = new ChildProcess(command, new(ClientEnvironment.Own));
        return link.Run(Console.OpenStandardInput(), Console.OpenStandardOutput(), server, greeting =>
        {
            if (greeting["processId"] is JsonNumber { Value: >= 1 and <= int.MaxValue } editor && editor.Value != parent)
            {
                link.StopWith((int)editor.Value);
            }

            return new(known, Open(run, named, greeting, warnings), warnings.Say);
        });

        PosixSignalRegistration StopAt(PosixSignal signal) => Signals.On(signal, link.Stop);
    }

    /// <summary>A workspace file that cannot be opened does not keep the server from starting.</summary>
    private static Session Open(Invocation run, OpenOptions? named, JsonValue greeting, Warnings warnings)
    {
        var remoteName = greeting["initializationOptions"]?["remoteName"]?.AsString;
        try
        {
            return run.Open(named ?? EditorWorkspace.FileOf(greeting) ?? EditorWorkspace.FoldersOf(greeting), remoteName, TimeProvider.System);
        }
        catch (WsdException e)
        {
            warnings.Say(e.Message);
            return run.Open(EditorWorkspace.FoldersOf(greeting), remoteName, TimeProvider.System);
        }
    }
}
