using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;

namespace Wsd.Server.Commands;

/// <summary>The commands of <c>wsd</c> itself, apart from those about macros.</summary>
internal static class BuiltInCommands
{
    public const string SetContext = "setContext";

    public static IReadOnlyList<Command> All { get; } =
    [
        Internal(SetContext, (call, args) => ContextMethods.Set.Invoke(
            call, new(args is [JsonString key, ..] ? key.Value : throw Misused(SetContext, "a key and a value"), args.ElementAtOrDefault(1)))),
        Internal(Actions.ApplyEdit, (call, args) => _ = call.Session.Peer?.AskAsync(
            "workspace/applyEdit",
            $"{JsonObject.Of(("edit", args is [JsonObject edit] ? edit : throw Misused(Actions.ApplyEdit, "the arguments that a code action gave")))}",
            CancellationToken.None)),
        new(ScriptCommands.Resume, CommandSource.Wsd, ScriptCommands.ResumeAsync) { IsInternal = true },
        new("vscode.open", CommandSource.Wsd, async (call, order) =>
            await new ScriptWindow(call.Session, order.Id).ShowAsync(
                JsonObject.Of(("uri", order.Args is [JsonString uri, ..] ? uri : throw Misused(order.Id, "a URI")))))
        { IsInternal = true },
        Internal("wsd.workingSets.activate", (call, args) => WorkingSetMethods.Activate.Invoke(call, new([.. args.SelectMany(names => names.Strings)])))
            with { IsInternal = false, Category = "Working Sets", Title = "Show Everything" },
    ];

    public static WsdException Misused(string id, string arguments) => new(ErrorCode.InvalidParams, $"The command {id} takes {arguments}.");

    private static Command Internal(string id, Action<Call, IReadOnlyList<JsonValue>> run) => new(id, CommandSource.Wsd, (call, order) =>
    {
        run(call, order.Args);
        return Task.FromResult<JsonValue?>(null);
    })
    { IsInternal = true };
}
