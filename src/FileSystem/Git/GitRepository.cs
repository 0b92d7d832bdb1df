using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Git;

/// <summary>
/// Asks the user's own git about a repository. A repository's configuration can name programs for git
/// to run, and one unpacked from an archive brings its own; all of those are switched off here.
/// </summary>
public sealed class GitRepository
{
    public const string NotInstalled = "git is not on the PATH.";

    private static readonly string[] Inert = ["core.fsmonitor=false", "core.hooksPath=/dev/null", "log.showSignature=false"];

    private readonly CancellationToken cancellation;

    private GitRepository(string root, CancellationToken cancellation)
    {
        Root = root;
        this.cancellation = cancellation;
    }

    /// <summary>The real path of the working tree.</summary>
    public string Root { get; }

    public static bool IsInstalled => Executable() is not null;

    /// <summary>Whether a folder holds <c>.git</c>, which in a submodule or a linked working tree is a file.</summary>
    public static bool IsRoot(Disk disk, string folder) => Path.Join(folder, ".git") is var git && (disk.IsFolder(git) || disk.IsFile(git));

    /// <summary>The repository that holds a folder. Null if there is none, or no git.</summary>
    public static GitRepository? Containing(string folder, CancellationToken cancellation)
    {
        try
        {
            var root = new GitRepository(folder, cancellation).Text("rev-parse", "--show-toplevel").TrimEnd('\n');
            return new(Path.GetFullPath(root), cancellation);
        }
        catch (WsdException)
        {
            return null;
        }
    }

    /// <summary>The files as they were at a revision.</summary>
    public GitRevision At(string revision, Disk disk)
    {
        var (found, output, _) = Run(["rev-parse", "--quiet", "--verify", "--end-of-options", revision + "^{commit}"], []);
        return found
            ? new GitRevision(this, Encoding.UTF8.GetString(output).Trim(), disk)
            : throw new WsdException(ErrorCode.NotFound, $"'{revision}' is not a revision of the git repository at {Root}.");
    }

    /// <summary>The real path of every file in the working tree that git does not ignore.</summary>
    public IEnumerable<string> WorkingFiles() => ListFiles("--cached", "--others");

    /// <summary>The real path of every file that is tracked although an ignore rule names it.</summary>
    public IEnumerable<string> TrackedDespiteRules() => ListFiles("--cached", "--ignored");

    /// <summary>The user's own ignore file, which holds in all repositories.</summary>
    public string GlobalIgnoreFile() => Encoding.UTF8.GetString(Run(["config", "--path", "core.excludesFile"], []).Output).TrimEnd('\n') is { Length: > 0 } path
        ? Path.GetFullPath(path, Root)
        : Path.Join(
            Environment.GetEnvironmentVariable("XDG_CONFIG_HOME") is { Length: > 0 } config ? config : Path.Join(LocalPath.Home, ".config"), "git", "ignore");

    /// <summary>The two letters of <c>git status</c> for a file: index, then working tree. Null if it is clean.</summary>
    public string? StatusOf(string path)
    {
        // Comparing a file with the index runs the filters that the configuration names.
        var filters = Encoding.UTF8.GetString(Run(["config", "-z", "--name-only", "--get-regexp", @"^filter\."], []).Output)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(key => key + "=");
        var (_, output, _) = Run(
            ["status", "--porcelain", "-z", "--ignored=matching", "--untracked-files=all", "--ignore-submodules=all", "--", path], filters);
        return output.Length > 2 ? Encoding.ASCII.GetString(output, 0, 2) : null;
    }

    /// <summary>The last commit that changed a file, if any did.</summary>
    public GitCommit? LastCommitOf(string path)
    {
        var (_, output, _) = Run(["log", "-1", "--format=%h%x00%an%x00%ae%x00%aI%x00%s", "--", path], []);
        return Encoding.UTF8.GetString(output).TrimEnd('\n').Split('\0') is [var id, var author, var email, var date, var subject]
            && DateTimeOffset.TryParse(date, CultureInfo.InvariantCulture, out var time)
            ? new(id, author, email, time, subject)
            : null;
    }

    /// <summary>The real path of every file and folder in the working tree that is untracked because git ignores it.</summary>
    internal IEnumerable<string> IgnoredPaths() => ListFiles("--others", "--ignored", "--directory").Select(Path.TrimEndingDirectorySeparator);

    private IEnumerable<string> ListFiles(params string[] which) =>
        Text(["ls-files", "-z", "--exclude-standard", .. which])
            .Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(path => Path.GetFullPath(path, Root));

    internal string Text(params string[] arguments) => Encoding.UTF8.GetString(Bytes(arguments));

    internal byte[] Bytes(params string[] arguments)
    {
        var (succeeded, output, error) = Run(arguments, []);
        return succeeded ? output : throw new WsdException(ErrorCode.GitFailed, $"git {arguments[0]} failed: {error.Trim()}");
    }

    private (bool Succeeded, byte[] Output, string Error) Run(string[] arguments, IEnumerable<string> settings)
    {
        var program = Executable() ?? throw new WsdException(ErrorCode.GitFailed, NotInstalled);
        var start = new ProcessStartInfo(program, ["-C", Root, "--no-optional-locks", "--literal-pathspecs", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Through the environment, since -c cannot spell a key that holds "=".
        var count = int.TryParse(Environment.GetEnvironmentVariable("GIT_CONFIG_COUNT"), out var inherited) ? inherited : 0;
        foreach (var setting in Inert.Concat(settings))
        {
            var equals = setting.LastIndexOf('=');
            start.Environment[$"GIT_CONFIG_KEY_{count}"] = setting[..equals];
            start.Environment[$"GIT_CONFIG_VALUE_{count++}"] = setting[(equals + 1)..];
        }

        start.Environment["GIT_CONFIG_COUNT"] = $"{count}";
        start.Environment["GIT_ALLOW_PROTOCOL"] = "none";
        try
        {
            using var git = Process.Start(start)!;
            using var stop = cancellation.Register(git.Kill);
            git.StandardInput.Close();
            var error = git.StandardError.ReadToEndAsync(CancellationToken.None);
            using var output = new MemoryStream();
            git.StandardOutput.BaseStream.CopyTo(output);
            git.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (git.ExitCode == 0, output.ToArray(), error.GetAwaiter().GetResult());
        }
        catch (Win32Exception e)
        {
            throw new WsdException(ErrorCode.GitFailed, $"git could not be started: {e.Message}", e);
        }
    }

    // Given a bare name, .NET looks in the current folder first, which may be the repository.
    private static string? Executable() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Join(folder, OperatingSystem.IsWindows() ? "git.exe" : "git")).FirstOrDefault(File.Exists);
}

public sealed record GitCommit(string Id, string Author, string Email, DateTimeOffset Date, string Subject);
