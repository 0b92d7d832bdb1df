using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Commands;
using Wsd.Server.Hosting;
using Wsd.Server.Methods;

namespace Wsd.Server.Scripts;

/// <summary>Commands that run in a script.</summary>
internal static class ScriptCommands
{
    /// <summary>Runs what a script offered to the editor, in a lens or an action. The arguments stay in the script, since they need not be JSON.</summary>
    public const string Resume = "wsd.resume";

    public static Command Of(Script script, string id) =>
        new(id, script.Caller.Parts.Find<ExtensionProcess>() is null ? CommandSource.Macro : CommandSource.Extension, async (call, order) =>
            (await script.AskAsync(
                "script/command",
                JsonObject.Of(("id", id), ("args", new JsonArray(order.Args)), ("editor", order.Editor?.ToJson())),
                call.Cancellation))["value"]);

    public static async Task<JsonValue?> ResumeAsync(Call call, Order order) =>
        order.Args is [JsonString owner, var key] && RunningScripts.Of(call.Session).All.FirstOrDefault(script => script.Id == owner.Value) is { } found
            ? (await found.AskAsync("script/resume", JsonObject.Of(("key", key)), call.Cancellation))["value"]
            : throw new WsdException(ErrorCode.NotFound, "The macro or extension that offered this has ended.");
}
