using System.Buffers.Text;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using static Wsd.Server.Documents.Query;

namespace Wsd.Server.Files;

/// <summary>Reads LSP's <c>WorkspaceEdit</c> into a transaction.</summary>
internal sealed class WorkspaceEdit(Call call, JsonObject edit)
{
    private readonly CallFiles files = new(call);

    public List<string> Warnings { get; } = [];

    public async Task PlanAsync(Transaction change, Editor editor)
    {
        Warnings.Clear();
        editor.Open(change);

        // As LSP has it, an edit with both spellings means the same by each.
        if (edit["documentChanges"] is not (null or JsonNull))
        {
            foreach (var step in Required<JsonArray>(edit, "documentChanges").Items)
            {
                await PlanStepAsync(change, editor, step);
            }
        }
        else if (edit["changes"] is not (null or JsonNull))
        {
            var changes = Required<JsonObject>(edit, "changes");
            foreach (var file in changes.Properties)
            {
                await EditAsync(change, editor, ResourceUri.Parse(file.Name), Required<JsonArray>(changes, file.Name));
            }
        }

        editor.RequireCurrent(change);
    }

    private static ResourceUri UriOf(JsonValue? owner, string name) => ResourceUri.Parse(Required<JsonString>(owner, name).Value);

    private static bool Has(JsonValue step, string option) => step["options"]?[option]?.AsBoolean == true;

    /// <summary>VS Code's API can give a new file its content, which LSP has no field for.</summary>
    private static Content ContentOf(JsonValue step) => step["options"]?["base64"]?.AsString is not { } text ? Content.Empty
        : Base64.IsValid(text) ? new BinaryContent(Convert.FromBase64String(text))
        : throw new WsdException(ErrorCode.InvalidParams, "'base64' is not base64.");

    private static IfExists IfExistsOf(JsonValue step) =>
        Has(step, "overwrite") ? IfExists.Overwrite : Has(step, "ignoreIfExists") ? IfExists.Skip : IfExists.Refuse;

    private Task PlanStepAsync(Transaction change, Editor editor, JsonValue step) => step["kind"]?.AsString switch
    {
        null => EditAsync(
            change,
            editor,
            UriOf(Required<JsonObject>(step, "textDocument"), "uri"),
            Required<JsonArray>(step, "edits"),
            step["textDocument"]!["version"] as JsonNumber),
        "create" => change.CreateAsync(UriOf(step, "uri"), ContentOf(step), IfExistsOf(step)),
        "rename" => change.MoveAsync(UriOf(step, "oldUri"), UriOf(step, "newUri"), IfExistsOf(step)),
        "delete" => DeleteAsync(change, UriOf(step, "uri"), step),
        var kind => throw new WsdException(ErrorCode.InvalidParams, $"'{kind}' is not a kind of change. LSP has create, rename and delete."),
    };

    private Task EditAsync(Transaction change, Editor editor, ResourceUri uri, JsonArray edits, JsonNumber? version = null)
    {
        if (version is not null && call.Documents[uri]?.Version is { } current && current != version.Value)
        {
            throw Refusals.Of(ErrorCode.Conflict, uri, $"the edit is for version {version}, but the document has version {current}");
        }

        return change.EditAsync(uri, mustSave: !editor.TakesEdits, editsFor: text =>
        {
            var document = new TextDocument(uri, "", "", text);
            return edits.Items.Select(each => Read(each, document));
        });
    }

    /// <summary>LSP has versions only for open documents. With <c>oldText</c>, an edit of a file can be told to be stale too.</summary>
    private TextEdit Read(JsonValue written, TextDocument document)
    {
        var span = SpanOf(Required<JsonObject>(written, "range"), document, call.Caller.Unit);
        return written["oldText"]?.AsString is { } old && LineMap.WithPlainLineEnds(old) != LineMap.WithPlainLineEnds(document.Text[span.Start..span.End])
            ? throw Refusals.Of(
                ErrorCode.Conflict, document.Uri, $"line {document.Lines.PositionOf(span.Start).Line + 1} does not hold the text that the edit was made for")
            : new(span, Required<JsonString>(written, "newText").Value);
    }

    // An edit has no way to ask for the trash or to decline it, so that goes by the setting, as in VS Code.
    private async Task DeleteAsync(Transaction change, ResourceUri uri, JsonValue step)
    {
        var (isWanted, hasTrash, planned) = (files.Settings.UsesTrash, files.ProviderOf(uri).Trash is not null, change.Operations.Count);
        await change.DeleteAsync(uri, Has(step, "recursive"), useTrash: isWanted && hasTrash, Has(step, "ignoreIfNotExists"));
        if (change.Operations.Count > planned && !(isWanted && hasTrash))
        {
            Warnings.Add(
                $"{Refusals.Show(uri)}: this is deleted for good, because {(hasTrash ? "files.enableTrash is off" : $"'{uri.Scheme}' has no trash")}.");
        }
    }
}
