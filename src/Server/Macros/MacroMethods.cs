using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;

namespace Wsd.Server.Macros;

internal sealed record MacroInfo(
    ResourceUri Uri,
    string Name,
    [property: Description("Its `// @macro:` options.")] IReadOnlyList<string> Options,
    bool Startup);

internal sealed record MacrosResult(IReadOnlyList<MacroInfo> Macros);

internal sealed record RunMacroParams(
    [property: Description("The macro's file. If it is open, the editor's text is run.")] ResourceUri? Uri = null,
    [property: Description("The code to run instead.")] string? Source = null,
    [property: Description("By default the file's name says.")] bool? TypeScript = null,
    [property: Description(CommandMethods.DocumentField + " By default, the last that the client opened or changed.")] ResourceUri? Document = null,
    [property: Description(CommandMethods.SelectionsField)] IReadOnlyList<TextRange>? Selections = null,
    [property: Description("Seconds after which it is stopped.")] double? Timeout = null,
    [property: Description("Gives `diff` in place of changing files.")] bool? DryRun = null,
    [property: Description("Runs with the same name share all that they declare, as in a REPL.")] string? Context = null,
    [property: Description("Overrules `wsd.scripts.runtime`.")] Engine? Runtime = null);

internal sealed record RunMacroResult(
    [property: Description("The run's.")] string Id,
    [property: Description("Whether it lives on until it is stopped.")] bool Retained,
    [property: Description("That of its last statement. Absent if undefined.")] JsonValue? Value = null,
    [property: Description("With a `context`, the value for people to read.")] string? Text = null,
    string? Diff = null,
    [property: Description("The checkpoint of its changes, if it made any.")] string? Checkpoint = null);

internal sealed record RunInfo(
    string Id,
    Engine Runtime,
    bool Retained,
    [property: Description("That of the `wsd` that runs it.")] int ProcessId,
    [property: Description("Milliseconds since 1970.")] long Started,
    ResourceUri? Uri = null);

internal sealed record RunsResult(IReadOnlyList<RunInfo> Runs);

internal sealed record StopMacroParams(
    [property: Description("A run's id, or a macro's name.")] string? Id = null,
    [property: Description("A macro. With neither, all runs are stopped.")] ResourceUri? Uri = null);

internal sealed record ResetMacroParams(
    [property: Description("A persistent macro.")] ResourceUri? Uri = null,
    [property: Description("A context. With neither, all are reset.")] string? Context = null);

internal sealed record CreateMacroParams(ResourceUri Uri, [property: Description("`hello` unless given.")] string? Template = null);

internal sealed record CreateMacroResult([property: Description("The macro, and the typings that were missing beside it.")] IReadOnlyList<ResourceUri> Uris);

/// <summary>Listing, running and stopping macros.</summary>
internal static class MacroMethods
{
    public static readonly Method<Nothing, MacrosResult> List = new("wsd/macros/list", "Lists the macros of the library, and the startup macros.", (call, _) =>
    {
        var library = new MacroLibrary(call.View);
        var startup = library.StartupMacros;
        return new([.. library.Macros.Union(startup).Select(uri => new MacroInfo(uri, MacroLibrary.NameOf(uri), OptionsOf(call, uri), startup.Contains(uri)))]);
    });

    public static readonly AsyncMethod<RunMacroParams, RunMacroResult> Run = new(
        "wsd/macros/run",
        "Runs a macro. One that comes with the workspace needs trust. Cancelling stops it.",
        async (call, p) => (await MacroRuns.Of(call.Session).RunAsync(call, p)).Result)
    { Mutates = true, RunsAside = true };

    public static readonly Method<Nothing, RunsResult> Running = new(
        "wsd/macros/running", "Lists the macros that run for this workspace, in any `wsd` process.", (call, _) => new(RunsOf(call)));

    public static readonly AsyncMethod<StopMacroParams, RunsResult> Stop = new(
        "wsd/macros/stop", "Stops runs, in any `wsd` process: by their token, and then by ending their process.", async (call, p) =>
    {
        var chosen = RunsOf(call).FindAll(run => (p.Id is null || p.Id == run.Id
            || (run.Uri is { } uri && (p.Id == MacroLibrary.NameOf(uri) || p.Id == uri.Name)))
            && p.Uri?.Equals(run.Uri) != false);
        var own = MacroRuns.Of(call.Session).All.ToDictionary(run => run.Info.Id);
        await Task.WhenAll(chosen.Select(run => own.GetValueOrDefault(run.Id)?.StopAsync() ?? new RunFiles(call.Snapshot).StopAsync(run, call.Cancellation)));
        return chosen.Count > 0 || p is { Id: null, Uri: null }
            ? new(chosen)
            : throw new WsdException(ErrorCode.NotFound, $"{p.Id ?? p.Uri!.LocalPath} is not running.");
    })
    { Mutates = true, RunsAside = true };

    public static readonly AsyncMethod<ResetMacroParams, Nothing> Reset = new(
        "wsd/macros/reset", "Forgets the globals of this client's persistent macros or contexts.", async (call, p) =>
    {
        await MacroRuns.Of(call.Session).ResetAsync(key => (p.Context ?? p.Uri?.LocalPath ?? key) == key);
        return new();
    })
    { Mutates = true };

    public static readonly Method<CreateMacroParams, CreateMacroResult> Create = new(
        "wsd/macros/create",
        "Writes a new macro from a template, with typings for the editor.",
        (call, p) => new(MacroTemplates.Create(call.Installation.Disk, p.Uri, p.Template ?? "hello")))
    { Mutates = true };

    private static List<RunInfo> RunsOf(Call call) =>
        [.. new RunFiles(call.Snapshot).List().UnionBy(MacroRuns.Of(call.Session).All.Select(run => run.Info), run => run.Id)];

    private static IReadOnlyList<string> OptionsOf(Call call, ResourceUri uri)
    {
        try
        {
            return new MacroOptions(Macro.Read(call, uri)).Names;
        }
        catch (WsdException)
        {
            // Running it says what is wrong.
            return [];
        }
    }
}
