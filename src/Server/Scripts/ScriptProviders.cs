using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>The language features that one script provides, and keeping the editor told of them.</summary>
internal sealed class ScriptProviders(Script script) : IDisposable
{
    public const string Formatting = "formatting";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private volatile IReadOnlyList<JsonValue> providers = [];
    private JsonArray formatted = JsonArray.Of();
    private int lastTicket;

    public bool IsEmpty => providers.Count == 0;

    private Session Session => script.Session;

    public static ScriptProviders Of(Script script) => script.Caller.Parts.Get(() => new ScriptProviders(script));

    /// <param name="all">Each has a <c>kind</c>, and the <c>filters</c> of its documents.</param>
    public void Announce(IReadOnlyList<JsonValue> all)
    {
        var hadLenses = Has("codeLens");
        providers = all;
        if (Session.Features.RefreshesLenses && (hadLenses || Has("codeLens")))
        {
            Tell("workspace/codeLens/refresh", JsonObject.Empty);
        }

        var filters = JsonArray.Of(all.Where(provider => provider["kind"]?.AsString == Formatting).SelectMany(provider => provider["filters"]!.AsList));
        if (Session.Features.RegistersFormatting && !JsonValue.AreEqual(filters, formatted))
        {
            var registration = JsonObject.Of(("id", script.Id), ("method", "textDocument/formatting"));
            Register("client/unregisterCapability", "unregisterations", registration, formatted);
            Register(
                "client/registerCapability",
                "registrations",
                registration.With("registerOptions", JsonObject.Of(("documentSelector", filters))),
                formatted = filters);
        }

        void Register(string method, string list, JsonObject registration, JsonArray selector)
        {
            if (selector.Items.Count > 0)
            {
                Tell(method, JsonObject.Of((list, JsonArray.Of(registration))));
            }
        }
    }

    /// <summary>What its providers of a kind answer, in the client's terms. A script that fails or is slow has no answer.</summary>
    public async Task<IReadOnlyList<JsonValue>> AskAsync(string kind, Query query, CancellationToken cancellation)
    {
        if (!Has(kind))
        {
            return [];
        }

        var (columns, ticket) = (new Columns(Session, query.Document), Interlocked.Increment(ref lastTicket));
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            var question = JsonObject.Of(("ticket", ticket), ("kind", kind), ("uri", $"{query.Document.Uri}"), ("params", columns.FromClient(query.Params)));
            return WithCommands(columns.ToClient(await script.AskAsync("script/provide", question, patience.Token))).AsList;
        }
        catch (Exception e) when (e is OperationCanceledException or WsdException)
        {
            script.Notify("script/abandon", JsonObject.Of(("ticket", ticket)));
            cancellation.ThrowIfCancellationRequested();
            script.Window.Print(Loudness.Warning, e is WsdException ? e.Message : $"{script.Name} took more than {Patience.TotalSeconds} s to provide {kind}.");
            return [];
        }
    }

    public void Dispose() => Announce([]);

    private bool Has(string kind) => providers.Any(provider => provider["kind"]?.AsString == kind);

    private void Tell(string method, JsonObject parameters) => _ = Session.Peer?.AskAsync(method, $"{parameters}", CancellationToken.None);

    private JsonValue WithCommands(JsonValue value) => value switch
    {
        JsonObject when value["held"] is { } key =>
            JsonObject.Of(("title", value["title"]), ("command", ScriptCommands.Resume), ("arguments", JsonArray.Of(script.Id, key))),
        JsonObject inner => new JsonObject([.. inner.Properties.Select(property => property with { Value = WithCommands(property.Value) })]),
        JsonArray list => JsonArray.Of(list.Items.Select(WithCommands)),
        _ => value,
    };
}
