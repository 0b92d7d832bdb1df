using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.Sessions;

namespace Wsd.Server.CommandLine.Tasks;

/// <summary>What tasks and launch configurations take their variables from.</summary>
internal static class VariableOptions
{
    public static readonly Option<string> Folder = CommonOptions.Text(
        "--folder", "NAME", "The workspace folder whose it is, where several have one of that name.");

    private static readonly Option<string[]> Input = CommonOptions.Repeated("--input", "ID=VALUE", "The value of an input; may be repeated.");

    public static Symbol[] All => [Input, Folder, ScriptOptions.File, ScriptOptions.Selection];

    public static JsonObject InputsOf(Invocation run) => JsonObject.Of(run.All(Input).Select(text => text.Split('=', 2) is [{ Length: > 0 } id, var value]
        ? (id, (JsonValue?)value)
        : throw new WsdException(ErrorCode.InvalidParams, $"--input is written as ID=VALUE, not '{text}'.")));

    /// <summary>A session that puts questions to the terminal, if there is one. Disposing it stops its tasks.</summary>
    public static Session Open(Invocation run)
    {
        var session = run.Open(run.Workspace, run.Launch.RemoteName);
        session.Peer = new TerminalPeer(ownsOutput: false);
        session.Subscribe(new StandardStream(isError: true).IsTerminal && !Console.IsInputRedirected ? [Topic.Prompts] : [], []);
        return session;
    }
}
