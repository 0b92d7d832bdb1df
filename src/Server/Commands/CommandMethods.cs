using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Keybindings;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Explorer;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Commands;

internal sealed record ListCommandsParams(
    [property: Description("Ranks them as quick open does, by `Category: Title` or else by id.")] string? Query = null,
    [property: Description(CommandMethods.ContextField)] JsonObject? Context = null,
    [property: Description(CommandMethods.DocumentField)] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null,
    [property: Description("Also lists those that are not enabled, that a `commandPalette` menu hides, or that need arguments.")] bool? All = null,
    int? MaxResults = null);

internal sealed record CommandInfo(
    string Id,
    CommandSource Source,
    bool Enabled,
    [property: Description("The keys that run it in this context, best first.")] IReadOnlyList<string> Keys,
    string? Title = null,
    string? Category = null,
    string? Enablement = null);

internal sealed record ListCommandsResult(IReadOnlyList<CommandInfo> Commands);

internal sealed record RunCommandParams(
    string Id,
    IReadOnlyList<JsonValue>? Args = null,
    [property: Description(CommandMethods.ContextField)] JsonObject? Context = null,
    [property: Description(CommandMethods.DocumentField)] ResourceUri? Uri = null,
    [property: Description(CommandMethods.SelectionsField)] IReadOnlyList<TextRange>? Selections = null);

internal sealed record CommandResult([property: Description("Absent if undefined.")] JsonValue? Value = null);

internal sealed record RegisterCommandParams(
    string Id,
    string? Title = null,
    string? Category = null,
    [property: Description("A when-clause.")] string? Enablement = null);

internal sealed record CommandParams(string Id);

/// <summary>Listing, running and offering commands.</summary>
internal static class CommandMethods
{
    public const string ContextField = "Context keys for this call, over the connection's.";
    public const string DocumentField = "The active document.";
    public const string SelectionsField = "What is selected in it.";

    public static readonly ClientRequest<RunCommandParams, CommandResult> Invoke = new(
        "wsd/commands/invoke", "Runs a command in the client that registered it.");

    public static readonly AsyncMethod<ListCommandsParams, ListCommandsResult> List = new(
        "wsd/commands/list", "Lists the commands for a context, as a palette shows them.", async (call, p) =>
    {
        await StartupMacros.SettledAsync(call.Session, call.Cancellation);
        var (context, query) = (CommandRegistry.ContextOf(call, p.Uri, p.LanguageId, p.Context), new FuzzyQuery(p.Query ?? ""));
        var (keymap, menus) = (Keymap.Of(call.View), Menus.Of(call.Installation));
        var macroKeys = new Lazy<ILookup<ResourceUri?, Shortcut>>(() =>
            keymap.ShortcutsOf(MacroCommands.Run, context).ToLookup(shortcut => MacroCommands.TryFind(call, shortcut.Args)));
        var ranked = CommandRegistry.All(call)
            .Select(command => (Command: command, IsEnabled: command.Enablement?.Holds(context) != false, Score: ScoreOf(query, command)))
            .Where(each => each.Score >= 0 && (p.All == true || (each.IsEnabled && !each.Command.IsInternal && menus.PaletteShows(each.Command.Id, context))))
            .OrderByDescending(each => each.Score).ThenBy(each => each.Command.Label, StringComparer.OrdinalIgnoreCase).Take(FindMethods.LimitOf(p.MaxResults));
        return new(
        [
            .. ranked.Select(each => new CommandInfo(
                each.Command.Id,
                each.Command.Source,
                each.IsEnabled,
                KeysOf(each.Command),
                each.Command.Title,
                each.Command.Category,
                each.Command.Enablement?.Text)),
        ]);

        // A key for a macro of the library is bound to macros.run, with its path.
        List<string> KeysOf(Command command) =>
            [
                .. keymap.ShortcutsOf(command.Id, context)
                    .Concat(command.Macro is null ? [] : macroKeys.Value[command.Macro])
                    .Select(shortcut => shortcut.Keys)
                    .Distinct(),
            ];
    });

    public static readonly AsyncMethod<RunCommandParams, CommandResult> Run = new("wsd/commands/run", "Runs a command, wherever it lives.", async (call, p) =>
        new(await CommandRegistry.RunAsync(
            call, new(p.Id, p.Args ?? [], p.Uri is null ? null : new(p.Uri, p.Selections)) { Context = p.Context }, isByUser: true)))
    { Mutates = true, RunsAside = true };

    public static readonly Method<RegisterCommandParams, Nothing> Register = new(
        "wsd/commands/register", "Offers a command, which this client then runs for all of the workspace's.", (call, p) =>
    {
        var peer = call.Caller.Peer ?? throw new WsdException(ErrorCode.Unsupported, "This needs a client that stays connected, and a command is none.");
        Registrations.Of(call).Add(new(p.Id, CommandSource.Client, (caller, order) => InvokeAsync(peer, order, caller.Cancellation))
        {
            Title = p.Title,
            Category = p.Category,
            Enablement = p.Enablement is null ? null : new(p.Enablement),
        });
        return new();
    })
    { Mutates = true };

    public static readonly Method<CommandParams, Nothing> Unregister = new(
        "wsd/commands/unregister", "Takes back a command that this client registered.", (call, p) =>
    {
        Registrations.Of(call).Remove(p.Id);
        return new();
    })
    { Mutates = true };

    /// <summary>Whatever matches by its label comes before what matches only by its id.</summary>
    private static long ScoreOf(FuzzyQuery query, Command command) =>
        query.Score(command.Category is null ? "" : $"{command.Category}: ", command.Title ?? command.Id) is >= 0 and var score
            ? score + (long)int.MaxValue
            : query.Score("", command.Id);

    private static async Task<JsonValue?> InvokeAsync(IPeer client, Order order, CancellationToken cancellation)
    {
        try
        {
            return (await Invoke.AskAsync(client, new(order.Id, order.Args, Context: null, order.Editor?.Uri, order.Editor?.Selections), cancellation)).Value;
        }
        catch (ClientErrorException e)
        {
            throw new WsdException(ErrorCode.ScriptFailed, $"'{order.Id}' failed in its client: {e.Message}", e);
        }
    }
}
