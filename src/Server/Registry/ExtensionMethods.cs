using System.ComponentModel;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Enablement;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Hosting;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Registry;

internal sealed record ExtensionParams([property: Description("`publisher.name`, in any case.")] string Id);

internal sealed record ExtensionInfo(
    string Id,
    string Version,
    [property: Description("Its folder.")] ResourceUri Uri,
    bool Enabled,
    [property: Description("Why it is enabled or not, as a sentence.")] string Reason,
    [property: Description("Whether it lies in one of VS Code's own folders.")] bool FromVsCode,
    [property: Description("Whether its code may run, once the workspace is trusted.")] bool MayRun)
{
    public static ExtensionInfo Of(Contribution extension, Decision decision) => new(
        extension.ExtensionId, extension.Version, ResourceUri.FromPath(extension.Folder),
        decision.IsEnabled, decision.Reason, extension.IsFromVsCode, extension.MayRun);
}

internal sealed record ListExtensionsResult(
    [property: Description("The installed ones, enabled or not, in order of id.")] IReadOnlyList<ExtensionInfo> Extensions,
    [property: Description("The ids that are off, installed or not.")] IReadOnlyList<string> Disabled,
    [property: Description("The ids in `wsd.extensions.required`, without its patterns.")] IReadOnlyList<string> Required,
    [property: Description("Without those that are unwanted.")] IReadOnlyList<string> Recommended,
    IReadOnlyList<string> Unwanted,
    [property: Description("What is broken in manifests and in the files that list extensions.")] IReadOnlyList<FileProblem> Problems);

internal sealed record ExtensionDetails(
    ExtensionInfo Extension,
    [property: Description("How many entries it has of each kind that is read here, such as `settings` or `themes`.")] JsonObject Contributes,
    IReadOnlyList<string> Dependencies,
    [property: Description("Whether it has a `main`.")] bool HasCode,
    string? DisplayName = null,
    string? Description = null,
    [property: Description("The last start of its code, for any client and workspace.")] Activation? Activation = null);

internal sealed record ExtensionsChange(
    [property: Description("Those that were installed, removed, replaced, enabled, disabled or allowed to run.")] IReadOnlyList<string> Ids,
    [property: Description("All that are enabled now.")] IReadOnlyList<string> Enabled)
{
    public static ExtensionsChange Of(ExtensionsChanged change) =>
        new(change.Ids, [.. change.Installation.Contributions.Select(extension => extension.ExtensionId).Order(StringComparer.OrdinalIgnoreCase)]);
}

/// <summary>The installed extensions.</summary>
internal static class ExtensionMethods
{
    public static readonly Notification<ExtensionsChange> DidChange = new(
        "wsd/extensions/didChange", Topic.Extensions, "The installed extensions changed, or which of them are enabled.");

    public static readonly Method<Nothing, ListExtensionsResult> List = new(
        "wsd/extensions/list", "Lists the installed extensions, and those that the workspace asks for.", (call, _) =>
    {
        var decisions = Decisions.Of(call.Snapshot);
        var (rules, advice) = (decisions.Rules, decisions.Rules.Recommendations);
        return new(
            [.. call.Installation.Installed.Select(extension => ExtensionInfo.Of(extension, decisions[extension.ExtensionId]))],
            [.. decisions.Off], [.. rules.Required], [.. advice.Wanted], [.. advice.Unwanted],
            [.. call.Installation.Problems.Concat(rules.Problems).Concat(advice.Problems).Select(FileProblem.Of)]);
    });

    public static readonly Method<ExtensionParams, ExtensionDetails> Info = new("wsd/extensions/info", "Describes one installed extension.", (call, p) =>
    {
        var extension = Find(call.Installation, p.Id) ?? throw new WsdException(ErrorCode.NotFound, NotInstalled(call.Installation, p.Id));
        var manifest = extension.Localized;
        return new(
            ExtensionInfo.Of(extension, Decisions.Of(call.Snapshot)[p.Id]), CountsOf(extension), extension.Dependencies,
            manifest["main"] is JsonString,
            manifest["displayName"]?.AsString,
            manifest["description"]?.AsString,
            Activation.Last(call.Installation, new(extension)));
    });

    private static readonly string[] Lists = ["languages", "commands", "keybindings", "snippets", "themes", "colors", "problemMatchers"];

    public static Contribution? Find(Installation installation, string id) =>
        installation.Installed.FirstOrDefault(extension => extension.ExtensionId.Equals(id, StringComparison.OrdinalIgnoreCase));

    public static string NotInstalled(Installation installation, string id) =>
        $"'{id}' is not installed.{Wording.DidYouMean(id, installation.Installed.Select(extension => extension.ExtensionId))}";

    private static JsonObject CountsOf(Contribution extension) => JsonObject.Of(
    [
        ("settings", extension.Settings.All.Count),
        ("defaults", extension.Defaults.Properties.Count),
        .. Lists.Select(name => (name, (JsonValue?)extension.Contributed(name).Count)),
        ("menus", extension.Contributed("menus").OfType<JsonObject>().SelectMany(menus => menus.Properties).Sum(menu => menu.Value.AsList.Count)),
    ]);
}
