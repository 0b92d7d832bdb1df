using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Additions;

/// <summary>One entry of <c>wsd.extends</c>.</summary>
internal sealed record BaseLink(SettingsFile Target, Location NamedAt, string? Name, WhenClause? When);

/// <summary>Follows <c>wsd.extends</c> from one file. A base that is reached twice is loaded once, so the result is a graph without cycles.</summary>
internal sealed class BaseLoader(IFileReader reader, Placement placement, List<Problem> problems)
{
    private readonly Dictionary<string, SettingsFile> loaded = new(LocalPath.Comparer);

    // The real paths from the first file to the one being read.
    private readonly List<string> chain = [];

    public List<BaseLink> Load(SourceFile file, JsonValue extends)
    {
        chain.Add(reader.RealPath(file.Path));
        var links = extends.AsList.Select(entry => Link(file, entry)).OfType<BaseLink>().ToList();
        chain.RemoveAt(chain.Count - 1);
        return links;
    }

    private BaseLink? Link(SourceFile file, JsonValue entry)
    {
        var fields = new DirectiveReader(file, entry, problems);
        fields.AllowOnly("path", "name", "when");
        var (path, name, when) = (entry as JsonString ?? fields.String("path"), fields.String("name"), fields.When());
        if (fields.IsSound && (path is not { Value.Length: > 0 } || path.Value.Contains('\0')))
        {
            fields.Reject(Rule.InvalidValue, entry, "A base is a path, or an object with a 'path'.");
        }

        return fields.IsSound && Follow(file, path!, fields) is { } target ? new(target, file.At(entry.Span), name?.Value, when) : null;
    }

    private SettingsFile? Follow(SourceFile from, JsonString written, DirectiveReader fields)
    {
        var path = ResourceUri.FromPath(from.Path).Parent.Resolve(written.Value, Platforms.Current).LocalPath;
        if (!reader.MayRead(path))
        {
            return Refuse(Rule.Untrusted, $"lies outside the workspace, which is not trusted, so it is ignored. {Wording.HowToTrust}");
        }

        var real = reader.RealPath(path);
        if (chain.FindIndex(link => LocalPath.Comparer.Equals(link, real)) is >= 0 and var start)
        {
            var folder = Path.GetDirectoryName(chain[^1])!;
            return Refuse(
                Rule.ExtendsCycle, $"closes a cycle: {string.Join(" -> ", chain[start..].Append(real).Select(link => Path.GetRelativePath(folder, link)))}.");
        }

        if (chain.Count + (loaded.GetValueOrDefault(real)?.Height ?? 0) > Limits.ExtendsDepth)
        {
            return Refuse(Rule.InvalidValue, $"is past the limit of {Limits.ExtendsDepth} levels of 'wsd.extends'.");
        }

        if (loaded.TryGetValue(real, out var known))
        {
            return known;
        }

        var file = reader.Read(path);
        problems.AddRange(file.Problems);
        return file.Exists ? loaded[real] = SettingsLoader.Load(file, file.Root, placement, this, problems) : Refuse(Rule.MissingPath, "does not exist.");

        SettingsFile? Refuse(Rule rule, string because)
        {
            fields.Reject(rule, written, $"The base '{written.Value}' {because}");
            return null;
        }
    }
}
