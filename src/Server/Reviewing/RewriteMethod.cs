using System.ComponentModel;
using Wsd.Configuration.Reviewing;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Files;
using Wsd.Server.Methods;

namespace Wsd.Server.Reviewing;

internal sealed record RewriteParams(
    ResourceUri Uri,
    [property: Description(RewriteMethod.Text)] string? Text = null,
    [property: Description(RewriteMethod.Blocks)] string? Blocks = null,
    [property: Description(RewriteMethod.Etag)] string? Etag = null,
    [property: Description(RewriteMethod.Label)] string? Label = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record EditedResult(
    [property: Description(FileField.Operations)] IReadOnlyList<Operation> Operations,
    [property: Description("The open documents that are edited in the editor, and not saved.")] IReadOnlyList<ResourceUri> Documents,
    [property: Description("The checkpoint that undoes it. Absent if nothing changed.")] string? Checkpoint = null,
    [property: Description("For a dry run, a unified diff as git writes it.")] string? Diff = null,
    [property: Description(FileField.Warnings)] IReadOnlyList<string>? Warnings = null);

/// <summary>Edits that are written as text and not as positions, and that leave a checkpoint.</summary>
internal static class RewriteMethod
{
    public const string Text = "The file's whole new text. A file that is missing is made.";
    public const string Blocks = "In place of `text`: blocks of a line `<<<<<<< ORIGINAL`, the old text, a line `=======`, the new text, and a line `>>>>>>> UPDATED`. Each old text must be in the file exactly once.";
    public const string Etag = "The version that the saved file must have. Any other, or none, is a `Conflict`.";
    public const string Label = "What the checkpoint is listed as.";

    public static readonly AsyncMethod<RewriteParams, EditedResult> Rewrite = new(
        "wsd/edit/rewrite", "Gives a file or open document a new text, or applies blocks to it, and records a checkpoint.", (call, p) =>
    {
        var rewrite = new Rewrite(p.Uri, p.Text, p.Blocks);
        return RunAsync(
            call, p.Label ?? $"edit {p.Uri.Name}", p.DryRun == true, change => PlanAsync(call, change, p.Uri, p.Etag, rewrite.CanCreate, rewrite.EditsOf));
    })
    { Mutates = true };

    /// <summary>Carries out a plan, with open documents going to the editor, and records it.</summary>
    public static async Task<EditedResult> RunAsync(Call call, string label, bool isDryRun, Func<Transaction, Task> plan)
    {
        var (editor, recorder) = (new Editor(call), Recorder.For(call, label));
        var (change, warnings) = await Changes.RunAsync(call, isDryRun, PlanWithEditorAsync, editor.ApplyAsync, recorder);
        return new(
            Operation.ListOf(change),
            [.. change.EditedTexts.Select(text => text.Uri)],
            recorder.Checkpoint,
            isDryRun ? await new Patch(call).OfAsync(change) : null,
            ConfigMethods.OrNull([.. warnings]));

        async Task PlanWithEditorAsync(Transaction planned)
        {
            editor.Open(planned);
            await plan(planned);
            editor.RequireCurrent(planned);
        }
    }

    /// <param name="canCreate">Whether a file that is missing counts as empty, and is made.</param>
    public static async Task PlanAsync(
        Call call, Transaction change, ResourceUri uri, string? etag, bool canCreate, Func<string, IEnumerable<TextEdit>> editsFor)
    {
        _ = call.Session.Reach.Require(uri);
        if (etag is not null && Reading.EtagOf(await change.Preview.ReadWholeAsync(await RequireSavedAsync(), Reading.MaxBytes, call.Cancellation)) != etag)
        {
            throw Refusals.Changed(uri);
        }

        await (canCreate && change.OpenTextOf(uri) is null && await change.Preview.StatAsync(uri, call.Cancellation) is null
            ? change.CreateAsync(uri, new TextContent(TextEdit.Apply("", editsFor(""))))
            : change.EditAsync(uri, editsFor, mustSave: !new Editor(call).TakesEdits));

        async Task<ResourceUri> RequireSavedAsync() =>
            await change.Preview.StatAsync(uri, call.Cancellation) is null
                ? throw Refusals.Of(ErrorCode.Conflict, uri, "the file has been deleted since it was read")
                : uri;
    }
}
