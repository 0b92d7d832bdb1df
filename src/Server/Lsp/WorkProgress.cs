using Wsd.Configuration.Jsonc;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Lsp;

/// <summary>LSP's work-done progress for one request: it begins when this is made, and ends when this is disposed.</summary>
internal sealed class WorkProgress : IProgress<Step>, IDisposable
{
    private const string TokenField = "workDoneToken";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly IPeer peer;
    private readonly JsonValue token;
    private readonly TimeProvider time;
    private long? lastReport;
    private int percent;
    private bool hasEnded;

    public WorkProgress(IPeer peer, JsonValue token, string title, TimeProvider time)
    {
        (this.peer, this.token, this.time) = (peer, token, time);
        Send(JsonObject.Of(("kind", "begin"), ("title", title), ("cancellable", true), ("percentage", 0)));
    }

    /// <summary>Params may be a whole file, so they are parsed only if they could have a token.</summary>
    public static JsonValue? TokenOf(Message request) =>
        request is { Id: not null, Params: { } json } && json.Contains(TokenField, StringComparison.Ordinal)
        && JsoncParser.Parse(json).Root?[TokenField] is (JsonString or JsonNumber) and var token ? token : null;

    /// <summary>A step that comes soon after another is left out. LSP wants a percentage that never falls.</summary>
    public void Report(Step value)
    {
        lock (gate)
        {
            if (!hasEnded && (lastReport is not { } last || time.GetElapsedTime(last) >= Pause))
            {
                (lastReport, percent) = (time.GetTimestamp(), Math.Clamp(value.Percent ?? 0, percent, 100));
                Send(JsonObject.Of(("kind", "report"), ("message", value.Message), ("percentage", value.Percent is null ? null : new JsonNumber(percent))));
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            hasEnded = true;
            Send(JsonObject.Of(("kind", "end")));
        }
    }

    private void Send(JsonObject value) => peer.Notify("$/progress", $"{JsonObject.Of(("token", token), ("value", value))}");
}
