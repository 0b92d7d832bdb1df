using Wsd.Configuration.Authoring;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Checks;

/// <summary>The whole of <c>wsd check</c>: the checks of settings, with those of tasks, launch configurations, snippets, keybindings and extensions.</summary>
public static class WorkspaceCheck
{
    private static readonly FileCheck[] Further =
        [TaskChecks.Run, LaunchChecks.Run, SnippetChecks.Run, KeybindingChecks.Run, RecommendationChecks.Run, EnablementChecks.Run];

    public static CheckReport Run(
        SettingsView current, IReadOnlyList<string> paths, Policy? policy, Action<int, int>? progressed, CancellationToken cancellation) =>
        Check.Run(current, paths, policy, Further, progressed, cancellation);

    public static IReadOnlyList<Problem> Run(Draft draft) => draft.Check(Further);
}
