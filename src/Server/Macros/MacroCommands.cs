using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Documents;
using Wsd.Server.Methods;

namespace Wsd.Server.Macros;

/// <summary>Macros as commands, and as what an editor offers.</summary>
internal static class MacroCommands
{
    public const string Run = "macros.run";
    public const string ActionKind = "refactor.macro";

    private const string Category = "Macros";

    public static IEnumerable<Command> Of(Call call) =>
    [
        new(Run, CommandSource.Wsd, RunAsync) { IsInternal = true },
        new(
            "macros.stop",
            CommandSource.Wsd,
            async (call, order) => (await MacroMethods.Stop.InvokeAsync(call, new StopMacroParams(order.Args is [var id, ..] ? id.AsString : null))).Runs.Count)
        { Category = Category, Title = "Stop All" },
        new("macros.resetContext", CommandSource.Wsd, ResetAsync) { Category = Category, Title = "Reset Persistent Macros" },
        .. new MacroLibrary(call.View).Macros.Select(uri => new Command(
            $"{Run}.{MacroLibrary.NameOf(uri)}", CommandSource.Macro, (call, order) => RunAsync(call, uri, order.Editor))
        { Category = Category, Title = MacroLibrary.NameOf(uri), Macro = uri }),
    ];

    /// <summary>Each macro of the library, when the user asks. They would keep a light bulb on at every line.</summary>
    public static IEnumerable<JsonValue> ActionsAt(Query query) =>
        Actions.IsAutomatic(query) || !Actions.IsWanted(query, ActionKind) ? [] : new MacroLibrary(query.View).Macros.Select(uri =>
        {
            var editor = new ActiveEditor(query.Document.Uri, [query.Document.Lines.RangeOf(query.Span)]);
            var command = CommandFor($"Run macro: {MacroLibrary.NameOf(uri)}", uri.LocalPath, editor.ToJson());
            return query.Client.HasActionLiterals ? JsonObject.Of(("title", command["title"]), ("kind", ActionKind), ("command", command)) : command;
        });

    public static JsonValue LensesAt(Query query)
    {
        var (uri, library) = (query.Document.Uri, new MacroLibrary(query.View));
        var isMacro = MacroLibrary.IsScript(uri)
            && (MacroLibrary.NameOf(uri) + uri.Extension != uri.Name || new MacroOptions(query.Document.Text).IsMarked
                || library.Macros.Contains(uri) || library.StartupMacros.Contains(uri));
        return isMacro ? JsonArray.Of(JsonObject.Of(("range", query.Range(default)), ("command", CommandFor("Run macro", uri.LocalPath)))) : JsonArray.Of();
    }

    /// <summary>The macro that the argument of a key names, if there is one.</summary>
    public static ResourceUri? TryFind(Call call, JsonValue? argument)
    {
        try
        {
            return MacroOf(call, argument?.AsList is [var first, ..] ? first : new JsonNull(), Run);
        }
        catch (WsdException)
        {
            return null;
        }
    }

    private static JsonObject CommandFor(string title, params JsonValue[] arguments) =>
        JsonObject.Of(("title", title), ("command", Run), ("arguments", JsonArray.Of(arguments)));

    private static ResourceUri MacroOf(Call call, JsonValue named, string command) =>
        new MacroLibrary(call.View).Find(
            (named["path"] ?? named).AsString ?? throw BuiltInCommands.Misused(command, "a macro's path"), uri => call.Documents[uri] is not null);

    /// <summary>Takes a path, and then optionally <c>{uri, selections}</c> of the active document.</summary>
    private static Task<JsonValue?> RunAsync(Call call, Order order)
    {
        var given = order.Args is [_, JsonObject editor, ..]
            ? (RunCommandParams)ProtocolJson.ReadParams($"{editor.With("id", Run)}", typeof(RunCommandParams))
            : null;
        return RunAsync(
            call, MacroOf(call, order.Args is [var first, ..] ? first : new JsonNull(), Run), given is null ? order.Editor : new(given.Uri, given.Selections));
    }

    private static async Task<JsonValue?> RunAsync(Call call, ResourceUri macro, ActiveEditor? editor) =>
        (await MacroRuns.Of(call.Session).RunAsync(call, new(macro, Document: editor?.Uri, Selections: editor?.Selections))).Result.Value;

    private static async Task<JsonValue?> ResetAsync(Call call, Order order)
    {
        await MacroMethods.Reset.InvokeAsync(call, new ResetMacroParams(order.Args is [var named, ..] ? MacroOf(call, named, order.Id) : null));
        return null;
    }
}
