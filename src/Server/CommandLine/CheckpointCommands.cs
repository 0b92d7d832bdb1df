using System.CommandLine;
using System.Globalization;
using Wsd.Configuration.Reviewing;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.Server.Reviewing;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd checkpoint</c>.</summary>
internal static class CheckpointCommands
{
    private const int FilesShown = 3;

    private static readonly Argument<string> Id = Optional("ID", "The checkpoint's number. By default, the newest.");
    private static readonly Flag Force = new("--force", "Overwrite later changes, and pass over files that cannot be restored.");
    private static readonly Flag DryRun = new("--dry-run", "Print the diff that it would apply, and change nothing.");
    private static readonly Option<string[]> Files = Repeated("--file", "PATH", "Only this file or folder; may be repeated.");

    public static Verb Create() => new(
    "checkpoint",
    "See and undo what agents and macros have changed.",
    ["wsd checkpoint list", "wsd checkpoint diff 12", "wsd checkpoint restore 12"],
    [
        new Verb("list", "List the checkpoints, the newest first.", ["wsd checkpoint list"], [], List),
        new Verb("diff", "Show what a checkpoint's edit changed.", ["wsd checkpoint diff", "wsd checkpoint diff 12 --file src"], [Id, Files], run =>
            run.Print(run.Call(CheckpointMethods.Diff, new(run.Get(Id), UrisOf(run))), result => Terminal.Out.Raw(result.Diff))),
        new Verb(
            "restore",
            "Put a checkpoint's files back as they were before its edit.",
            ["wsd checkpoint restore 12 --dry-run", "wsd checkpoint restore 12 --file src/main.py --force"],
            [Id, Files, Force, DryRun], Restore),
    ], List);

    private static List<ResourceUri> UrisOf(Invocation run) => [.. run.All(Files).Select(Invocation.UriOf)];

    private static int List(Invocation run) => run.Print(run.Call(CheckpointMethods.List, new()), result =>
    {
        Messages.Warn(result.Warnings);
        Terminal.Out.Table([.. result.Checkpoints.Select(checkpoint => new Styled[]
        {
            new(checkpoint.Id, Style.Bold),
            new(
                DateTimeOffset.FromUnixTimeMilliseconds(checkpoint.Time).ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                Style.Dim),
            checkpoint.Label,
            new(FileNames.Abridged([.. checkpoint.Files.Select(file => Messages.Show(file.Uri))], FilesShown), Style.Cyan),
        })]);
        if (result.Checkpoints.Count == 0)
        {
            Messages.Note("There are no checkpoints. Macros, 'wsd mcp' and wsd/edit/rewrite record them.");
        }
    });

    private static int Restore(Invocation run) =>
        run.Print(run.Call(CheckpointMethods.Restore, new(run.Get(Id), UrisOf(run), run.Has(Force), run.Has(DryRun))), result =>
        {
            Messages.Warn(result.Warnings);
            Terminal.Out.Raw(result.Diff ?? "");
            foreach (var operation in result.Diff is null ? result.Operations : [])
            {
                Terminal.Out.Line($"{(operation.Kind == OperationKind.Delete ? "removed" : "restored")} {Messages.Show(operation.Uri)}");
            }

            if (result.Operations.Count == 0 || result.Checkpoint is not null)
            {
                Messages.Note(result.Checkpoint is null ? "There is nothing to restore." : $"'wsd checkpoint restore {result.Checkpoint}' undoes this.");
            }
        });
}
