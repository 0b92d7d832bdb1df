using System.Collections.Concurrent;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Hosting;

/// <summary>Fires the activation events that come of a client's start, its folders and its documents.</summary>
internal sealed class ActivationEvents(Session session)
{
    private const string Contains = "workspaceContains:";

    // VS Code gives up after as long.
    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(7);

    private readonly ConcurrentDictionary<string, Task> searches = [];
    private volatile Task languages = Task.CompletedTask;

    private bool HasExtensions => session.View.Snapshot.Installation.Contributions.Count > 0;

    public static void Follow(Session session)
    {
        if (session.Reach == Reach.Everywhere)
        {
            var events = Of(session);
            session.Changed += () => Task.Run(events.Review);
            session.DocumentChanged += events.Hear;
            if (events.HasExtensions)
            {
                _ = Task.Run(events.Review);
            }
        }
    }

    /// <summary>Waits a while for the extensions of the open documents' languages, so that a first request finds them.</summary>
    public static Task SettledAsync(Session session, CancellationToken cancellation) =>
        session.Parts.Find<ActivationEvents>()?.languages.WaitAsync(cancellation) ?? Task.CompletedTask;

    /// <summary>The same for those that start with a client. A command has them started only if it needs to.</summary>
    public static Task StartupAsync(Call call) => AwhileAsync(Of(call.Session).StartAsync(call)).WaitAsync(call.Cancellation);

    private static ActivationEvents Of(Session session) => session.Parts.Get(() => new ActivationEvents(session));

    private static async Task AwhileAsync(Task task) => await task.WaitAsync(ExtensionHost.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static async Task SearchAsync(Call call, string activationEvent)
    {
        var pattern = activationEvent[Contains.Length..];
        using var patience = new CancellationTokenSource(SearchTime);
        try
        {
            var isThere = pattern.AsSpan().ContainsAny('*', '?')
                ? FindMethods.Find.Invoke(call with { Cancellation = patience.Token }, new FindParams(pattern, MaxResults: 1) { Sets = [] }).Uris.Count > 0
                : call.Snapshot.Workspace.Folders.Any(folder => folder.Uri.IsFile && Path.Exists(Path.Join(folder.Uri.LocalPath, pattern)));
            await (isThere ? ExtensionHost.FireAsync(call, activationEvent) : Task.CompletedTask);
        }
        catch (Exception e) when (e is OperationCanceledException or WsdException)
        {
            // What cannot be found is not there.
        }
    }

    private void Review()
    {
        session.Parts.Find<ExtensionHost>()?.Review();
        if (HasExtensions)
        {
            _ = StartAsync(new(session, CancellationToken.None));
            foreach (var document in session.Documents.All)
            {
                _ = OpenedAsync(document);
            }
        }
    }

    private void Hear(DocumentEvent change)
    {
        if (change.Kind == "open" && HasExtensions)
        {
            languages = Task.WhenAll(languages, OpenedAsync(change.Document));
        }
    }

    private async Task StartAsync(Call call)
    {
        var folders = string.Join('\n', call.Snapshot.Workspace.Folders.Select(folder => folder.Uri));
        var wanted = ExtensionHost.CodeOf(call.View).All
            .Where(code => code.Refusal(call.View) is null)
            .SelectMany(code => code.Events)
            .Where(each => each.StartsWith(Contains, StringComparison.Ordinal));
        await AwhileAsync(Task.WhenAll(
        [
            ExtensionHost.FireAsync(call, "*"),
            .. wanted.Select(each => searches.GetOrAdd($"{each}\n{folders}", _ => Task.Run(() => SearchAsync(call, each)))),
        ]));
        await ExtensionHost.FireAsync(call, "onStartupFinished");
    }

    private Task OpenedAsync(TextDocument document)
    {
        var call = new Call(session, CancellationToken.None);
        var language = call.View.LanguageOf(document.Uri, document.EditorLanguageId);
        return AwhileAsync(Task.WhenAll(ExtensionHost.FireAsync(call, "onLanguage"), ExtensionHost.FireAsync(call, $"onLanguage:{language}")));
    }
}
