using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Variables;
using Wsd.Extensions.Tasks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Methods;

namespace Wsd.Server.Tasks;

internal sealed record LaunchInfo(
    string Name,
    bool IsCompound,
    Scope Scope,
    ResourceUri Uri,
    TextRange Range,
    [property: Description(TaskMethods.OwnerField)] string? Folder = null,
    string? Type = null,
    string? Request = null);

internal sealed record ListLaunchResult(
    IReadOnlyList<LaunchInfo> Configurations,
    [property: Description(TaskMethods.ProblemsField)] IReadOnlyList<FileProblem> Problems);

internal sealed record ResolveLaunchParams(
    string Name,
    [property: Description(TaskMethods.FolderField)] string? Folder = null,
    [property: Description(TaskMethods.InputsField)] JsonObject? Inputs = null,
    [property: Description(CommandMethods.DocumentField)] ResourceUri? Uri = null,
    [property: Description(CommandMethods.SelectionsField)] IReadOnlyList<TextRange>? Selections = null);

internal sealed record ResolveLaunchResult(
    [property: Description("The configuration, or those of the compound. Each is the arguments of a debug adapter's `launch` or `attach`.")]
    IReadOnlyList<JsonValue> Configurations,
    [property: Description("The `${command:…}` that are left for the client to answer.")] IReadOnlyList<Unresolved> Unresolved,
    IReadOnlyList<string> Warnings,
    [property: Description("A compound's own properties, such as `preLaunchTask` and `stopAll`.")] JsonValue? Compound = null);

/// <summary>Launch configurations, for a client that speaks to debug adapters.</summary>
internal static class LaunchMethods
{
    public static readonly Method<Nothing, ListLaunchResult> List = new("wsd/launch/list", "Lists the launch configurations and compounds.", (call, _) =>
    {
        var launches = new LaunchList(call.View);
        return new([.. launches.All.Select(InfoOf)], [.. launches.Problems.Select(FileProblem.Of)]);
    });

    public static readonly AsyncMethod<ResolveLaunchParams, ResolveLaunchResult> Resolve = new(
        "wsd/launch/resolve",
        "Gives a launch configuration or a compound with its block for the system and its variables applied. It starts no debugger and no task.",
        async (call, p) =>
    {
        var launches = new LaunchList(call.View);
        var questions = new Questions(call, new(p.Uri, p.Selections)) { RunsCommands = call.Snapshot.IsTrusted };
        var resolved = await launches.ResolveAsync(launches.Find(p.Name, p.Folder), questions.For(new(call.View), launches.Sections, p.Inputs));
        return new(resolved.Configurations, resolved.Unresolved, resolved.Warnings, resolved.Compound);
    })
    { Mutates = true, RunsAside = true };

    private static LaunchInfo InfoOf(LaunchEntry entry) => new(
        entry.Name, entry.IsCompound, entry.Section.Scope, ResourceUri.FromPath(entry.Section.File.Path), entry.Section.File.At(entry.Json.Span).Range,
        entry.Section.FolderName, entry.Json["type"]?.AsString, entry.Json["request"]?.AsString);
}
