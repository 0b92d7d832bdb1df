using System.Diagnostics;

namespace Wsd.Fixtures;

/// <summary>A small tree of real files that is gone after the test. Paths are relative to its root.</summary>
public sealed class Tree : IDisposable
{
    public Tree(params (string Path, string Text)[] files)
    {
        foreach (var (path, text) in files)
        {
            Write(path, text);
        }
    }

    /// <summary>How long a test waits for an event before it fails.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    /// <summary>The checkout that the tests were built in.</summary>
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public string Root { get; } = Directory.CreateTempSubdirectory("wsd-test-").FullName;

    public string this[string path] => Path.GetFullPath(path, Root);

    public string Uri(string path) => "file://" + string.Join('/', this[path].Split('/').Select(System.Uri.EscapeDataString));

    public string Read(string path) => File.ReadAllText(this[path]);

    public void Write(string path, string text) => File.WriteAllText(Prepare(path), text);

    public void Write(string path, byte[] bytes) => File.WriteAllBytes(Prepare(path), bytes);

    /// <summary>Saves as careful editors do: to another name, then renamed.</summary>
    public void Replace(string path, string text)
    {
        Write(path + ".new", text);
        File.Move(this[path + ".new"], this[path], overwrite: true);
    }

    public void Folder(string path) => Directory.CreateDirectory(this[path]);

    public void Link(string path, string target)
    {
        File.Delete(Prepare(path));
        File.CreateSymbolicLink(this[path], target);
    }

    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public string Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = this[folder], RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["GIT_CONFIG_GLOBAL"] = "/dev/null";
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Result : throw new InvalidOperationException($"{program} failed: {error}");
    }

    /// <summary>Commits all that a folder holds, making it a repository first if need be.</summary>
    public void Commit(string folder, string message, string date = "2024-03-01T12:00:00Z")
    {
        Run(folder, "git", "init", "-q", "-b", "main");
        Run(folder, "git", "add", "-A");
        Run(
            folder,
            "git",
            "-c",
            "user.name=Test Author",
            "-c",
            "user.email=author@example.org",
            "commit",
            "-q",
            "--allow-empty",
            "-m",
            message,
            "--date",
            date);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Join(folder, "WorkspaceServer.sln"))
            ? folder
            : FindRepository(Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("Not in a checkout."));

    private string Prepare(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        return this[path];
    }
}
