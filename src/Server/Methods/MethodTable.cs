using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.Server.Commands;
using Wsd.Server.Daemon;
using Wsd.Server.Explorer;
using Wsd.Server.Files;
using Wsd.Server.Gallery;
using Wsd.Server.Hosting;
using Wsd.Server.Keys;
using Wsd.Server.Registry;
using Wsd.Server.Reviewing;
using Wsd.Server.Sessions;
using Wsd.Server.Tasks;
using Wsd.Server.Themes;

namespace Wsd.Server.Methods;

/// <summary>Every operation that <c>wsd</c> offers. JSON-RPC, <c>wsd call</c> and the protocol reference all come from here.</summary>
internal static class MethodTable
{
    private static readonly Method<Nothing, JsonValue> Discover = new(
        "rpc.discover", "Describes these methods as an OpenRPC document.", (_, _) => OpenRpc.Describe());

    private static readonly Notification<ConfigChange> ConfigChanged = new(
        "wsd/config/didChange", Topic.Config, "Settings changed, on disk or through this connection.");

    private static readonly Notification<WorkspaceInfo> WorkspaceChanged = new(
        "wsd/workspace/didChange", Topic.Workspace, "The workspace's folders, file, trust or profile changed.");

    private static readonly Feature[] Features =
    [
        FileFeature.All, ReviewFeature.All, ExplorerFeature.All, CommandFeature.All, KeyFeature.All, TaskFeature.All,
        RegistryFeature.All, GalleryFeature.All, HostFeature.All, ThemeFeature.All, DaemonFeature.All,
    ];

    public static IReadOnlyList<Method> Methods { get; } =
    [
        WorkspaceMethods.Info, WorkspaceMethods.AddFolder, WorkspaceMethods.RemoveFolder, WorkspaceMethods.RenameFolder, WorkspaceMethods.Save,
        CheckMethods.Check, CheckMethods.Fix,
        ConfigMethods.Get, ConfigMethods.List, InspectMethods.Inspect, InspectMethods.Problems, ConfigMethods.Update, ChangeMethods.Affects, ChangeMethods.Diff,
        ChangeMethods.Subscribe, ChangeMethods.Unsubscribe,
        EditorMethods.Options, MatchMethods.DetectLanguage, MatchMethods.MatchGlob,
        ContextMethods.Evaluate, ContextMethods.Set, ContextMethods.ResolveVariables, ContextMethods.FormatTemplate,
        TrustMethods.List, TrustMethods.Grant, TrustMethods.Revoke,
        ProfileMethods.List, ProfileMethods.Create, ProfileMethods.Use, ProfileMethods.Delete, ProfileMethods.Import, ProfileMethods.Export,
        .. Features.SelectMany(feature => feature.Methods),
        Discover,
    ];

    public static IReadOnlyList<Notification> Notifications { get; } =
        [ConfigChanged, WorkspaceChanged, .. Features.SelectMany(feature => feature.Notifications)];

    public static IReadOnlyList<ClientRequest> ClientRequests { get; } = [.. Features.SelectMany(feature => feature.ClientRequests)];

    private static Dictionary<string, Method> ByName { get; } = Methods.ToDictionary(method => method.Name);

    public static Method? Find(string name) => ByName.GetValueOrDefault(name);

    public static Method Get(string name) => Find(name) ?? throw new WsdException(ErrorCode.InvalidParams, NoSuchMethod(name));

    public static string NoSuchMethod(string name) => $"There is no method '{name}'.{Wording.DidYouMean(name, Methods.Select(method => method.Name))}";

    /// <summary>The notification that tells a client of an event.</summary>
    public static (string Name, object Params) NotificationOf(SessionEvent happened) => happened switch
    {
        SettingsChanged change => (ConfigChanged.Name, new ConfigChange(change.Keys, change.Version)),
        WorkspaceChanged change => (WorkspaceChanged.Name, WorkspaceInfo.Of(change.View)),
        ExtensionsChanged change => (ExtensionMethods.DidChange.Name, ExtensionsChange.Of(change)),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };
}
