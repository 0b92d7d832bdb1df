using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Installing;

/// <summary>
/// What VS Code records in an extensions folder. Where there is an <c>extensions.json</c> it loads only what that lists,
/// and at its next start it deletes what <c>.obsolete</c> names.
/// </summary>
internal sealed class VSCodeLedger(Disk disk, string folder)
{
    private readonly string listPath = Path.Join(folder, "extensions.json");
    private readonly string obsoletePath = Path.Join(folder, ".obsolete");

    /// <summary>Whether this is a folder of VS Code's.</summary>
    public bool IsKept => disk.IsFile(listPath);

    /// <summary>Whether there is a list, and it names nothing.</summary>
    public bool IsEmpty => IsKept && EntriesIn(SourceFile.Read(disk, listPath)).Count == 0;

    /// <summary>Tells by the name of an extension's folder whether it counts as installed.</summary>
    /// <exception cref="WsdException">One of the files is broken, so that a change would lose what it holds.</exception>
    public Predicate<string> Read()
    {
        var obsolete = ObsoleteIn(SourceFile.Read(disk, obsoletePath));
        var listed = IsKept ? EntriesIn(SourceFile.Read(disk, listPath)).Select(FolderNameOf).ToHashSet(LocalPath.Comparer) : null;
        return name => obsolete[name]?.IsTruthy != true && listed?.Contains(name) != false;
    }

    /// <summary>Records a package in place of any other version of it.</summary>
    public void Add(Package package, DateTimeOffset now)
    {
        Edit(obsoletePath, file => ObsoleteIn(file) is var names && names[package.FolderName] is null ? null : names.With(package.FolderName, null));
        Edit(listPath, file => file.Exists && EntriesIn(file) is var entries
            ? JsonArray.Of([.. entries.Where(entry => !IsOf(entry, package)), EntryFor(package, entries.FirstOrDefault(entry => IsOf(entry, package)), now)])
            : null);
    }

    /// <summary>Takes a package off the list, and leaves its files to VS Code, which may be running them.</summary>
    public void Retire(Package package)
    {
        var name = Path.GetFileName(package.Folder);
        Edit(listPath, file => JsonArray.Of(EntriesIn(file).Where(entry => !LocalPath.Comparer.Equals(FolderNameOf(entry), name))));
        Edit(obsoletePath, file => ObsoleteIn(file).With(name, true));
    }

    private static IReadOnlyList<JsonValue> EntriesIn(SourceFile file) =>
        file.ListProblems is [var problem, ..] ? throw Broken(problem) : file.Json.Root?.AsList ?? [];

    private static JsonObject ObsoleteIn(SourceFile file) => file.Problems is [var problem, ..] ? throw Broken(problem) : file.Root;

    private static WsdException Broken(Problem problem) => new(ErrorCode.SyntaxError, $"{problem} Mend the file first; nothing was changed.");

    private static bool IsOf(JsonValue entry, Package package) => package.Id.Equals(entry["identifier"]?["id"]?.AsString, StringComparison.OrdinalIgnoreCase);

    private static string FolderNameOf(JsonValue entry) =>
        entry["relativeLocation"]?.AsString ?? Path.GetFileName((entry["location"]?["path"] ?? entry["location"])?.AsString) ?? "";

    /// <param name="earlier">Has what the user chose in VS Code for the version before, such as to use it in every profile.</param>
    private static JsonObject EntryFor(Package package, JsonValue? earlier, DateTimeOffset now) => JsonObject.Of(
        ("identifier", earlier?["identifier"] ?? JsonObject.Of(("id", package.Id))),
        ("version", package.Version),
        ("location", JsonObject.Of(("$mid", 1), ("path", ResourceUri.FromPath(package.Folder).Path), ("scheme", "file"))),
        ("relativeLocation", package.FolderName),
        ("metadata", (earlier?["metadata"] as JsonObject ?? JsonObject.Empty)
            .With("installedTimestamp", now.ToUnixTimeMilliseconds())
            .With("source", package.IsFromGallery ? "gallery" : "vsix")
            .With("targetPlatform", package.Target ?? "undefined")
            .With("isPreReleaseVersion", package.IsPreRelease)
            .With("pinned", package.IsPinned)
            .With("size", null)));

    /// <summary>VS Code writes both files on one line, and so does this.</summary>
    private void Edit(string path, Func<SourceFile, JsonValue?> change) => disk.Update(path, Limits.ConfigurationFileBytes, bytes =>
        change(SourceFile.FromBytes(path, bytes)) is { } content ? Encoding.UTF8.GetBytes($"{content}") : null);
}
