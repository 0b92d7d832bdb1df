using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Providers;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Files;

/// <summary>
/// The calling client, as the owner of its open documents. Their edits are sent to it, and the server's copies stay as they
/// are: the editor reports the edits like any others, in a <c>didChange</c> that has its turn after the current call.
/// </summary>
internal sealed class Editor(Call call)
{
    // An editor may ask its user first.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public bool TakesEdits => call.Session.Peer is not null && call.Session.Features.AppliesEdits;

    public void Open(Transaction change)
    {
        foreach (var document in call.Documents.All)
        {
            change.Open(document.Uri, document.Text);
        }
    }

    /// <summary>Refuses a plan that rests on a text which the editor has changed for an earlier call, and has yet to report.</summary>
    public void RequireCurrent(Transaction change)
    {
        if (call.Session.Parts.Find<Outdated>()?.Documents.Find(document => IsUnreported(document) && change.Uses(document.Uri)) is { } outdated)
        {
            throw Refusals.Of(ErrorCode.Conflict, outdated.Uri, "the editor has not yet reported the last edit of this document");
        }
    }

    /// <exception cref="WsdException">The editor did not apply the edits.</exception>
    public async Task ApplyAsync(Transaction change)
    {
        if (change.EditedTexts is not [var first, ..] texts)
        {
            return;
        }

        if (await AskAsync(JsonObject.Of(("edit", JsonObject.Of(("documentChanges", JsonArray.Of(texts.Select(EditOf))))))) is var (code, cause))
        {
            throw Refusals.Of(code, first.Uri, $"the editor did not apply the edit: {cause.TrimEnd('.')}");
        }

        var outdated = call.Session.Parts.Get(() => new Outdated());
        outdated.Documents = [.. outdated.Documents.Where(IsUnreported), .. texts.Select(text => call.Documents[text.Uri]!)];
    }

    private bool IsUnreported(TextDocument outdated) =>
        ReferenceEquals(call.Documents[outdated.Uri]?.Text, outdated.Text) && call.Documents[outdated.Uri]!.Version == outdated.Version;

    /// <returns>Why not, if the edit was not applied.</returns>
    private async Task<(ErrorCode Code, string Cause)?> AskAsync(JsonObject parameters)
    {
        // Cancelling the call would not take the edit back from the editor, so only time ends the wait.
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            var answer = JsoncParser.ParseExact(await call.Session.Peer!.AskAsync("workspace/applyEdit", $"{parameters}", patience.Token));
            return answer?["applied"]?.AsBoolean == true ? null : (ErrorCode.Conflict, answer?["failureReason"]?.AsString ?? "it gave no reason");
        }
        catch (ClientErrorException e)
        {
            return (ErrorCode.Conflict, e.Message);
        }
        catch (OperationCanceledException)
        {
            return (ErrorCode.TimedOut, $"it did not answer within {Patience.TotalSeconds} seconds");
        }
    }

    private JsonValue EditOf(OpenText text)
    {
        var document = call.Documents[text.Uri]!;
        return LspJson.DocumentEdit(
            document.ClientUri,
            document.Version,
            text.Edits.Select(edit => LspJson.Edit(document.Lines.RangeOf(edit.Span, call.Session.Features.Unit), edit.NewText)));
    }

    /// <summary>The server's copies of documents that the editor has changed since.</summary>
    private sealed class Outdated
    {
        public List<TextDocument> Documents { get; set; } = [];
    }
}
