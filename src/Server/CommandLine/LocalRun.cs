using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine.Channels;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary>A workspace as one run of a command opens it, and a session in this process to call methods on.</summary>
internal class LocalRun(Launch launch)
{
    public Launch Launch => launch;

    public ProgramOptions Options => field ??= Launch.ReadOptions(Disk);

    /// <summary>The workspace that <c>--workspace</c> names, if it is given.</summary>
    public OpenOptions? NamedWorkspace => Launch.NamedWorkspace(Disk);

    /// <summary>That, or else the one around the current folder.</summary>
    public OpenOptions Workspace => field ??= NamedWorkspace ?? OpenOptions.Around(Disk, Environment.CurrentDirectory, LocalPath.Home);

    /// <summary>The launch with that workspace named, so that it means the same from any folder.</summary>
    public Launch LaunchInWorkspace => Launch with { Workspace = $"{Workspace.File ?? Workspace.Folders[0].Uri}" };

    public Session Session => field ??= Open(Workspace);

    public Snapshot Snapshot => Session.View.Snapshot;

    private Disk Disk { get; } = new();

    public static ResourceUri UriOf(string path) => new Launch(ClientEnvironment.Own).UriOf(path);

    /// <summary>A path that the user typed, if any.</summary>
    public ResourceUri? Locate(string? path) => path is null ? null : AsInWorkspace(UriOf(path));

    /// <param name="watchWith">The clock to follow the disk with, for a session that lasts.</param>
    public Session Open(OpenOptions workspace, string? remoteName = null, TimeProvider? watchWith = null) =>
        new(new(new(Options.LoadInstallation(), Launch.Apply(workspace), watchWith)), Launch.Client(remoteName)) { Program = Options };

    /// <summary>A way to call methods on a running daemon of this version, or else in this process. It never starts a daemon.</summary>
    /// <param name="watch">Whether a session in this process is to follow the disk, as the daemon's always does.</param>
    public Channel OpenChannel(bool watch = false) =>
        DaemonChannel.TryOpen(LaunchInWorkspace) ?? (Channel)new LocalChannel(watch ? Open(Workspace, watchWith: TimeProvider.System) : Session, watch);

    public TResult Call<TParams, TResult>(Method<TParams, TResult> method, TParams parameters)
        where TParams : class
        where TResult : class => method.Invoke(new(Session, CancellationToken.None), parameters);

    /// <summary>Warns of whatever kept the files behind a resource's settings from being read whole.</summary>
    public void WarnOfProblems(ResourceUri? uri = null) => Messages.Warn(Call(InspectMethods.Problems, new(uri)).Problems);

    /// <summary>The same for the workspace file, trust and profiles. Before a change, this is the last word of a file that it sets aside.</summary>
    public void WarnOfState() => Messages.Warn([.. Snapshot.Problems.Select(FileProblem.Of)]);

    /// <summary>A shell's <c>$PWD</c> keeps the links that the current folder has lost, so two spellings of one place can meet.</summary>
    public ResourceUri AsInWorkspace(ResourceUri uri) => uri.IsFile && Snapshot.Workspace.FolderOf(uri) is null
        && FolderNames.Of(Snapshot).Spell(ResourceUri.FromPath(Disk.RealPath(uri.LocalPath))) is var named && Snapshot.Workspace.FolderOf(named) is not null
            ? named
            : uri;
}
