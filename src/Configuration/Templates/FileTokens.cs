using System.Globalization;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Git;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Templates;

/// <summary>What a template can say of a file. Git is run only for a token that needs it.</summary>
public sealed class FileTokens
{
    private readonly ResourceUri file;
    private readonly string path;
    private readonly TimeProvider time;
    private readonly Lazy<string?> status;
    private readonly Lazy<GitCommit?> commit;

    public FileTokens(Snapshot snapshot, ResourceUri file, TimeProvider time, CancellationToken cancellation)
    {
        this.file = file;
        this.time = time;
        path = snapshot.Workspace.FolderOf(file)?.Uri.RelativePathTo(file) ?? file.Path;

        // The file may be a link, and its folder may have been deleted with it.
        var disk = snapshot.Installation.Disk;
        var real = new Lazy<string>(() => Path.Join(disk.RealPath(file.Parent.LocalPath), file.Name));
        var repository = new Lazy<GitRepository?>(() =>
            file.IsFile ? GitRepository.Containing(LocalPath.SelfAndAncestors(real.Value).First(disk.IsFolder), cancellation) : null);
        status = new(() => repository.Value?.StatusOf(real.Value));
        commit = new(() => repository.Value?.LastCommitOf(real.Value));
    }

    public string? ValueOf(string token) => token switch
    {
        "file" => file.Name,
        "directory" => path[..Math.Max(0, path.LastIndexOf('/'))],
        "path" => path,
        "filePath" => file.LocalPath,
        "status" => status.Value is { } letters ? Status(letters) : null,
        "working" => status.Value is { } letters ? Working(letters) : null,
        "id" => commit.Value?.Id,
        "author" => commit.Value?.Author,
        "email" => commit.Value?.Email,
        "message" => commit.Value?.Subject,
        "date" => commit.Value?.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        "ago" => commit.Value is { } last ? Ago(time.GetUtcNow() - last.Date) : null,
        _ => null,
    };

    internal static string Ago(TimeSpan age)
    {
        (string Name, double Count)[] units =
            [
                ("year", age.TotalDays / 365), ("month", age.TotalDays / 30.4), ("week", age.TotalDays / 7),
                ("day", age.TotalDays), ("hour", age.TotalHours), ("minute", age.TotalMinutes),
            ];
        return Array.Find(units, unit => unit.Count >= 1) is ({ } name, var count) ? $"{(int)count} {name}{(count >= 2 ? "s" : "")} ago" : "just now";
    }

    private static string Status(string letters) => letters switch
    {
        "??" => "untracked",
        "!!" => "ignored",
        "AA" or "DD" or ['U', _] or [_, 'U'] => "conflicted",
        ['D', _] or [_, 'D'] => "deleted",
        ['A', _] or [_, 'A'] => "added",
        _ => "modified",
    };

    private static string? Working(string letters) => Status(letters) switch
    {
        "ignored" => null,
        "untracked" or "conflicted" => "unstaged",
        _ => letters[0] == ' ' ? "unstaged" : letters[1] == ' ' ? "staged" : "partly staged",
    };
}
