using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Checks;

/// <summary>Finds the files to check.</summary>
internal static class FileSearch
{
    private static readonly ExcludeRule[] NeverEntered = [new(new("**/node_modules")), new(new("**/.git"))];

    /// <summary>The files at or below a path that the user named. A file that is named is checked even if git ignores it.</summary>
    public static IEnumerable<string> Below(Disk disk, string path, CancellationToken cancellation)
    {
        if (!disk.IsFolder(path))
        {
            return !disk.IsFile(path) ? throw new WsdException(ErrorCode.FileNotFound, $"{path}: there is no such file or folder.")
                : FileKinds.Of(path) is null ? throw new WsdException(ErrorCode.InvalidParams, $"{path}: only .code-workspace and .code-snippets files, keybindings.json, and VS Code's files in .vscode, can be checked.")
                : [path];
        }

        var real = disk.RealPath(path);
        var repository = IgnoreRules.RepositoryOf(disk, real) is null ? null : GitRepository.Containing(real, cancellation);
        var walk = new FileWalk(NeverEntered, (name, _, isFolder) => name == Workspace.ConfigurationFolder || !isFolder)
        {
            Ignoring = IgnoreRules.For(disk, real, new(repository?.GlobalIgnoreFile())),
        };

        // Many repositories ignore .vscode and track some of its files all the same. Git does not ignore those.
        var tracked = repository?.TrackedDespiteRules().Where(file => LocalPath.Contains(real, file) && FileKinds.IsOfWorkspace(file) && disk.IsFile(file))
            .Select(file => Path.GetRelativePath(real, file)).Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("node_modules"));
        return walk.Files(path, cancellation).Select(file => file.Path).Concat(tracked ?? []).Select(file => Path.GetFullPath(file, path)).Where(FileKinds.IsOfWorkspace);
    }

    /// <summary>The workspace files in the folders from <paramref name="path"/> up to <paramref name="top"/>, which may list what is checked.</summary>
    public static IEnumerable<string> WorkspaceFilesAbove(string path, string top) =>
        LocalPath.SelfAndAncestors(path).TakeWhile(folder => folder.Length >= top.Length)
            .SelectMany(folder => Disk.List(folder).Concat(Disk.List(Path.Join(folder, Workspace.ConfigurationFolder))))
            .Where(entry => entry is FileInfo && FileKinds.Of(entry.FullName) == FileKind.Workspace).Select(entry => entry.FullName);
}
