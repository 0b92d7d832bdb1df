using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Lsp;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>Numbered as LSP's <c>MessageType</c>.</summary>
internal enum Loudness
{
    Error = 1,
    Warning,
    Info,
    Log,
}

/// <summary>Takes what a script says and asks to the client that it runs for. A question that cannot be put is dismissed.</summary>
internal sealed class ScriptWindow(Session session, string name)
{
    // What a script may say in a second. An editor that fell far behind would be dropped, and for no fault of its own.
    private const int MostCharacters = Limits.MiB;
    private const int CharactersPerMessage = 200;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly HashSet<string> shownProgress = [];
    private (long Second, long Said) recent;

    public void Print(Loudness loudness, string text, string? channel = null) =>
        Say("window/logMessage", loudness, channel is null ? text : $"[{channel}] {text}");

    public void Show(Loudness loudness, string text) => Say("window/showMessage", loudness, text);

    /// <returns>The index of the item that was chosen.</returns>
    public async Task<JsonNumber?> ShowMessageAsync(Loudness loudness, string message, List<string> items, CancellationToken cancellation)
    {
        if (items.Count == 0)
        {
            Show(loudness, message);
            return null;
        }

        var actions = JsonArray.Of(items.Select(title => JsonObject.Of(("title", title))));
        var answer =
            await AskAsync("window/showMessageRequest", JsonObject.Of(("type", (int)loudness), ("message", message), ("actions", actions)), cancellation);
        return answer?["title"]?.AsString is { } chosen && items.IndexOf(chosen) is >= 0 and var index ? new(index) : null;
    }

    /// <summary>Any LSP client can choose one of some titles.</summary>
    public async Task<JsonValue?> PickAsync(JsonValue question, CancellationToken cancellation)
    {
        var items = question["items"]!.AsList;
        if (session.Hears(Topic.Prompts))
        {
            return (await AskAsync(Prompts.Pick.Name, question, cancellation))?["picked"] is JsonArray picked
                ? JsonArray.Of(picked.Items.Where(index => index is JsonNumber { Value: >= 0 } number && number.Value < items.Count))
                : null;
        }

        var titles = items.Select(item => string.Join("  ", item["label"]?.AsString, item["description"]?.AsString).TrimEnd()).ToList();
        return items.Count > 0 && await ShowMessageAsync(Loudness.Info, question["title"]?.AsString ?? name, titles, cancellation) is { } one
            ? JsonArray.Of(one)
            : null;
    }

    public async Task<JsonValue?> InputAsync(JsonValue question, CancellationToken cancellation)
    {
        if (!session.Hears(Topic.Prompts))
        {
            Print(Loudness.Warning, $"{name} asked for text, which this client cannot give. It counts as dismissed.");
            return null;
        }

        return (await AskAsync(Prompts.Input.Name, question, cancellation))?["value"] as JsonString;
    }

    /// <param name="value">As in LSP's work-done progress.</param>
    public async Task<JsonValue?> ReportAsync(string token, JsonValue value)
    {
        var kind = value["kind"]?.AsString;
        if (kind == "begin" && session.Features.ShowsProgress
            && await AskBrieflyAsync("window/workDoneProgress/create", JsonObject.Of(("token", token))) is not null)
        {
            lock (gate)
            {
                shownProgress.Add(token);
            }
        }

        lock (gate)
        {
            if (kind == "end" ? shownProgress.Remove(token) : shownProgress.Contains(token))
            {
                if (kind != "report" || HasRoom(0))
                {
                    Notify("$/progress", JsonObject.Of(("token", token), ("value", value)));
                }
            }
            else if ((value["message"] ?? value["title"])?.AsString is { Length: > 0 } text)
            {
                Print(Loudness.Info, text);
            }
        }

        return null;
    }

    /// <summary>Ends the progress that a script which was killed has left showing.</summary>
    public void Clear()
    {
        lock (gate)
        {
            foreach (var token in shownProgress)
            {
                Notify("$/progress", JsonObject.Of(("token", token), ("value", JsonObject.Of(("kind", "end")))));
            }

            shownProgress.Clear();
        }
    }

    /// <summary>Where the client cannot show a document, the log says which it is.</summary>
    public async Task<JsonValue> ShowAsync(JsonValue request)
    {
        var (spelled, isExternal) = (request["uri"]?.AsString ?? "", request["external"]?.IsTruthy == true);
        var (uri, selection) = (ResourceUri.TryParse(spelled), request["selection"]);
        var document = uri is null || isExternal ? null : session.Documents[uri];
        if (!session.Features.ShowsDocuments)
        {
            Print(
                Loudness.Info,
                $"See {(uri is { IsFile: true } ? uri.LocalPath : spelled)}{(selection?["start"]?["line"] is JsonNumber line ? $":{line.Value + 1}" : "")}");
            return false;
        }

        var parameters = JsonObject.Of(
            ("uri", document?.ClientUri ?? spelled),
            ("external", isExternal),
            ("takeFocus", true),
            ("selection", selection is null ? null : new Columns(session, document).ToClient(selection)));
        return (await AskBrieflyAsync("window/showDocument", parameters))?["success"]?.IsTruthy == true;
    }

    private void Say(string method, Loudness loudness, string text)
    {
        lock (gate)
        {
            if (HasRoom(text.Length))
            {
                Notify(method, JsonObject.Of(("type", (int)loudness), ("message", text)));
            }
        }
    }

    private bool HasRoom(int length)
    {
        var second = Environment.TickCount64 / 1000;
        var said = recent.Second == second ? recent.Said : 0;
        recent = (second, said + length + CharactersPerMessage);
        if (session.Peer is not RpcPeer || said < MostCharacters)
        {
            return true;
        }

        // Once in a second.
        if (said < long.MaxValue / 2)
        {
            Notify(
                "window/logMessage",
                JsonObject.Of(("type", (int)Loudness.Warning), ("message", $"{name} prints too much at once, so some of it is left out.")));
        }

        recent.Said = long.MaxValue / 2;
        return false;
    }

    private void Notify(string method, JsonObject parameters) => session.Peer?.Notify(method, $"{parameters}");

    private async Task<JsonValue?> AskBrieflyAsync(string method, JsonValue parameters)
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            return await AskAsync(method, parameters, patience.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <returns>Null if there is nobody to ask, or the client refuses.</returns>
    private async Task<JsonValue?> AskAsync(string method, JsonValue parameters, CancellationToken cancellation)
    {
        try
        {
            return session.Peer is { } peer ? JsoncParser.Parse(await peer.AskAsync(method, $"{parameters}", cancellation)).Root : null;
        }
        catch (ClientErrorException)
        {
            return null;
        }
    }
}
