using System.Globalization;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Reviewing;
using Wsd.Extensions.Agents;
using Wsd.FileSystem.Edits;
using Wsd.Server.Files;
using Wsd.Server.Reviewing;
using static Wsd.Server.Mcp.AgentTool;

namespace Wsd.Server.Mcp;

/// <summary>The tools that change files, each time with a checkpoint, and those that take the changes back.</summary>
internal static class EditTools
{
    private const int DefaultCheckpoints = 20;

    public static IEnumerable<AgentTool> All =>
    [
        new(
            "list_checkpoints",
            "Lists the checkpoints that edits and macros have recorded, the newest first.",
            [Count("maxResults", $"By default {DefaultCheckpoints}.")],
            ListAsync),
        new(
            "diff_checkpoint",
            "Shows what a checkpoint's edit changed, as a unified diff.",
            [.. From(CheckpointMethods.Diff, "id"), Path("Only this file or folder.", isRequired: false)],
            async tool =>
        {
            tool.Reply.Advice = "Ask for one path.";
            var diff = (await tool.InvokeAsync(CheckpointMethods.Diff, ("uris", tool.UriList()))).Diff;
            tool.Reply.Text(diff is "" ? "It changed no file within reach." : diff);
        }),
        new(
            "create_file",
            "Makes a file that does not exist yet, and its folders.",
            [Path("The file."), From(WriteMethods.Create, "text").Single() with { Description = "Its content. By default it is empty." }],
            tool => ChangeAsync(tool, "create", async () => (await tool.InvokeAsync(WriteMethods.Create)).Operations))
        { Needs = Grant.Edit, IsAdditive = true },
        new("edit_file", "Changes a file by blocks, or gives it a whole new text. If any block does not fit, nothing changes. Encoding and line ends are kept.",
            [Path("The file."), .. From(RewriteMethod.Rewrite, "blocks", "text", "etag")],
            tool => ChangeAsync(tool, "edit", async () => (await tool.InvokeAsync(RewriteMethod.Rewrite)).Operations))
        { Needs = Grant.Edit },
        new("delete_file", "Deletes a file or folder. Its checkpoint can bring it back.",
            [Path("The file or folder."), .. From(WriteMethods.Delete, "recursive")],
            tool => ChangeAsync(tool, "delete", async () =>
                (await tool.InvokeAsync(WriteMethods.Delete, ("useTrash", new CallFiles(tool.Call).Settings.UsesTrash))).Operations))
        { Needs = Grant.Edit },
        new("restore_checkpoint", "Puts a checkpoint's files back as they were before its edit. It refuses if they have changed since.",
            [
                From(CheckpointMethods.Restore, "id").Single() with { IsRequired = true, Description = "The checkpoint." },
                Path("Only this file or folder.", isRequired: false),
                .. From(CheckpointMethods.Restore, "force"),
            ],
            tool => ChangeAsync(tool, "restore", async () =>
            {
                var result = await tool.InvokeAsync(CheckpointMethods.Restore, ("uris", tool.UriList()));
                tool.Reply.Warn(result.Warnings);
                return result.Operations;
            }))
        { Needs = Grant.Edit },
    ];

    public static void NoteCheckpoint(ToolCall tool, string? id) => tool.Reply.Note(id is null ? null : $"Restoring checkpoint {id} undoes this.");

    private static async Task ChangeAsync(ToolCall tool, string verb, Func<Task<IReadOnlyList<Operation>>> change)
    {
        var recorder = tool.Call.Caller.Parts.Get(() =>
            new Recorder($"agent: {verb} {tool.Arguments["id"]?.AsString ?? tool.Uri!.Name}") { Admit = RequireSameScripts });
        tool.Reply.Lines((await change()).Select(operation => $"{WordFor(operation.Kind)} {tool.Show(operation.Uri)}"), "Nothing has changed.");
        NoteCheckpoint(tool, recorder.Checkpoint);
    }

    private static void RequireSameScripts(EntryChange change)
    {
        if (ProtectedNames.ChangesScripts(change))
        {
            throw Agent.Protected(change.Uri, "change would alter the scripts that npm tasks run, or leave the file broken");
        }
    }

    private static string WordFor(OperationKind kind) => kind switch
    {
        OperationKind.Write => "Changed",
        OperationKind.Delete => "Deleted",
        _ => "Created",
    };

    private static async Task ListAsync(ToolCall tool)
    {
        var found = await tool.InvokeAsync(CheckpointMethods.List, ("maxResults", tool.Arguments["maxResults"] ?? new JsonNumber(DefaultCheckpoints)));
        tool.Reply.Lines(found.Checkpoints.Select(checkpoint =>
        {
            var files = FileNames.Abridged([.. checkpoint.Files.Select(file => tool.Show(file.Uri))]);
            return $"{checkpoint.Id}  {DateTimeOffset.FromUnixTimeMilliseconds(checkpoint.Time).ToString("u", CultureInfo.InvariantCulture)}  {checkpoint.Label}  {files}";
        }), "There are no checkpoints.");
        tool.Reply.Note(found.Truncated ? $"Cut at {found.Checkpoints.Count} checkpoints. Raise maxResults for older ones." : null);
        tool.Reply.Warn(found.Warnings);
    }
}
