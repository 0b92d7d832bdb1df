using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;

namespace Wsd.Server.Sessions;

/// <summary>What a client can subscribe to.</summary>
internal enum Topic
{
    Config,
    Workspace,
    WorkingSets,
    Prompts,
    Extensions,
    Themes,
    Tasks,
    Proposals,
}

internal abstract record SessionEvent;

internal sealed record SettingsChanged(IReadOnlyList<string> Keys, int Version) : SessionEvent;

internal sealed record ExtensionsChanged(IReadOnlyList<string> Ids, Installation Installation) : SessionEvent;

internal sealed record WorkspaceChanged(SettingsView View) : SessionEvent;
