using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal sealed record ApplyEditParams(
    [property: Description("LSP's `WorkspaceEdit`, with positions in the encoding that `initialize` settled on.")] JsonObject Edit,
    [property: Description("Checks everything, changes nothing, and gives `diff`.")] bool? DryRun = null);

internal sealed record ApplyEditResult(
    [property: Description(FileField.Operations)] IReadOnlyList<Operation> Operations,
    [property: Description("The open documents that are edited in the editor, and not saved.")] IReadOnlyList<ResourceUri> Documents,
    [property: Description("For a dry run, a unified diff as git writes it.")] string? Diff = null,
    [property: Description(FileField.Warnings)] IReadOnlyList<string>? Warnings = null);

internal static class EditMethod
{
    public static readonly AsyncMethod<ApplyEditParams, ApplyEditResult> Apply = new(
        "wsd/edit/apply", "Applies a workspace edit to files and open documents: all of it, or none of it.", async (call, p) =>
    {
        var (edit, editor) = (new WorkspaceEdit(call, p.Edit), new Editor(call));
        var (change, warnings) = await Changes.RunAsync(call, p.DryRun == true, change => edit.PlanAsync(change, editor), editor.ApplyAsync);
        return new(
            Operation.ListOf(change),
            [.. change.EditedTexts.Select(text => text.Uri)],
            p.DryRun == true ? await new Patch(call).OfAsync(change) : null,
            ConfigMethods.OrNull([.. edit.Warnings, .. warnings]));
    })
    { Mutates = true };
}
