using System.Runtime.ExceptionServices;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Checks;

/// <param name="Problems">In order of file and position.</param>
/// <param name="FileCount">How many files were checked, bases included.</param>
public sealed record CheckReport(IReadOnlyList<Problem> Problems, int FileCount);

/// <summary>Checks workspace configuration. It runs nothing from the repository, and needs no trust.</summary>
public static class Check
{
    private static readonly FileCheck[] OwnChecks =
        [StructureChecks.Run, SettingsChecks.Run, ScopeChecks.Run, ConflictChecks.Run, GlobChecks.Run, LeakChecks.Run];

    /// <param name="current">The workspace that the check is asked in.</param>
    /// <param name="paths">Files, and folders to search.</param>
    /// <param name="further">The checks of files whose meaning this project does not know.</param>
    /// <param name="progressed">Is told, on any thread, how many files are done and how many there are.</param>
    public static CheckReport Run(
        SettingsView current,
        IReadOnlyList<string> paths,
        Policy? policy,
        IReadOnlyList<FileCheck> further,
        Action<int, int>? progressed,
        CancellationToken cancellation)
    {
        // Loading the schema library takes as long as the search.
        ThreadPool.QueueUserWorkItem(_ => ValueValidator.Prepare());
        var disk = current.Snapshot.Installation.Disk;
        var found = paths.SelectMany(new FileSearch(disk, cancellation).Below).Distinct(LocalPath.Comparer).ToList();
        var surroundings = Survey(current, disk, paths, found);
        var done = 0;
        var files = CheckAll(
            found,
            surroundings,
            [.. OwnChecks, .. further, file => policy?.Check(file), _ => progressed?.Invoke(Interlocked.Increment(ref done), found.Count)],
            cancellation);
        var unconfigured = paths.Where(path => disk.IsFolder(path) && Path.GetFileName(path) != Workspace.ConfigurationFolder)
            .SelectMany(folder => policy?.CheckUnconfigured(folder, surroundings) ?? []);
        return new(ProblemsOf(files, unconfigured), files.SelectMany(file => file.Files).DistinctBy(source => source.Path).Count());
    }

    /// <summary>The problems of one file and its bases, which may be unsaved.</summary>
    internal static List<Problem> OneFile(SettingsView current, IFileSource source, string path, IReadOnlyList<FileCheck> further)
    {
        var surroundings = Survey(current, source, [path], [path, .. current.Snapshot.Workspace.File is { } open ? [open.LocalPath] : Array.Empty<string>()]);
        return ProblemsOf([CheckOne(path, surroundings, [.. OwnChecks, .. further])], []);
    }

    /// <param name="found">Of these, the workspace files count, with those above the paths.</param>
    private static Surroundings Survey(SettingsView current, IFileSource source, IReadOnlyList<string> paths, List<string> found)
    {
        var starts = paths.Select(path => FileKinds.OwnerOf(source.IsFolder(path) ? Path.Join(path, Snapshot.SettingsName) : path))
            .Distinct().ToDictionary(folder => folder, folder => TopOf(folder, current));
        var workspaceFiles = found.Where(path => FileKinds.Of(path) == FileKind.Workspace).Concat(FileSearch.WorkspaceFilesAbove(starts));
        return new(current, source, [.. starts.Values.Distinct()], [.. workspaceFiles.Distinct(LocalPath.Comparer)]);
    }

    private static List<Problem> ProblemsOf(CheckedFile[] files, IEnumerable<Problem> others)
    {
        var suppressions = new Suppressions();
        var problems = files.SelectMany(file => suppressions.Apply(file.Problems, () => file.Surroundings.TuningOf(file.Source.Path))).Concat(others);

        // A base that several files extend is met several times.
        return
        [
            .. problems.OrderBy(problem => problem.Location.File.Path, StringComparer.Ordinal)
                .ThenBy(problem => problem.Location.Span.Start).ThenBy(problem => problem.Severity)
                .DistinctBy(problem =>
                    (problem.Location.File.Path, problem.Location.Span, problem.Rule.Id, problem.Rule == Rule.WrongScope ? null : problem.Message))
                .Select(problem => problem with { Message = Secrets.Of(problem.Location.File).MaskIn(problem.Message) }),
        ];
    }

    private static CheckedFile CheckOne(string path, Surroundings surroundings, FileCheck[] checks)
    {
        var file = new CheckedFile(path, surroundings);
        Array.ForEach(checks, check => check(file));
        return file;
    }

    private static CheckedFile[] CheckAll(List<string> paths, Surroundings surroundings, FileCheck[] checks, CancellationToken cancellation)
    {
        var files = new CheckedFile[paths.Count];
        try
        {
            Parallel.For(
                0,
                paths.Count,
                new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                i => files[i] = CheckOne(paths[i], surroundings, checks));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return files;
    }

    /// <summary>How far the files of a folder may reach: its repository, else the open workspace if that holds it, else itself.</summary>
    private static string TopOf(string folder, SettingsView current) =>
        IgnoreRules.RepositoryOf(current.Snapshot.Installation.Disk, folder)
        ?? (current.Snapshot.Workspace.File is null ? current.Snapshot.Workspace.FolderOf(ResourceUri.FromPath(folder))?.Uri.LocalPath : null)
        ?? folder;
}
