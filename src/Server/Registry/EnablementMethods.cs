using System.ComponentModel;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Enablement;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.Registry;

internal sealed record SwitchExtensionParams(
    [property: Description("`publisher.name`, or a pattern such as `publisher.*`.")] string Id,
    [property: Description("Whose settings to change: by default the workspace's, and never memory.")] Target? Target = null,
    [property: Description("Picks the folder, for the targets `folder` and `local`.")] ResourceUri? Uri = null);

internal sealed record SwitchExtensionResult(
    bool Changed,
    [property: Description("The settings file.")] ResourceUri Uri,
    [property: Description("Says so if the change has no effect, or takes other extensions with it.")] IReadOnlyList<string>? Warnings = null);

internal sealed record WhyResult(
    string Id,
    bool Installed,
    [property: Description("For one that is not installed, whether it would be.")] bool Enabled,
    string Reason,
    bool Required,
    [property: Description("Every entry that matches it, lowest first.")] IReadOnlyList<ExtensionSource> Sources,
    [property: Description("The disabled dependency that keeps it off.")] string? Dependency = null);

internal sealed record ExtensionSource(
    [property: Description("A `wsd.extensions.*` setting, `recommendations` or `unwantedRecommendations`.")] string List,
    [property: Description("The id or pattern as it is written.")] string Entry,
    Layer Layer,
    bool Local,
    ResourceUri Uri,
    TextRange Range,
    [property: Description("Whether it has the last word of all the entries.")] bool Decides,
    [property: Description("The conditions of its base or override.")] string? Selector = null);

/// <summary>Switching extensions on and off, and explaining which they are.</summary>
internal static class EnablementMethods
{
    public static readonly Method<SwitchExtensionParams, SwitchExtensionResult> Enable = new(
        "wsd/extensions/enable", "Lists an extension as enabled in a settings file, and no longer as disabled.", (call, p) => Switch(call, p, isOn: true))
    { Mutates = true };

    public static readonly Method<SwitchExtensionParams, SwitchExtensionResult> Disable = new(
        "wsd/extensions/disable", "Lists an extension as disabled in a settings file, and no longer as enabled.", (call, p) => Switch(call, p, isOn: false))
    { Mutates = true };

    public static readonly Method<ExtensionParams, WhyResult> Why = new(
        "wsd/extensions/why", "Explains why an extension is enabled or not, with file and line.", (call, p) =>
    {
        var isInstalled = ExtensionMethods.Find(call.Installation, p.Id) is not null;
        if (!isInstalled && !ExtensionIds.IsId(p.Id))
        {
            throw new WsdException(ErrorCode.InvalidParams, ExtensionIds.NotAnId(p.Id));
        }

        var decisions = Decisions.Of(call.Snapshot);
        var (decision, rules) = (decisions[p.Id], decisions.Rules);
        var counted = rules.About(p.Id);
        var sources = rules.Recommendations.Items.Where(item => ExtensionIds.Matches(item.Text, p.Id))
            .Except(counted)
            .Concat(counted)
            .Select(item => new ExtensionSource(
            item.Key, item.Text, item.Layer, item.IsLocal, ResourceUri.FromPath(item.Location.File.Path),
            item.Location.Range, item == decision.Entry, item.Selector));
        return new(decision.Id, isInstalled, decision.IsEnabled, decision.Reason, rules.IsRequired(p.Id), [.. sources], decision.Dependency?.Id);
    });

    private static SwitchExtensionResult Switch(Call call, SwitchExtensionParams p, bool isOn)
    {
        if (!ExtensionIds.IsId(p.Id) && !ExtensionIds.IsPattern(p.Id) && ExtensionMethods.Find(call.Installation, p.Id) is null)
        {
            throw new WsdException(
                ErrorCode.InvalidParams, $"'{p.Id}' is neither an extension's id, which is 'publisher.name', nor a pattern such as 'publisher.*'.");
        }

        var (from, to) = isOn ? (ExtensionRules.DisabledKey, ExtensionRules.EnabledKey) : (ExtensionRules.EnabledKey, ExtensionRules.DisabledKey);
        var outcome = SettingsWriter.Move(call.View, p.Id, from, to, p.Target ?? Target.Workspace, p.Uri);
        return new(
            outcome.Changed,
            ResourceUri.FromPath(outcome.Path!),
            ConfigMethods.OrNull([.. WarningsOf(call.Installation, call.Session.Reload().Snapshot, p.Id, isOn)]));
    }

    private static IEnumerable<string> WarningsOf(Installation before, Snapshot after, string pattern, bool isOn)
    {
        var decisions = Decisions.Of(after);
        var installed = after.Installation.Installed.Select(extension => decisions[extension.ExtensionId])
            .ToLookup(decision => ExtensionIds.Matches(pattern, decision.Id));
        if (!installed.Contains(true))
        {
            yield return ExtensionIds.IsPattern(pattern)
                ? $"No installed extension matches '{pattern}'."
                : ExtensionMethods.NotInstalled(after.Installation, pattern);
        }

        foreach (var decision in installed[true].DefaultIfEmpty(decisions[pattern]))
        {
            if (decision.IsEnabled != isOn)
            {
                yield return $"{decision.Id} stays {(isOn ? "disabled" : "enabled")}. {decision.Reason}";
            }
            else if (!isOn && decisions.Rules.IsRequired(decision.Id))
            {
                yield return $"{decision.Id} is listed in {ExtensionRules.RequiredKey}.";
            }
        }

        foreach (var dependent in installed[false].Where(decision =>
            !decision.IsEnabled && before.Contributions.Any(extension => extension.ExtensionId == decision.Id)))
        {
            yield return $"{dependent.Id} is now disabled too. {dependent.Reason}";
        }
    }
}
