using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks.Matching;

/// <summary>A matcher's <c>fileLocation</c>: which file a name in the output means. Where that leads to none, the task's own folder is tried.</summary>
internal sealed class FileLocation
{
    private const int Remembered = 10_000;

    private readonly string kind;
    private readonly JsonValue? argument;
    private readonly ResourceUri root, current;
    private readonly Dictionary<string, ResourceUri?> searched = [];

    /// <param name="written">Without variables.</param>
    public FileLocation(JsonValue written, string workspaceFolder, string taskFolder)
    {
        (root, current, argument) = (ResourceUri.FromPath(workspaceFolder), ResourceUri.FromPath(taskFolder), written.AsList.ElementAtOrDefault(1));
        kind = written.AsList.ElementAtOrDefault(0)?.AsString?.ToLowerInvariant() is ("absolute" or "relative" or "autodetect" or "search") and var known
            ? known
            : throw new WsdException(ErrorCode.InvalidValue, "Its 'fileLocation' must be absolute, relative, autoDetect or search.");
    }

    /// <summary>Null if no file can have that name.</summary>
    public ResourceUri? Find(string name)
    {
        var beside = current.Resolve(name, Platforms.Current);
        var meant = kind switch
        {
            "absolute" => beside,
            "search" => Path.IsPathRooted(name) && File.Exists(name) ? beside : Search(name) ?? beside,
            _ => Resolve(argument?.AsString ?? "").Resolve(name, Platforms.Current),
        };
        var found = new[] { meant, beside, Resolve(argument?.AsString ?? "").Join(name) }.FirstOrDefault(uri => File.Exists(uri.LocalPath), meant);
        return found.Path.Contains('\0') ? null : found;
    }

    private ResourceUri Resolve(string path) => root.Resolve(path, Platforms.Current);

    /// <summary>The nearest file whose path ends in the name. Links to folders are not followed.</summary>
    private ResourceUri? Search(string name)
    {
        if (searched.TryGetValue(name, out var known) || searched.Count == Remembered)
        {
            return known;
        }

        var ending = ResourceUri.FromParts("file", "", "/" + name.Replace('\\', '/')).Path;
        var seen = (argument?["exclude"]?.Strings ?? []).Select(Resolve).ToHashSet();
        var waiting = new Queue<ResourceUri>((argument?["include"]?.Strings ?? [""]).Select(Resolve));
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var entry in seen.Add(folder) ? Disk.List(folder.LocalPath) : [])
            {
                if (entry is DirectoryInfo { LinkTarget: null })
                {
                    waiting.Enqueue(folder.Join(entry.Name));
                }
                else if (folder.Join(entry.Name) is var file && file.Path.EndsWith(ending, StringComparison.Ordinal))
                {
                    return searched[name] = file;
                }
            }
        }

        return searched[name] = null;
    }
}
