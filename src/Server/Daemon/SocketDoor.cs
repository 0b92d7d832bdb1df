using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.Server.Lsp;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>The way in for the user's own programs: <c>wsd</c>'s commands, which shake hands first, and plain LSP clients, which do not.</summary>
internal sealed class SocketDoor : IDisposable
{
    private readonly DaemonHost daemon;
    private readonly DaemonFolder folder;
    private readonly Launch own;
    private readonly IListener listener;
    private readonly Accepting accepting;

    /// <param name="folder">The caller owns it.</param>
    /// <param name="own">How the daemon was started, which stands in for a client that does not say.</param>
    public SocketDoor(DaemonHost daemon, DaemonFolder folder, Launch own, string? path)
    {
        (this.daemon, this.folder, this.own) = (daemon, folder, own);
        listener = OperatingSystem.IsWindows() ? new PipeListener(path) : new SocketListener(folder, path is null ? null : own.UriOf(path).LocalPath);
        daemon.Socket = listener.Address;
        accepting = new(listener.AcceptAsync, Serve, daemon.Log);
        folder.Publish(listener.Address);
    }

    public void Dispose()
    {
        accepting.Dispose();
        listener.Dispose();
        folder.Withdraw();
    }

    private static void Answer(Stream client, string text, ErrorCode? code = null) => Handshake.Write(client, [Product.Build, $"{code}", text]);

    private void Serve(Stream client)
    {
        var first = client.ReadByte();
        if (first == Handshake.Mark)
        {
            ServeCommand(client, Handshake.Read(client));
        }
        else if (first > 0)
        {
            daemon.Serve(new StreamTransport(new FrameReader(client, (byte)first), client), UriMap.None, OpenPlain);
        }
    }

    private void ServeCommand(Stream client, string[] words)
    {
        try
        {
            switch (words)
            {
                case [_, Handshake.ForStatus, ..]:
                    Answer(client, ProtocolJson.Write(daemon.Status(isAskedByClient: false)));
                    break;
                case [_, Handshake.ForStop, ..]:
                    Answer(client, "");
                    daemon.Stop("it was asked to stop");

                    // The line stays open until the process is gone, which is what the other end waits for.
                    client.ReadByte();
                    break;
                case [var build, var purpose, .. var rest] when build == Product.Build && Handshake.LaunchOf(rest) is { } launch:
                    ServeSession(client, launch, isEditor: purpose == Handshake.ForEditor);
                    break;
                default:
                    throw new WsdException(ErrorCode.UnsupportedVersion, $"The daemon is wsd {Product.Build}.");
            }
        }
        catch (WsdException e)
        {
            Answer(client, e.Message, e.Code);
        }
    }

    private void ServeSession(Stream client, Launch launch, bool isEditor)
    {
        var disk = new Disk();
        var (program, named, map) = (launch.ReadOptions(disk), launch.NamedWorkspace(disk), new UriMap(launch.Maps));
        var state = launch.Client(isEditor ? launch.RemoteName : null);
        daemon.Serve(
            new StreamTransport(client, client) { Farewell = isEditor ? Handshake.Farewell : null },
            map,
            greeting => daemon.Open(program, launch.Apply(named ?? greeting.Workspace), state with { RemoteName = greeting.RemoteName ?? state.RemoteName }),
            admitted: () => Answer(client, ""));
    }

    /// <summary>The daemon's <c>--workspace</c> is for a client that names none, and its <c>--trust</c> is then for that workspace alone.</summary>
    private Session OpenPlain(Greeting greeting)
    {
        var named = own.NamedWorkspace(new());
        var workspace = greeting.Workspace == OpenOptions.Nothing ? named ?? greeting.Workspace : greeting.Workspace;
        var isTrusted = own.Trust
            && (named is null
                || (Equals(named.File, workspace.File) && named.Folders.Select(each => each.Uri).SequenceEqual(workspace.Folders.Select(each => each.Uri))));
        return daemon.Open(daemon.Options, own.Apply(workspace) with { Trust = isTrusted }, own.Client(greeting.RemoteName ?? own.RemoteName));
    }
}
