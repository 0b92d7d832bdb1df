using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Watching;

namespace Wsd.Extensions.Manifests;

/// <summary>A folder that extensions are installed in, with the two files in which VS Code keeps track of them.</summary>
internal sealed class ExtensionsFolder
{
    /// <summary>Where an install prepares its work. Nothing in it counts but <see cref="Replaced"/>.</summary>
    public const string Scratch = ".wsd-install";

    /// <summary>Where an extension waits, under its own name, while a copy of the same version is moved into its place.</summary>
    public const string Replaced = $"{Scratch}/replaced";

    /// <param name="watch">Is told of each path before it is looked at.</param>
    public ExtensionsFolder(Disk disk, string path, Action<string> watch, List<Problem> problems)
    {
        watch(Path.Join(path, PathWatcher.AnyName));
        var (list, obsolete) = (Read("extensions.json"), Read(".obsolete"));
        var above = Path.GetDirectoryName(path) ?? path;
        IsVsCodes = list.Exists || Path.GetFileName(above).StartsWith(".vscode", StringComparison.Ordinal) || disk.IsFile(Path.Join(above, "product.json"));

        var listed = Listed(list, path, problems);
        Places = listed ?? EntriesOf(path, problems);
        if (disk.IsFolder(Path.Join(path, Replaced)))
        {
            AddDisplaced(disk, path, isListed: listed is not null);
        }

        // VS Code leaves an uninstalled extension on disk for a while, and names its folder in .obsolete.
        Places.RemoveAll(place => obsolete.Root[Path.GetFileName(place)]?.IsTruthy == true);
        Places.Sort(StringComparer.Ordinal);

        SourceFile Read(string name)
        {
            watch(Path.Join(path, name));
            return SourceFile.Read(disk, Path.Join(path, name));
        }
    }

    /// <summary>Whether VS Code installs into it, or comes with it.</summary>
    public bool IsVsCodes { get; }

    /// <summary>The folders that may each hold an extension.</summary>
    public List<string> Places { get; }

    /// <summary>The extensions that have left their place for a copy that has not arrived, perhaps because the install was killed.</summary>
    public static IEnumerable<(string Aside, string Place)> DisplacedIn(Disk disk, string folder) =>
        Disk.List(Path.Join(folder, Replaced)).Select(entry => (Aside: entry.FullName, Place: Path.Join(folder, entry.Name)))
            .Where(each => !disk.IsFolder(each.Place));

    private void AddDisplaced(Disk disk, string folder, bool isListed)
    {
        foreach (var (aside, place) in DisplacedIn(disk, folder))
        {
            if (Places.Remove(LocalPath.Normalize(place)) || !isListed)
            {
                Places.Add(aside);
            }
        }
    }

    private static List<string> EntriesOf(string folder, List<Problem> problems)
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(folder).Where(entry => Path.GetFileName(entry) is not ['.', ..])];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            problems.AddRange(SourceFile.Withheld(folder, Rule.Unreadable, $"The extensions folder cannot be listed: {e.Message}").Problems);
            return [];
        }
    }

    /// <summary>The folders that the list names; others are old versions, or belong to other profiles. Null if it names none or is broken.</summary>
    private static List<string>? Listed(SourceFile list, string folder, List<Problem> problems)
    {
        if (!list.Exists)
        {
            return null;
        }

        var entries = (list.Json.Root as JsonArray)?.Items ?? [];
        var problem = list.ListProblems.FirstOrDefault(found => found.Severity == Severity.Error)
            ?? (entries.FirstOrDefault(entry => PlaceOf(entry, folder) is null) is { } odd
            ? new(Rule.Syntax, list.At(odd.Span), "The entry has neither a 'relativeLocation' nor a 'location' on this disk.")
            : null);
        if (problem is not null)
        {
            problems.Add(problem with { Message = $"{problem.Message} The list is ignored, and every extension in its folder counts." });
        }

        return problem is null && entries.Count > 0 ? [.. entries.Select(entry => PlaceOf(entry, folder)!)] : null;
    }

    private static string? PlaceOf(JsonValue entry, string folder)
    {
        var path = entry["relativeLocation"]?.AsString is { Length: > 0 } relative ? Path.Join(folder, relative)
            : entry["location"]?["path"]?.AsString is ['/', .. var rest] absolute ? (OperatingSystem.IsWindows() ? rest : absolute)
            : entry["location"]?.AsString is { } text && ResourceUri.TryParse(text) is { IsFile: true } uri ? uri.LocalPath
            : null;
        return path is null || path.Contains('\0') || !Path.IsPathFullyQualified(path) ? null : LocalPath.Normalize(path);
    }
}
