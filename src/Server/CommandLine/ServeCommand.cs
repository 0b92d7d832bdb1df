using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using Wsd.FileSystem;
using Wsd.Server.Daemon;
using Wsd.Server.Lsp;
using Wsd.Server.Processes;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd serve</c>.</summary>
internal static class ServeCommand
{
    public static readonly Flag Stdio = new("--stdio", "Talk over standard input and output, which is the default.");

    // Node's language client adds this by itself. It says the same in "initialize".
    public static readonly Option<string> ClientProcess = new("--clientProcessId") { Hidden = true };

    public static readonly Option<string[]> Map = CommonOptions.Repeated(
        "--map", "LOCAL=REMOTE", "Translate URIs between the client's name for a folder and its name here; may be repeated.");

    private static readonly Option<string> Socket = Optional(
        "--socket", "PATH", "Be the state folder's daemon, for many clients and workspaces. Without PATH, the socket is in that folder.");
    private static readonly Option<string> Web = Optional(
        "--web", "PORT", "Be the daemon, and serve this workspace to a browser on this machine too. Without PORT, on a free one.");
    private static readonly Flag Detached = new(Starter.DetachedFlag, "Leave the terminal, and exit when idle.") { Hidden = true };

    public static Verb Create() => new("serve", "Serve LSP and wsd's own methods: to one client, or as a daemon.",
        ["wsd serve --stdio", "wsd serve --stdio --workspace team.code-workspace --user-data-dir ~/.config/Code", "wsd serve --socket", "wsd serve --web"],
        [Stdio, Socket, Web, Map, ClientProcess, Detached], run => Run(run));

    /// <summary>Serves one client in this process.</summary>
    public static int OverStdio(Invocation run)
    {
        var parent = ProcessWatch.ParentId;
        var (named, maps) = (run.NamedWorkspace, run.All(Map));
        var map = new UriMap(maps);
        var host = new LanguageServerHost();
        using var log = FileLog.Open(run.Options);
        log.Information("wsd {Version} is serving on stdio", Product.Version);

        // Whatever a library might print must not land in the protocol.
        Console.SetOut(Console.Error);
        Connection? connection = null;
        using var served = connection = new(new StreamTransport(Console.OpenStandardInput(), Console.OpenStandardOutput()), map, host, log, greeting =>
        {
            var session = run.Open(named ?? greeting.Workspace, greeting.RemoteName ?? run.Launch.RemoteName, TimeProvider.System);

            // A client with other paths has other processes too, and its id may be a stranger's here.
            EndWith(maps.Length == 0 && greeting.ProcessId != parent ? greeting.ProcessId : null);
            return session;
        });
        using var terminate = Signals.On(PosixSignal.SIGTERM, () => served.End(ExitCode.Success, "it was asked to terminate"));
        EndWith(parent);
        var code = served.Serve();
        if (served.WasCutShort)
        {
            Messages.Error("The input has ended inside a message. Each needs a Content-Length header, an empty line, and that many bytes.");
        }

        return code;

        void EndWith(int? processId)
        {
            if (processId is > 0 and var id)
            {
                ProcessWatch.OnExit(id, () => connection!.End(ExitCode.Failure, $"process {id} has ended"));
            }
        }
    }

    private static Option<string> Optional(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Arity = ArgumentArity.ZeroOrOne };

    private static int Run(Invocation run)
    {
        if (!run.Has(Socket) && !run.Has(Web))
        {
            Messages.NoteIfTyped("an editor");
            return OverStdio(run);
        }

        return run.Has(Stdio) || run.Has(Map)
            ? throw new WsdException(
                ErrorCode.InvalidParams,
                $"{(run.Has(Stdio) ? Stdio.Name : Map.Name)} is for one client, and does not go with --socket or --web. Give it to 'wsd connect'.")
            : DaemonRun.Run(run, new(run.Has(Socket), run.Get(Socket), run.Has(Web) ? PortOf(run.Get(Web) ?? "0") : null, run.Has(Detached)));
    }

    private static int PortOf(string text) => ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var port)
        ? port
        : throw new WsdException(ErrorCode.InvalidParams, $"--web takes a port from 0 to {ushort.MaxValue}, not '{text}'. It listens on 127.0.0.1 only.");
}
