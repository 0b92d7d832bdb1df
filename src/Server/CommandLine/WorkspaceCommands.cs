using System.CommandLine;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd workspace</c>.</summary>
internal static class WorkspaceCommands
{
    private static readonly Argument<string> NewFolder = Required("FOLDER", "The folder's path.");
    private static readonly Argument<string> Folder = Required("FOLDER", "The folder's path, or its name in the workspace.");
    private static readonly Argument<string> NewName = Required("NAME", "The name to show it by. Empty returns it to its own.");
    private static readonly Argument<string> File = Required("FILE", "The .code-workspace file to write.");
    private static readonly Option<string> Name = Text("--name", "NAME", "The name to show it by.");
    private static readonly Flag Force = new("--force", "Replace the file if it exists.");

    public static Verb Create() => new("workspace", "Show the workspace, and change a workspace file's folders.",
        ["wsd workspace info", "wsd workspace save team.code-workspace", "wsd workspace add ../docs --workspace team.code-workspace"],
    [
        new Verb(
            "info",
            "Show the folders, the trust and the profile.",
            ["wsd workspace info --json"],
            [],
            run => Print(run, run.Call(WorkspaceMethods.Info, new()))),
        new Verb("add", "Add a folder to a workspace file.", ["wsd workspace add ../docs --name Handbook --workspace team.code-workspace"], [NewFolder, Name],
            run => Print(run, InFile(run).Call(WorkspaceMethods.AddFolder, new(Invocation.UriOf(run.Get(NewFolder)!), run.Get(Name))))),
        new Verb(
            "remove",
            "Take a folder out of a workspace file. It stays on disk.",
            ["wsd workspace remove Handbook --workspace team.code-workspace"],
            [Folder],
            run => Print(run, InFile(run).Call(WorkspaceMethods.RemoveFolder, new(FolderOf(run))))),
        new Verb(
            "rename",
            "Change the name that a workspace file shows a folder by.",
            ["wsd workspace rename ../docs Handbook --workspace team.code-workspace"],
            [Folder, NewName],
            run => Print(run, InFile(run).Call(WorkspaceMethods.RenameFolder, new(FolderOf(run), run.Get(NewName)!)))),
        new Verb("save", "Save the workspace as a workspace file.", ["wsd workspace save team.code-workspace"], [File, Force],
            run => Print(run, run.Call(WorkspaceMethods.Save, new(Invocation.UriOf(run.Get(File)!), run.Has(Force))))),
    ]);

    /// <summary>Without a file, a change would be gone when the command ends.</summary>
    private static Invocation InFile(Invocation run) => run.Snapshot.Workspace.File is not null ? run
        : throw new WsdException(
            ErrorCode.InvalidTarget, "This changes a workspace file. Name one with --workspace, or make one with 'wsd workspace save FILE'.");

    private static ResourceUri FolderOf(Invocation run)
    {
        var (text, folders) = (run.Get(Folder)!, run.Snapshot.Workspace.Folders);
        var uri = Invocation.UriOf(text);
        return !folders.Any(folder => folder.Uri.Equals(uri)) && folders.Where(folder => folder.Name == text).ToList() is [var named] ? named.Uri : uri;
    }

    private static int Print(Invocation run, WorkspaceInfo result)
    {
        run.WarnOfProblems();
        return run.Print(result, info =>
        {
            Terminal.Out.Line(new(info.Name, Style.Bold), $": {(info.Trusted ? "trusted" : "not trusted")}, profile {info.Profile}");
            Terminal.Out.Table(
                [.. info.Folders.Select(folder => new Styled[] { folder.Name, new(folder.Uri.IsFile ? folder.Uri.LocalPath : $"{folder.Uri}", Style.Cyan) })],
                margin: "  ");
        });
    }
}
