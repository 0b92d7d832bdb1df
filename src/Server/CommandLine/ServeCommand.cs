using System.CommandLine;
using System.Runtime.InteropServices;
using Wsd.Server.Lsp;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd serve</c>.</summary>
internal static class ServeCommand
{
    private static readonly Flag Stdio = new("--stdio", "Talk over standard input and output, which is the default.");

    // Node's language client adds this by itself. It says the same in "initialize".
    private static readonly Option<string> ClientProcess = new("--clientProcessId") { Hidden = true };

    public static Verb Create() => new("serve", "Serve LSP and wsd's own methods to one client.",
        ["wsd serve --stdio", "wsd serve --stdio --workspace team.code-workspace --user-data-dir ~/.config/Code"], [Stdio, ClientProcess], run => Run(run));

    private static int Run(Invocation run)
    {
        var parent = ProcessWatch.ParentId;
        var named = run.NamedWorkspace;
        using var log = FileLog.Open(run.Options);
        log.Information("wsd {Version} is serving on stdio", Product.Version);

        // Whatever a library might print must not land in the protocol.
        Console.SetOut(Console.Error);
        using var connection = new Connection(Console.OpenStandardOutput(), log, greeting => run.Open(named ?? greeting.Workspace, greeting.RemoteName, TimeProvider.System));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = true;
            connection.End(ExitCode.Success, "it was asked to terminate");
        });
        if (parent is not null)
        {
            connection.EndWith(parent.Value);
        }

        return connection.Serve(Console.OpenStandardInput());
    }
}
