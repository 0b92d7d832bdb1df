using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Hosting;
using Wsd.Server.Lsp;
using Wsd.Server.Methods;
using static Wsd.Server.Documents.Query;

namespace Wsd.Server.Scripts;

/// <summary>
/// Answers a script: from the method table, or with what only VS Code's API needs. Those <c>script/</c> messages are between two
/// halves of one program, and are no part of the protocol.
/// </summary>
internal sealed class ScriptHandlers(Script script) : IHandlers
{
    // What a dry run can do without doing it. It refuses all other changes.
    private static readonly string[] Rehearsed =
        [
            "wsd/config/update", "wsd/files/write", "wsd/files/mkdir", "wsd/files/copy",
            "wsd/files/move", "wsd/files/delete", "wsd/files/watch", "wsd/files/unwatch",
        ];

    private int busy;

    /// <summary>Whether some message is being answered.</summary>
    public bool IsBusy => busy > 0;

    private bool IsDryRun => script.Caller.Rehearsal is not null;

    /// <summary>Only what waits for a person or for another script lets later messages pass.</summary>
    public bool Mutates(Message message) =>
        message.Method is not ("script/message" or "script/pick" or "script/input" or "script/executeCommand" or "script/activateOther");

    public async Task<string?> RunAsync(Message message, JsonValue? progressToken, Task answered, CancellationToken cancellation)
    {
        Interlocked.Increment(ref busy);
        try
        {
            var call = new Call(script.Session, cancellation) { Caller = script.Caller, Answered = answered };
            return message.Method!.StartsWith("script/", StringComparison.Ordinal)
                ? $"{await RunAsync(call, message.Method["script/".Length..], JsoncParser.Parse(message.Params ?? "{}").Root ?? JsonObject.Empty) ?? new JsonNull()}"
                : await CallAsync(call, message);
        }
        finally
        {
            Interlocked.Decrement(ref busy);
        }
    }

    private static ResourceUri UriOf(JsonValue p) => ResourceUri.Parse(Required<JsonString>(p, "uri").Value);

    private static string Text(JsonValue p, string name) => p[name]?.AsString ?? $"{p[name]}";

    private static ScriptState StateOf(Call call, JsonValue p, bool? isGlobal = null) =>
        new(call.Snapshot, Text(p, "owner"), isGlobal ?? p["isGlobal"]?.IsTruthy == true);

    private async Task<string> CallAsync(Call call, Message message)
    {
        var method = MethodTable.Get(message.Method!);
        return IsDryRun && method.Mutates && !Rehearsed.Contains(method.Name)
            ? throw new WsdException(ErrorCode.Unsupported, $"{method.Name} cannot be tried in a dry run.")
            : ProtocolJson.Write(await Task.Run(() => method.InvokeAsync(call, message.Params ?? "{}")));
    }

    private async Task<JsonValue?> RunAsync(Call call, string name, JsonValue p) => name switch
    {
        "message" => await script.Window.ShowMessageAsync(
            (Loudness)Required<JsonNumber>(p, "type").Value, Text(p, "message"), [.. p["items"]!.Strings], call.Cancellation),
        "pick" => await script.Window.PickAsync(p, call.Cancellation),
        "input" => await script.Window.InputAsync(p, call.Cancellation),
        "progress" => await script.Window.ReportAsync($"{script.Id}/{p["id"]}", p["value"]!),
        "show" => await script.Window.ShowAsync(p),
        "document" => await new ScriptDocuments(call).ReadAsync(UriOf(p)),
        "isDirty" => await new ScriptDocuments(call).IsDirtyAsync(UriOf(p)),
        "save" => await new ScriptDocuments(call).SaveAsync(UriOf(p)),
        "applyEdit" => await new ScriptDocuments(call).ApplyAsync(
            Required<JsonObject>(p, "edit"), p["basis"]!.AsList, reason => script.Window.Print(Loudness.Warning, $"An edit was refused. {reason}")),
        "executeCommand" => JsonObject.Of(("value", await CommandRegistry.RunAsync(call, new(Text(p, "id"), p["args"]!.AsList), isByUser: false))),
        "listen" => ScriptEvents.Of(script).Listen(Text(p, "to")),
        "state" => ReadState(StateOf(call, p)),
        "storage" => JsonObject.Of(
            ("global", StateOf(call, p, isGlobal: true).Folder),
            ("workspace", StateOf(call, p, isGlobal: false).Folder),
            ("log", Path.Join(StateOf(call, p, isGlobal: false).Folder, "logs"))),
        "languages" => JsonArray.Of(call.Installation.Languages.Ids.Select(id => new JsonString(id))),
        "extensions" => HostRequests.List(call),
        "extension" => HostRequests.Describe(call, Text(p, "id")),
        "activateOther" => await HostRequests.ActivateAsync(call, Text(p, "id")),
        _ => Take(call, name, p),
    };

    /// <summary>The messages that have no result.</summary>
    private JsonNull Take(Call call, string name, JsonValue p)
    {
        switch (name)
        {
            case "output":
                script.Window.Print(Enum.Parse<Loudness>(Text(p, "level"), ignoreCase: true), Text(p, "text"), p["channel"]?.AsString);
                break;
            case "error":
                script.Window.Print(Loudness.Error, script.Describe(p));
                break;
            case "unsupported":
                script.Caller.Parts.Find<ExtensionProcess>()?.NoteUnsupported(Text(p, "name"), Text(p, "stack"));
                break;
            case "exit":
                script.ExitCode = (int)Required<JsonNumber>(p, "code").Value;
                script.End($"has ended by itself, with exit code {script.ExitCode}");
                break;
            case "remember" when !IsDryRun:
                StateOf(call, p).Set(Text(p, "key"), p["value"]);
                break;
            case "registerCommand":
                Registrations.Of(call).Add(ScriptCommands.Of(script, Text(p, "id")));
                break;
            case "unregisterCommand":
                Registrations.Of(call).Remove(Text(p, "id"));
                break;
            case "provides":
                ScriptProviders.Of(script).Announce(p["providers"]!.AsList);
                break;
            case "diagnostics":
                ScriptDiagnostics.Of(script).Set($"{p["collection"]}", UriOf(p), p["diagnostics"]!.AsList);
                break;
        }

        return new();
    }

    private JsonObject ReadState(ScriptState state)
    {
        var problems = new List<Problem>();
        var values = state.Read(problems);
        problems.ForEach(problem => script.Window.Print(Loudness.Warning, $"{problem}"));
        return values;
    }
}
