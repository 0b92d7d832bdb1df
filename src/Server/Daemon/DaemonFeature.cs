using System.ComponentModel;
using System.Text.Json.Serialization;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Daemon;

internal sealed record DaemonStatus(
    bool Running,
    [property: Description("The version, and after `+` the build.")] string Version,
    int ProcessId,
    [property: Description("How many are connected, not counting the one that asks.")] int Clients,
    [property: Description("One that is open with several profiles or kinds of trust is listed for each.")] IReadOnlyList<OpenWorkspace> Workspaces,
    [property: Description("Resident memory.")] long MemoryBytes,
    string LogPath,
    [property: Description("The path of the socket or named pipe.")] string? Socket = null,
    [property: Description("Folders that inotify watches. Linux only.")] int? Watches = null,
    [property: Description("Open file descriptors. Linux only.")] int? Handles = null);

internal sealed record OpenWorkspace(
    string Name,
    IReadOnlyList<FolderInfo> Folders,
    [property: Description("With none, it is about to be freed.")] int Clients,
    bool Trusted,
    string Profile,
    [property: Description("Whether it is the one that web clients get.")] bool Confined,
    ResourceUri? WorkspaceFile = null)
{
    public static OpenWorkspace Of(Snapshot snapshot, int clients) => new(
        snapshot.Workspace.Name, FolderInfo.ListOf(snapshot.Workspace), clients, snapshot.IsTrusted,
        snapshot.Profile.Name, Confined: snapshot.Options.Boundary is not null, snapshot.Workspace.File);
}

/// <summary>The daemon's part of the protocol.</summary>
internal static class DaemonFeature
{
    private static readonly Method<Nothing, DaemonStatus> Status = new(
        "wsd/daemon/status", "Describes the daemon that this client is connected to.", (call, _) =>
        call.Session.Parts.Find<Hosted>()?.Daemon.Status(isAskedByClient: true)
        ?? throw new WsdException(ErrorCode.NotFound, "This process is not a daemon. Use 'wsd connect' or 'wsd status'."));

    public static Feature All { get; } = new([Status]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(DaemonStatus))]
internal sealed partial class DaemonTypes : JsonSerializerContext;
