using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary>The terminal in an editor's place: it shows what scripts say, and puts their questions to the user, if there is one.</summary>
/// <param name="ownsOutput">Whether what scripts log is the command's result. If not, it goes to standard error with all else.</param>
internal sealed class TerminalPeer(bool ownsOutput) : IPeer
{
    private static readonly string[] Severities = ["error", "warning", "info", "hint"];

    private readonly Lock asking = new();

    /// <summary>A session for a command that runs scripts. Disposing it stops them.</summary>
    public static Session Open(Invocation run, bool ownsOutput)
    {
        var session = run.Open(run.Workspace, run.Launch.RemoteName, TimeProvider.System);
        session.Peer = new TerminalPeer(ownsOutput);
        session.Subscribe([Topic.Prompts], []);
        Markers.Of(session).Changed += Print;
        return session;
    }

    public void Notify(string method, string parameters)
    {
        if (method is "window/showMessage" or "window/logMessage" && JsoncParser.Parse(parameters).Root is { } message)
        {
            Print((Loudness)((JsonNumber)message["type"]!).Value, message["message"]!.AsString!);
        }
    }

    public Task<string> AskAsync(string method, string parameters, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => $"{Ask(method, JsoncParser.Parse(parameters).Root!) ?? new JsonNull()}", cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation);

    private static void Print(ResourceUri uri, IReadOnlyList<JsonValue> diagnostics)
    {
        foreach (var found in diagnostics)
        {
            var (line, column) = (((JsonNumber)found["range"]!["start"]!["line"]!).Value, ((JsonNumber)found["range"]!["start"]!["character"]!).Value);
            var severity = Severities.ElementAtOrDefault((int)((found["severity"] as JsonNumber)?.Value ?? 1) - 1) ?? Severities[0];
            Terminal.Error.Line($"{Messages.Show(uri)}:{line + 1}:{column + 1}: {severity}: {found["message"]?.AsString}");
        }
    }

    private static List<int>? Choose(string? title, IEnumerable<string> items, bool takesMany)
    {
        var all = items.ToList();
        Terminal.Error.Line(new Styled(title ?? "Choose:", Style.Bold));
        if (Console.IsInputRedirected)
        {
            Messages.Note("There is no terminal to ask, so this is dismissed.");
            return null;
        }

        Terminal.Error.Table([.. all.Select((item, i) => new Styled[] { new($"{i + 1}", Style.Cyan), item })], margin: "  ");
        while (Keyboard.ReadLine(takesMany ? "Numbers, or Enter for none: " : "Number, or Enter for none: ") is { Length: > 0 } answer)
        {
            var picked = answer.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => int.TryParse(word, out var number) ? number - 1 : -1)
                .Distinct()
                .ToList();
            if (picked.TrueForAll(index => index >= 0 && index < all.Count) && (takesMany || picked.Count == 1))
            {
                return picked;
            }
        }

        return null;
    }

    private static JsonObject? Input(InputParams question)
    {
        Messages.Warn(question.Problem is null ? [] : [question.Problem]);
        if (Console.IsInputRedirected)
        {
            Messages.Note($"{question.Prompt ?? "A macro asks for text."} There is no terminal to ask, so this is dismissed.");
            return null;
        }

        var answer = Keyboard.ReadLine(
            $"{question.Prompt}{(question is { Value.Length: > 0, Password: not true } ? $" [{question.Value}]" : "")}: ", isSecret: question.Password == true);
        return JsonObject.Of(("value", JsonString.Of(answer is "" ? question.Value ?? "" : answer)));
    }

    private void Print(Loudness loudness, string text)
    {
        if (loudness == Loudness.Log && ownsOutput)
        {
            Terminal.Out.Raw(text + '\n');
            return;
        }

        Styled label = loudness switch { Loudness.Error => new("error: ", Style.Red), Loudness.Warning => new("warning: ", Style.Yellow), _ => new("") };
        using var lines = Terminal.Error.Batch();
        lines.Add('\n', label, Messages.WithShortPath(text));
    }

    private JsonValue? Ask(string method, JsonValue question)
    {
        lock (asking)
        {
            if (method == Prompts.Input.Name)
            {
                return Input((InputParams)ProtocolJson.ReadParams($"{question}", typeof(InputParams)));
            }

            if (method == Prompts.Pick.Name)
            {
                var items = question["items"]!.AsList.Select(item => $"{item["label"]?.AsString}  {item["description"]?.AsString}".TrimEnd());
                return Choose(question["title"]?.AsString, items, question["canPickMany"]!.IsTruthy) is { } picked
                    ? JsonObject.Of(("picked", JsonArray.Of(picked.Select(index => new JsonNumber(index)))))
                    : null;
            }

            var actions = method == "window/showMessageRequest"
                ? question["actions"]!.AsList
                : throw new ClientErrorException(null, "A command has no editor to do this.");
            return Choose(question["message"]!.AsString, actions.Select(action => action["title"]!.AsString!), takesMany: false) is [var chosen]
                ? actions[chosen]
                : null;
        }
    }
}
