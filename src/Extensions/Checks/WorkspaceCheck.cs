using Wsd.Configuration.Checks;
using Wsd.Configuration.Settings;

namespace Wsd.Extensions.Checks;

/// <summary>The whole of <c>wsd check</c>: the checks of settings, with those of tasks, launch configurations, snippets and recommendations.</summary>
public static class WorkspaceCheck
{
    public static CheckReport Run(SettingsView current, IReadOnlyList<string> paths, Policy? policy, CancellationToken cancellation) =>
        Check.Run(current, paths, policy, [TaskChecks.Run, LaunchChecks.Run, SnippetChecks.Run, RecommendationChecks.Run], cancellation);
}
