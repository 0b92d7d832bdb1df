using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Proxy.Servers;

/// <summary>What a data file cannot spell out, because it depends on where the workspace and the document are.</summary>
internal static class Conversions
{
    private static readonly Dictionary<string, Func<ScopedSettings, Field, Offer, Offer>> Table = new()
    {
        ["path"] = (scope, _, offer) => offer.Select(value =>
            value.AsString is { Length: > 0 } path ? FolderOf(scope)?.Uri.Resolve(path, Platforms.Current).LocalPath ?? path : (JsonValue?)null),
        ["workspaceFolder"] = (scope, _, _) =>
            new(FolderOf(scope) is { } folder ? JsonObject.Of(("uri", folder.Uri.ToString()), ("name", folder.Name)) : null, null),
        ["workingDirectory"] = (scope, _, offer) => offer.Select(value => WorkingDirectory(scope, value)),
        [JsonSchemas.Conversion] = (scope, one, _) =>
            new(null, one.Settings.SelectMany(key => JsonSchemas.Of(scope, key)).ToList() is { Count: > 0 } all ? new JsonArray(all) : null),
    };

    public static IReadOnlyList<string> Names => [.. Table.Keys];

    public static Offer Apply(ScopedSettings scope, Field field, Offer offer) =>
        field.Conversion is null ? offer : Table[field.Conversion](scope, field, offer);

    private static WorkspaceFolder? FolderOf(ScopedSettings scope) =>
        scope.Stack.Resource is { Uri: not null } resource ? resource.Folder : scope.Stack.View.Snapshot.Workspace.Folders is [var first, ..] ? first : null;

    /// <summary>Of ESLint's working directories, the deepest that holds the document, or else the entry that names a mode.</summary>
    private static JsonValue? WorkingDirectory(ScopedSettings scope, JsonValue entries)
    {
        var mode = entries.AsList.LastOrDefault(entry => entry["mode"] is JsonString);
        if (scope.Stack.Resource is not { Uri: { } document, Folder.Uri: { } root })
        {
            return mode;
        }

        for (var folder = document.Parent; folder.Path.Length > 1; folder = folder.Parent)
        {
            if (entries.AsList.FirstOrDefault(entry => Covers(entry, root, folder)) is { } found)
            {
                return JsonObject.Of(("directory", folder.LocalPath), ("!cwd", found["!cwd"]?.AsBoolean ?? found["changeProcessCWD"]?.AsBoolean == false));
            }
        }

        return mode;
    }

    private static bool Covers(JsonValue entry, ResourceUri root, ResourceUri folder) =>
        (entry.AsString ?? entry["directory"]?.AsString) is { } directory ? root.Resolve(directory, Platforms.Current).Equals(folder)
        : entry["pattern"]?.AsString is { } pattern && root.RelativePathTo(root.Resolve(pattern, Platforms.Current)) is { } glob
            && root.RelativePathTo(folder) is { } path
            && Glob.FindMistake(glob) is null && new Glob(glob).IsMatch(path);
}
