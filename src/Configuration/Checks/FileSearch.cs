using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Checks;

/// <summary>Finds the files of one check. Git is asked once for each repository, however many folders lie in it.</summary>
internal sealed class FileSearch(Disk disk, CancellationToken cancellation)
{
    private static readonly ExcludeRule[] NeverEntered = [new(new("**/node_modules")), new(new("**/.git"))];

    private readonly Dictionary<string, (string? GlobalIgnoreFile, List<string> Tracked)> repositories = [];

    /// <summary>The files at or below a path that the user named. A file that is named is checked even if git ignores it.</summary>
    public IEnumerable<string> Below(string path)
    {
        if (!disk.IsFolder(path))
        {
            return !disk.IsFile(path) ? throw new WsdException(ErrorCode.FileNotFound, $"{path}: there is no such file or folder.")
                : FileKinds.Of(path) is null ? throw new WsdException(
                    ErrorCode.InvalidParams,
                    $"{path}: only .code-workspace and .code-snippets files, keybindings.json, and VS Code's files in .vscode, can be checked.")
                : [path];
        }

        var real = disk.RealPath(path);
        var (globalIgnoreFile, despiteRules) = IgnoreRules.RepositoryOf(disk, real) is { } root ? FactsOf(root) : (null, []);
        var walk = new FileWalk(NeverEntered, (name, _, isFolder) => name == Workspace.ConfigurationFolder || !isFolder)
        {
            Ignoring = IgnoreRules.For(disk, real, new(globalIgnoreFile)),
        };

        // Many repositories ignore .vscode and track some of its files all the same. Git does not ignore those.
        var tracked = despiteRules.Where(file => LocalPath.Contains(real, file) && disk.IsFile(file))
            .Select(file => Path.GetRelativePath(real, file)).Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("node_modules"));
        return walk.Files(path, cancellation)
            .Select(file => file.Path)
            .Concat(tracked)
            .Select(file => Path.GetFullPath(file, path))
            .Where(FileKinds.IsOfWorkspace);
    }

    /// <summary>The workspace files in the folders from each path up to its top, which may list what is checked.</summary>
    public static IEnumerable<string> WorkspaceFilesAbove(IEnumerable<KeyValuePair<string, string>> topsByPath) =>
        topsByPath.SelectMany(each => LocalPath.SelfAndAncestors(each.Key).TakeWhile(folder => folder.Length >= each.Value.Length)).Distinct()
            .SelectMany(folder => Disk.List(folder).Concat(Disk.List(Path.Join(folder, Workspace.ConfigurationFolder))))
            .Where(entry => entry is FileInfo && FileKinds.Of(entry.FullName) == FileKind.Workspace).Select(entry => entry.FullName);

    private (string?, List<string>) FactsOf(string root) => repositories.TryGetValue(root, out var known) ? known
        : repositories[root] = GitRepository.Containing(root, cancellation) is { } git
            ? (git.GlobalIgnoreFile(), [.. git.TrackedDespiteRules().Where(FileKinds.IsOfWorkspace)])
            : (null, []);
}
