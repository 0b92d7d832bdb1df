using Wsd.Configuration.Jsonc;
using Wsd.Configuration.When;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Settings;

/// <summary>What when-clauses see: the connection's keys, then the built-in ones.</summary>
internal static class ContextKeys
{
    public const string ConfigPrefix = "config.";

    /// <param name="setting">Gives the value behind a <c>config.</c> key.</param>
    public static ContextLookup For(SettingsView view, Resource resource, Func<string, JsonValue?> setting) => key => view.Client.ContextKeys[key] ?? key switch
    {
        "isLinux" => view.Client.Platform == Platform.Linux,
        "isMac" => view.Client.Platform == Platform.Mac,
        "isWindows" => view.Client.Platform == Platform.Windows,
        "remoteName" => view.Client.RemoteName ?? "",
        "isWorkspaceTrusted" => view.Snapshot.IsTrusted,
        "workspaceFolderCount" => view.Snapshot.Workspace.Folders.Count,
        "resource" => JsonString.Of(resource.Uri?.ToString()),
        "resourcePath" => JsonString.Of(resource.Uri?.LocalPath),
        "resourceDirname" => JsonString.Of(resource.Uri?.Parent.LocalPath),
        "resourceFilename" => JsonString.Of(resource.Uri?.Name),
        "resourceExtname" => JsonString.Of(resource.Uri?.Extension),
        "resourceScheme" => JsonString.Of(resource.Uri?.Scheme),
        "resourceLangId" or "editorLangId" => JsonString.Of(resource.LanguageId),
        _ => key.Length > ConfigPrefix.Length && key.StartsWith(ConfigPrefix, StringComparison.Ordinal) ? setting(key[ConfigPrefix.Length..]) : null,
    };
}
