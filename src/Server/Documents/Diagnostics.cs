using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Checks;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Documents;

/// <summary>
/// Keeps a client told of what <c>wsd check</c> finds in its open configuration files, and of its <see cref="Markers"/>. One file's change can
/// break another, so all are checked again. Changes that come while that runs are taken together.
/// </summary>
internal sealed class Diagnostics(Func<Session> session, Func<IEnumerable<Query>> documents, Action<JsonObject> publish, Action<Exception> failed) : IDisposable
{
    private readonly Lock gate = new();
    private Dictionary<string, JsonObject> published = [];
    private Task work = Task.CompletedTask;
    private bool isWaiting;
    private volatile bool isDisposed;

    public static JsonObject Of(Query query, Problem problem) => JsonObject.Of(
        ("range", query.Range(problem.Location.Span)),
        ("severity", (int)problem.Severity + 1),
        ("code", problem.Rule.Id),
        ("source", Product.Name),
        ("message", problem.Message),
        ("tags", problem.Rule == Rule.Deprecated ? JsonArray.Of(2) : problem.Rule == Rule.WrongScope ? JsonArray.Of(1) : null));

    public void Refresh()
    {
        lock (gate)
        {
            work = isWaiting ? work : work.ContinueWith(_ => Run(), TaskScheduler.Default);
            isWaiting = true;
        }
    }

    public void Dispose() => isDisposed = true;

    private IEnumerable<JsonObject> Current()
    {
        var (marked, checks) = (
            session().Parts.Find<Markers>()!.ByFile, documents().Where(query => query.Draft is not null).ToDictionary(query => query.Document.Uri));
        foreach (var uri in checks.Keys.Union(marked.Select(file => file.Key)))
        {
            var (query, document) = (checks.GetValueOrDefault(uri), checks.GetValueOrDefault(uri)?.Document ?? session().Documents[uri]);
            var problems = query is null ? [] : WorkspaceCheck.Run(query.Draft!).Select(problem => Of(query, problem));
            yield return JsonObject.Of(
                ("uri", document?.ClientUri ?? $"{uri}"),
                ("version", query?.Document.Version is { } version ? new JsonNumber(version) : null),
                ("diagnostics", JsonArray.Of([.. problems, .. marked[uri].Select(new Columns(session(), document).ToClient)])));
        }
    }

    private void Run()
    {
        lock (gate)
        {
            isWaiting = false;
        }

        try
        {
            var current = isDisposed ? [] : Current().ToDictionary(news => news["uri"]!.AsString!);
            var closed = published.Keys.Except(current.Keys).Select(uri => JsonObject.Of(("uri", uri), ("diagnostics", JsonArray.Of())));
            foreach (var news in current.Where(pair => !JsonValue.AreEqual(pair.Value, published.GetValueOrDefault(pair.Key)))
                .Select(pair => pair.Value)
                .Concat(closed)
                .Where(_ => !isDisposed))
            {
                publish(news);
            }

            published = current;
        }
        catch (Exception e)
        {
            failed(e);
        }
    }
}
