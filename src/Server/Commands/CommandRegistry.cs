using System.Runtime.CompilerServices;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.Extensions.Hosting;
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
    private static readonly ConditionalWeakTable<IReadOnlyList<Contribution>, Dictionary<string, Command>> Declarations = [];

    /// <summary>Where an id is there twice, the client's own comes before that of another client of the workspace. Each runs extensions for itself.</summary>
    public static IEnumerable<Command> All(Call call)
    {
        // A confined client could write a macro, and with that do anything.
        var isFree = call.Session.Reach == Reach.Everywhere;
        var sessions = isFree ? call.Session.Shared.Sessions.Where(other => other.Reach == Reach.Everywhere).Prepend(call.Session).Distinct() : [call.Session];
        var declared = DeclaredBy(isFree ? call.Installation.Contributions : []);
        var registered = sessions.SelectMany(Registrations.In).SelectMany(each => each.All)
            .Where(command => command.Source != CommandSource.Extension || command == Own(call.Session, command.Id))
            .Select(command => command.Title is null && declared.TryGetValue(command.Id, out var described)
                ? described with { Run = command.Run, IsOnlyDeclared = false }
                : command);
        return BuiltInCommands.All.Concat(isFree ? MacroCommands.Of(call).Concat(TaskCommands.All) : [])
            .Concat(registered)
            .Concat(declared.Values)
            .DistinctBy(command => command.Id);
    }

    public static ContextLookup ContextOf(Call call, ResourceUri? uri, string? languageId, JsonObject? keys)
    {
        var context = call.View.For(
            uri, languageId ?? (uri is not null && call.Documents[uri] is { } open ? call.View.LanguageOf(uri, open.EditorLanguageId) : null)).Context;
        return key => keys?[key] ?? context(key);
    }

    /// <param name="isByUser">As in VS Code, a script can run a command that is not enabled.</param>
    public static async Task<JsonValue?> RunAsync(Call call, Order order, bool isByUser)
    {
        var command = All(call).FirstOrDefault(each => each.Id == order.Id);
        if (isByUser && command?.Enablement?.Holds(ContextOf(call, order.Editor?.Uri, languageId: null, order.Context)) == false)
        {
            throw new WsdException(ErrorCode.Unavailable, $"'{order.Id}' is enabled only when {command.Enablement.Text}.");
        }

        // As in VS Code, the event comes even if the command is there already, and is not waited for then.
        var activation = ExtensionHost.FireAsync(call, $"onCommand:{order.Id}");
        if (command is null or { IsOnlyDeclared: true })
        {
            command = await AwaitRegistrationAsync(call, order.Id, activation, waitsForStartup: isByUser);
        }

        return call.Caller.Rehearsal is null || order.Id == BuiltInCommands.SetContext
            ? await command.Run(call, order)
            : throw new WsdException(ErrorCode.Unsupported, $"'{order.Id}' cannot be tried in a dry run.");
    }

    /// <summary>Waits for those that a command's event starts, and if they do not register it, for those that start with a client.</summary>
    /// <param name="waitsForStartup">A script cannot, since it may be one of those.</param>
    private static async Task<Command> AwaitRegistrationAsync(Call call, string id, Task activation, bool waitsForStartup)
    {
        await activation.WaitAsync(call.Cancellation);
        if (waitsForStartup && Own(call.Session, id) is null)
        {
            await Task.WhenAll(StartupMacros.SettledAsync(call.Session, call.Cancellation), ActivationEvents.StartupAsync(call));
        }

        var all = All(call).ToList();
        return all.Find(each => each.Id == id)
            ?? throw new WsdException(ErrorCode.NotFound, $"There is no command '{id}'.{Wording.DidYouMean(id, all.Select(each => each.Id))}");
    }

    private static Dictionary<string, Command> DeclaredBy(IReadOnlyList<Contribution> extensions) => Declarations.GetValue(extensions, _ =>
        extensions.SelectMany(extension => extension.Commands.Select(entry => Declared(extension, new(entry))))
            .OfType<Command>()
            .DistinctBy(command => command.Id)
            .ToDictionary(command => command.Id));

    private static Command? Declared(Contribution extension, DeclaredCommand entry) => entry.Id is not { } id ? null
        : new(id, CommandSource.Extension, (call, _) => throw ExtensionHost.WhyMissing(call, extension, id))
        {
            Title = entry.Title,
            Category = entry.Category,
            Enablement = entry.Enablement,
            IsOnlyDeclared = true,
        };

    private static Command? Own(Session session, string id) => Registrations.In(session).Select(each => each.Find(id)).OfType<Command>().FirstOrDefault();
}
