using System.ComponentModel;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Methods;

internal sealed record InspectParams(
    string Key,
    [property: Description(Field.Uri)] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null);

internal sealed record InspectResult(
    [property: Description("The languages for which some block sets the key.")] IReadOnlyList<string> LanguageIds,
    [property: Description("Every place that bears on the key, lowest precedence first.")] IReadOnlyList<Source> Sources,
    [property: Description("The effective value.")] JsonValue? Value = null,
    JsonValue? DefaultValue = null,
    JsonValue? GlobalValue = null,
    [property: Description("With its bases and local file, as are the other layers' values.")] JsonValue? WorkspaceValue = null,
    JsonValue? WorkspaceFolderValue = null,
    JsonValue? DefaultLanguageValue = null,
    JsonValue? GlobalLanguageValue = null,
    JsonValue? WorkspaceLanguageValue = null,
    JsonValue? WorkspaceFolderLanguageValue = null,
    [property: Description("The language that was given or detected.")] string? LanguageId = null,
    [property: Description("The registered setting that the key names or reaches into.")] Registration? Setting = null);

internal enum SourceLayer
{
    Default,
    User,
    Workspace,
    Folder,
    Local,
    Editorconfig,
    Memory,
}

internal sealed record Source(
    SourceLayer Layer,
    [property: Description("The key that `value` belongs to: the one asked for, one inside it, or one above it that is no object.")] string Key,
    JsonValue Value,
    [property: Description("`merged` is one of several that make up an object.")] Outcome Outcome,
    ResourceUri? Uri = null,
    [property: Description("From the key to the end of its value.")] TextRange? Range = null,
    [property: Description("The language block that holds it, such as `[python]`.")] string? Block = null,
    [property: Description("The conditions of its override, base or EditorConfig section.")] string? Selector = null,
    [property: Description("For a base, the entry of `wsd.extends` that names it.")] Place? Via = null,
    [property: Description("Why it does not count.")] IgnoredBecause? Ignored = null,
    [property: Description("The same, as a phrase.")] string? Reason = null,
    [property: Description("The index in `sources` of what replaced it.")] int? OverriddenBy = null)
{
    public static Source Of(Origin origin) => new(
        origin.IsLocal ? SourceLayer.Local : Enum.Parse<SourceLayer>(origin.Layer.ToString(), ignoreCase: true),
        origin.Key,
        origin.Value,
        origin.Outcome,
        Place.Of(origin.Location)?.Uri,
        origin.Location?.Range,
        origin.Block,
        origin.Selector,
        Place.Of(origin.Via),
        origin.Ignored?.Cause,
        origin.Ignored?.Reason,
        origin.OverriddenBy);
}

internal sealed record Place(ResourceUri Uri, TextRange Range)
{
    public static Place? Of(Location? location) => location is null ? null : new(ResourceUri.FromPath(location.File.Path), location.Range);
}

internal sealed record Registration(
    string Key,
    string Scope,
    [property: Description("Whether only a trusted workspace may set it.")] bool Restricted,
    bool Deprecated,
    [property: Description("Its JSON Schema, as it was declared.")] JsonObject Schema,
    string? Description = null,
    [property: Description("The extension that declares it.")] string? ExtensionId = null)
{
    public static Registration? Of(SettingDefinition? setting) => setting is null ? null
        : new(setting.Key, setting.ScopeName, setting.IsRestricted, setting.IsDeprecated, setting.Schema, setting.Description, setting.ExtensionId);
}

internal sealed record ProblemsParams([property: Description("Only the files that this resource's settings come from.")] ResourceUri? Uri = null);

internal sealed record ProblemsResult(IReadOnlyList<FileProblem> Problems);

internal sealed record FileProblem(string Rule, Severity Severity, ResourceUri Uri, TextRange Range, string Message)
{
    public static FileProblem Of(Problem problem) =>
        new(problem.Rule.Id, problem.Severity, ResourceUri.FromPath(problem.Location.File.Path), problem.Location.Range, problem.Message);
}

/// <summary>Why settings are as they are.</summary>
internal static class InspectMethods
{
    public static readonly Method<InspectParams, InspectResult> Inspect = new(
        "wsd/config/inspect", "Gives a key's value in each layer, and the file and line behind each.", (call, p) =>
    {
        var stack = p.Key.Length > 0 ? call.View.For(p.Uri, p.LanguageId) : throw new WsdException(ErrorCode.InvalidParams, "The key is empty.");
        var layers = new Inspection(stack, p.Key);
        var (value, defaults, user, workspace, folder) = (layers.Value, layers.Default, layers.User, layers.Workspace, layers.Folder);
        return new(
            layers.LanguageIds, [.. stack.OriginsOf(p.Key).Select(Source.Of)], value,
            defaults.Plain, user.Plain, workspace.Plain, folder.Plain,
            defaults.Language, user.Language, workspace.Language, folder.Language,
            stack.Resource.LanguageId, Registration.Of(call.Installation.Catalogue.FindOwner(p.Key)));
    });

    public static readonly Method<ProblemsParams, ProblemsResult> Problems = new(
        "wsd/config/problems", "Lists what could not be read: broken, missing and withheld files, and entries that are ignored.", (call, p) =>
    {
        var problems = new List<Problem>(call.Installation.Problems);
        problems.AddRange(call.Snapshot.Problems);
        problems.AddRange(call.View.For(p.Uri).Problems);
        foreach (var folder in p.Uri is null && !call.Snapshot.Workspace.IsSingleFolder ? call.Snapshot.Workspace.Folders : [])
        {
            problems.AddRange(call.View.For(folder.Uri).Problems);
        }

        return new(problems.Count == 0 ? [] : [.. problems.Select(FileProblem.Of).Distinct()]);
    });
}
