using System.CommandLine;
using Wsd.FileSystem.Globs;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Files;

/// <summary><c>wsd sets</c>.</summary>
internal static class SetCommands
{
    private static readonly Argument<string> Name = Required("NAME", "The working set.");
    private static readonly Argument<string> NewName = Required("NEW_NAME", "Its new name.");
    private static readonly Argument<string[]> Names = ZeroOrMore("NAME", "The sets. With none, everything is visible again.");
    private static readonly Argument<string[]> Paths = ZeroOrMore("PATH", "Files, folders or globs, from the current folder.");
    private static readonly Option<string[]> Exclude = Repeated("--exclude", "GLOB", "What to leave out, relative to the workspace folder; may be repeated.");
    private static readonly Flag Personal = new("--personal", "Keep it in the state folder, not in .vscode/workingSets.json.");

    public static Verb Create() => new(
    "sets",
    "List, choose and change working sets.",
    ["wsd sets", "wsd sets create api services/api 'libs/**/*.proto'", "wsd sets activate api docs"],
    [
        new Verb("list", "List the working sets. A star marks the active ones.", ["wsd sets list --json"], [], List),
        new Verb(
            "activate",
            "Choose the sets that commands, and clients that start later, begin with.",
            ["wsd sets activate api docs", "wsd sets activate"],
            [Names],
            run => Apply(run, WorkingSetMethods.Activate, new(run.All(Names)))),
        new Verb(
            "create",
            "Make a working set.",
            ["wsd sets create api services/api --exclude '**/*.gen.*'", "wsd sets create mine src/parser --personal"],
            [Name, Paths, Exclude, Personal],
            run => Change(run, WorkingSetMethods.Create)),
        new Verb(
            "add",
            "Add paths or exclusions to a working set.",
            ["wsd sets add api libs/auth"],
            [Name, Paths, Exclude, Personal],
            run => Change(run, WorkingSetMethods.Add)),
        new Verb(
            "remove",
            "Take paths or exclusions out of a working set.",
            ["wsd sets remove api libs/auth"],
            [Name, Paths, Exclude, Personal],
            run => Change(run, WorkingSetMethods.Remove)),
        new Verb(
            "rename",
            "Rename a working set.",
            ["wsd sets rename api backend"],
            [Name, NewName],
            run => Apply(run, WorkingSetMethods.Rename, new(run.Get(Name)!, run.Get(NewName)!))),
        new Verb(
            "delete",
            "Delete a working set. Its files stay.",
            ["wsd sets delete api"],
            [Name],
            run => Apply(run, WorkingSetMethods.Delete, new(run.Get(Name)!))),
    ], List);

    private static int List(Invocation run) => Print(run, run.Call(WorkingSetMethods.List, new()));

    private static int Change(Invocation run, Method<SetEntriesParams, WorkingSetsInfo> method)
    {
        var uris = Array.ConvertAll(run.All(Paths), path => run.Locate(path)!);
        var folder = run.Snapshot.Workspace.FolderOf(uris is [var first, ..] ? first : run.Locate(".")!);
        var missing = method == WorkingSetMethods.Remove ? [] : run.All(Paths).Where(path => !Glob.HasWildcards(path) && !Path.Exists(path));
        Messages.Warn([.. missing.Select(path => $"{path}: there is no such file or folder, so for now it adds nothing to the set.")]);
        return Apply(run, method, new(run.Get(Name)!, uris, Include: null, run.All(Exclude), folder?.Uri, run.Has(Personal) ? true : null));
    }

    private static int Apply<T>(Invocation run, Method<T, WorkingSetsInfo> method, T parameters)
        where T : class
    {
        // A damaged file that the change sets aside is no problem afterwards.
        var before = run.Call(WorkingSetMethods.List, new()).Problems;
        var result = run.Call(method, parameters);
        Messages.Warn([.. before.Except(result.Problems)]);
        return Print(run, result);
    }

    private static int Print(Invocation run, WorkingSetsInfo result)
    {
        Messages.Warn(result.Problems);
        return run.Print(result, info =>
        {
            var workspace = run.Snapshot.Workspace;
            Terminal.Out.Table([.. info.Sets.SelectMany(set => set.Parts.Select((part, i) => new Styled[]
            {
                new(i > 0 ? "" : $"{(set.Active ? '*' : ' ')} {set.Name}", Style.Bold),
                new(workspace.Folders.Count > 1 ? workspace.FolderOf(part.Folder)!.Name : "", Style.Cyan),
                string.Join(", ", part.Include) + (part.Exclude.Count > 0 ? $" except {string.Join(", ", part.Exclude)}" : ""),
                new(part.Personal ? "personal" : "", Style.Dim),
            }))]);
            if (info.Sets.Count == 0)
            {
                Messages.Note("There are no working sets. Make one with 'wsd sets create NAME PATH…'.");
            }
        });
    }
}
