using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Documents;
using Wsd.Server.Files;
using Wsd.Server.Methods;

namespace Wsd.Server.Scripts;

/// <summary>Documents as a script has them: the editor's text for one that is open, and the file's for any other.</summary>
internal sealed class ScriptDocuments(Call call)
{
    private const string SaveCommand = "workbench.action.files.save";

    // Editors tell of a change after a pause in typing.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(3);

    /// <summary>The <c>State</c> of documents.js.</summary>
    public static JsonObject StateOf(SettingsView view, OpenDocuments all, TextDocument document) => JsonObject.Of(
        ("uri", $"{document.Uri}"),
        ("text", document.Text),
        ("languageId", view.LanguageOf(document.Uri, document.EditorLanguageId)),
        ("isInEditor", true),
        ("generation", all.Generation),
        ("version", document.Version is { } version ? new JsonNumber(version) : null));

    public async Task<JsonObject> ReadAsync(ResourceUri uri)
    {
        if (call.Documents[uri] is { } open)
        {
            var rehearsed = call.Caller.Rehearsal?.EditedTexts.FirstOrDefault(text => text.Uri.Equals(uri));
            return StateOf(call.View, call.Documents, open).With("text", rehearsed?.After ?? open.Text);
        }

        var file = await ReadMethod.Read.InvokeAsync(call, new ReadFileParams(uri, ContentForm.Text));
        return JsonObject.Of(
            ("uri", $"{uri}"), ("text", file.Text!), ("languageId", call.View.DetectLanguage(uri)),
            ("generation", call.Documents.Generation), ("etag", file.Etag!), ("encoding", file.Encoding!));
    }

    public async Task<JsonValue> IsDirtyAsync(ResourceUri uri)
    {
        try
        {
            return call.Documents[uri] is { } open && open.Text != (await ReadMethod.Read.InvokeAsync(call, new ReadFileParams(uri))).Text;
        }
        catch (WsdException)
        {
            return true;
        }
    }

    /// <summary>LSP has no way to ask for a save. So an editor saves through a command that it has registered, or else its text is written for it.</summary>
    public async Task<JsonValue?> SaveAsync(ResourceUri uri)
    {
        if (call.Caller.Rehearsal is not null || call.Documents[uri] is not { } open)
        {
            return null;
        }

        if (call.Session.Parts.Find<Registrations>()?.Find(SaveCommand) is { } command)
        {
            return await command.Run(call, new(SaveCommand, [open.ClientUri]));
        }

        if ((await IsDirtyAsync(uri)).IsTruthy)
        {
            await WriteMethods.Write.InvokeAsync(call, new WriteFileParams(uri, open.Text));
        }

        return null;
    }

    /// <summary>Gives whether it was applied, once the editor has reported its part.</summary>
    /// <param name="basis">The versions of the documents that the script worked from.</param>
    public async Task<JsonValue> ApplyAsync(JsonObject edit, IReadOnlyList<JsonValue> basis, Action<string> refused)
    {
        try
        {
            foreach (var known in basis)
            {
                await RequireUnchangedAsync(known);
            }

            var result = await EditMethod.Apply.InvokeAsync(call, new ApplyEditParams(edit));
            await AwaitEchoAsync(call.Caller.Rehearsal is null ? result.Documents : []);
            return true;
        }
        catch (WsdException e) when (e.Code != ErrorCode.InvalidParams)
        {
            refused(e.Message);
            return false;
        }
    }

    private async Task RequireUnchangedAsync(JsonValue known)
    {
        var uri = ResourceUri.Parse(known["uri"]!.AsString!);
        if (uri.Scheme != "untitled" && await ReadAsync(uri) is var now
            && !(JsonValue.AreEqual(known["etag"], now["etag"]) && JsonValue.AreEqual(known["version"], now["version"])))
        {
            throw new WsdException(ErrorCode.Conflict, $"{uri.LocalPath}: it has changed since the script read it.");
        }
    }

    private async Task AwaitEchoAsync(IReadOnlyList<ResourceUri> edited)
    {
        var heard = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        call.Session.DocumentChanged += Look;
        Look(null);
        await heard.Task.WaitAsync(Echo, call.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        call.Session.DocumentChanged -= Look;

        void Look(DocumentEvent? change) => _ = edited.All(uri => !ReferenceEquals(call.Session.Documents[uri], call.Documents[uri])) && heard.TrySetResult();
    }
}
