using Wsd.Configuration.Workspaces;

namespace Wsd.Configuration.Checks;

/// <summary>The kinds of file that are checked.</summary>
public enum FileKind
{
    Settings,
    LocalSettings,
    Tasks,
    Launch,
    Extensions,
    WorkingSets,
    Snippets,
    Workspace,
    Keybindings,
}

public static class FileKinds
{
    /// <summary>The kind that a path's name gives it, if any.</summary>
    public static FileKind? Of(string path) =>
        path.EndsWith(Workspace.FileExtension, StringComparison.Ordinal) ? FileKind.Workspace
        : path.EndsWith(".code-snippets", StringComparison.Ordinal) ? FileKind.Snippets
        : Path.GetFileName(path.AsSpan()) is "keybindings.json" ? FileKind.Keybindings
        : !IsInConfigurationFolder(path) ? null
        : Path.GetFileName(path) switch
        {
            Snapshot.SettingsName => FileKind.Settings,
            Snapshot.LocalSettingsName => FileKind.LocalSettings,
            "tasks.json" => FileKind.Tasks,
            "launch.json" => FileKind.Launch,
            "extensions.json" => FileKind.Extensions,
            "workingSets.json" => FileKind.WorkingSets,
            _ => null,
        };

    public static bool IsInConfigurationFolder(string path) => Path.GetFileName(Path.GetDirectoryName(path.AsSpan())) is Workspace.ConfigurationFolder;

    /// <summary>Whether a file is part of a workspace's configuration. Keybindings outside <c>.vscode</c> are one person's, or another program's.</summary>
    internal static bool IsOfWorkspace(string path) => Of(path) is { } kind && (kind != FileKind.Keybindings || IsInConfigurationFolder(path));

    /// <summary>The folder that a file configures: the one that holds it, or that holds its <c>.vscode</c>.</summary>
    internal static string OwnerOf(string path) =>
        Path.GetDirectoryName(path) is { } folder && Path.GetFileName(folder) == Workspace.ConfigurationFolder
            ? Path.GetDirectoryName(folder)!
            : Path.GetDirectoryName(path)!;
}
