using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Hosting;
using Wsd.Server.Macros;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Tasks;

namespace Wsd.Server.Commands;

/// <summary>Every command that a client can run. It is put together when asked, from those who have some, so nothing in it can go stale.</summary>
internal static class CommandRegistry
{
    /// <summary>Where an id is there twice, the client's own comes before that of another client of the workspace. Each runs extensions for itself.</summary>
    public static IEnumerable<Command> All(Call call)
    {
        // A confined client could write a macro, and with that do anything.
        var isFree = call.Session.Reach == Reach.Everywhere;
        var sessions = isFree ? call.Session.Shared.Sessions.Where(other => other.Reach == Reach.Everywhere).Prepend(call.Session).Distinct() : [call.Session];
        var declared = (isFree ? call.Installation.Contributions : []).SelectMany(extension => extension.Commands.Select(entry => Declared(extension, entry))).OfType<Command>().DistinctBy(command => command.Id).ToDictionary(command => command.Id);
        var registered = sessions.SelectMany(Registrations.In).SelectMany(each => each.All)
            .Where(command => command.Source != CommandSource.Extension || command == Own(call.Session, command.Id))
            .Select(command => command.Title is null && declared.TryGetValue(command.Id, out var described) ? described with { Run = command.Run } : command);
        return BuiltInCommands.All.Concat(isFree ? MacroCommands.Of(call).Concat(TaskCommands.All) : []).Concat(registered).Concat(declared.Values).DistinctBy(command => command.Id);
    }

    public static ContextLookup ContextOf(Call call, ResourceUri? uri, string? languageId, JsonObject? keys)
    {
        var context = call.View.For(uri, languageId ?? (uri is null ? null : call.View.LanguageOf(uri, call.Documents[uri]?.EditorLanguageId ?? ""))).Context;
        return key => keys?[key] ?? context(key);
    }

    /// <param name="isByUser">As in VS Code, a script can run a command that is not enabled.</param>
    public static async Task<JsonValue?> RunAsync(Call call, Order order, bool isByUser)
    {
        var command = All(call).FirstOrDefault(each => each.Id == order.Id);
        if (command is null)
        {
            await ExtensionHost.FireAsync(call, $"onCommand:{order.Id}").WaitAsync(call.Cancellation);
            await (isByUser ? Task.WhenAll(StartupMacros.SettledAsync(call.Session, call.Cancellation), ActivationEvents.StartupAsync(call)) : Task.CompletedTask);
            command = All(call).FirstOrDefault(each => each.Id == order.Id);
        }

        return command is null ? throw new WsdException(ErrorCode.NotFound, $"There is no command '{order.Id}'.{Wording.DidYouMean(order.Id, All(call).Select(each => each.Id))}")
            : isByUser && command.Enablement?.Holds(ContextOf(call, order.Editor?.Uri, languageId: null, order.Context)) == false
                ? throw new WsdException(ErrorCode.Unavailable, $"'{order.Id}' is enabled only when {command.Enablement.Text}.")
            : call.Caller.Rehearsal is not null && order.Id != BuiltInCommands.SetContext ? throw new WsdException(ErrorCode.Unsupported, $"'{order.Id}' cannot be tried in a dry run.")
            : await command.Run(call, order);
    }

    private static Command? Declared(Contribution extension, JsonValue entry) => entry["command"]?.AsString is not { } id ? null
        : new(id, CommandSource.Extension, (call, order) => ActivateAndRunAsync(call, order, extension))
        {
            Title = (entry["title"]?["value"] ?? entry["title"])?.AsString,
            Category = (entry["category"]?["value"] ?? entry["category"])?.AsString,
            Enablement = ClauseOf(entry["enablement"]?.AsString),
        };

    private static async Task<JsonValue?> ActivateAndRunAsync(Call call, Order order, Contribution extension)
    {
        await ExtensionHost.FireAsync(call, $"onCommand:{order.Id}").WaitAsync(call.Cancellation);
        return Own(call.Session, order.Id) is { } command ? await command.Run(call, order) : throw ExtensionHost.WhyMissing(call, extension, order.Id);
    }

    private static Command? Own(Session session, string id) => Registrations.In(session).Select(each => each.Find(id)).OfType<Command>().FirstOrDefault();

    /// <summary>As in VS Code, one that does not parse is no condition.</summary>
    private static WhenClause? ClauseOf(string? text)
    {
        try
        {
            return text is null ? null : new(text);
        }
        catch (WsdException)
        {
            return null;
        }
    }
}
