using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Macros;

/// <summary>The macros that the settings name. Both lists add up across layers and folders.</summary>
public sealed class MacroLibrary(SettingsView view)
{
    private const string FolderVariable = "${workspaceFolder}";

    /// <summary>The scripts directly in each of <c>macros.sourceDirectories</c>.</summary>
    public IReadOnlyList<ResourceUri> Macros => field ??=
        [
            .. Listed("macros.sourceDirectories")
                .SelectMany(folder => Disk.List(folder.LocalPath))
                .Select(entry => ResourceUri.FromPath(entry.FullName))
                .Where(uri => IsScript(uri) && Exists(uri)),
        ];

    /// <summary>Those of <c>macros.startupMacros</c> that exist.</summary>
    public IReadOnlyList<ResourceUri> StartupMacros => [.. Listed("macros.startupMacros").Where(Exists)];

    private IReadOnlyList<WorkspaceFolder> Folders => view.Snapshot.Workspace.Folders;

    public static bool IsScript(ResourceUri uri) =>
        uri.Extension is ".js" or ".cjs" or ".mjs" or ".ts" or ".cts" or ".mts" && !uri.Name.EndsWith($".d{uri.Extension}", StringComparison.Ordinal);

    public static bool IsTypeScript(ResourceUri uri) => uri.Extension is ".ts" or ".cts" or ".mts";

    /// <summary>Its file's name, without <c>.js</c> or <c>.macro.js</c>.</summary>
    public static string NameOf(ResourceUri macro) =>
        Path.GetFileNameWithoutExtension(macro.Name) is var name && name.EndsWith(".macro", StringComparison.Ordinal)
            ? Path.GetFileNameWithoutExtension(name)
            : name;

    /// <summary>The macro that a key or a command means: by URI, by a path as the settings write them, or by its name in the library.</summary>
    /// <param name="mayBeUnsaved">Says whether a file that does not exist is open.</param>
    public ResourceUri Find(string text, Func<ResourceUri, bool> mayBeUnsaved) =>
        ResourceUri.TryParse(text) ?? Expand(text, Folders).FirstOrDefault(uri => Exists(uri) || mayBeUnsaved(uri))
        ?? Macros.FirstOrDefault(macro => NameOf(macro) == text || macro.Name == text)
        ?? throw new WsdException(ErrorCode.FileNotFound, $"{text}: there is no such macro.{Wording.DidYouMean(text, Macros.Select(NameOf))}");

    private bool Exists(ResourceUri uri) => uri.IsFile && view.Snapshot.Installation.Disk.IsFile(uri.LocalPath);

    /// <summary>A folder's own entries are about that folder, and all others about each.</summary>
    private IEnumerable<ResourceUri> Listed(string key) =>
        Entries(view.Unscoped, key).SelectMany(entry => Expand(entry, Folders))
            .Concat(Folders.Count > 1 || view.Snapshot.Workspace.File is not null
                ? Folders.SelectMany(folder => Entries(view.For(folder.Uri), key).SelectMany(entry => Expand(entry, [folder])))
                : [])
            .Distinct();

    private static IEnumerable<string> Entries(SettingsStack stack, string key) =>
        stack.OriginsOf(key).Where(origin => origin.Ignored is null && origin.Key == key).SelectMany(origin => origin.Value.Strings);

    /// <summary>The places that a path means, as the settings write it.</summary>
    public IEnumerable<ResourceUri> Expand(string written, IReadOnlyList<WorkspaceFolder> folders)
    {
        var home = view.Client.Environment.Home;
        var path = (written.StartsWith("~/", StringComparison.Ordinal)
            ? home + written[1..]
            : written).Replace("${userHome}", home, StringComparison.OrdinalIgnoreCase);
        path = Folders.Aggregate(path, (text, folder) => text.Replace($"${{workspaceFolder:{folder.Name}}}", folder.Uri.LocalPath));
        return path.Length == 0 || path.Contains('\0') ? []
            : Path.IsPathFullyQualified(path) && !path.Contains(FolderVariable, StringComparison.OrdinalIgnoreCase) ? [ResourceUri.FromPath(path)]
            : folders.Where(folder => folder.Uri.IsFile)
                .Select(folder =>
                    folder.Uri.Resolve(path.Replace(FolderVariable, folder.Uri.LocalPath, StringComparison.OrdinalIgnoreCase), Platforms.Current));
    }
}
