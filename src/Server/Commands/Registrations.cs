using System.Collections.Concurrent;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Commands;

/// <summary>The commands that one client or script has registered. They go when it does.</summary>
internal sealed class Registrations(Session session)
{
    private readonly ConcurrentDictionary<string, Command> commands = [];

    public ICollection<Command> All => commands.Values;

    public static Registrations Of(Call call) => call.Caller.Parts.Get(() => new Registrations(call.Session));

    /// <summary>Those of a session's client, and of its scripts.</summary>
    public static IEnumerable<Registrations> In(Session session) =>
        RunningScripts.PartsOf<Registrations>(session).Prepend(session.Parts.Find<Registrations>()).OfType<Registrations>();

    public Command? Find(string id) => commands.GetValueOrDefault(id);

    /// <summary>Another client may have the same id, as two editors with the same startup macro do.</summary>
    public void Add(Command command)
    {
        if (string.IsNullOrWhiteSpace(command.Id))
        {
            throw new WsdException(ErrorCode.InvalidParams, "A command needs an id.");
        }

        if (BuiltInCommands.All.Any(own => own.Id == command.Id)
            || In(session).Any(other => other.Find(command.Id) is not null) || !commands.TryAdd(command.Id, command))
        {
            throw new WsdException(ErrorCode.AlreadyExists, $"The command '{command.Id}' exists already.");
        }
    }

    public void Remove(string id)
    {
        if (!commands.TryRemove(id, out _))
        {
            throw new WsdException(ErrorCode.NotFound, $"This client has not registered '{id}'.");
        }
    }
}
