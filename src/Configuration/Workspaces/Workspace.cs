using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Workspaces;

public sealed record WorkspaceFolder(ResourceUri Uri, string Name)
{
    public static WorkspaceFolder At(ResourceUri uri, string? name = null) => new(uri, string.IsNullOrEmpty(name) ? uri.Name : name);

    /// <summary>The path of a file in its <c>.vscode</c>.</summary>
    public string ConfigurationFile(string name) => Path.Join(Uri.LocalPath, Workspace.ConfigurationFolder, name);
}

/// <summary>No folder, one, several, or those that a <c>.code-workspace</c> file lists.</summary>
public sealed class Workspace
{
    public const string ConfigurationFolder = ".vscode";
    public const string FileExtension = ".code-workspace";

    private readonly Dictionary<ResourceUri, WorkspaceFolder> byUri = [];

    /// <param name="folders">Of two with the same URI, the first is kept.</param>
    public Workspace(ResourceUri? file, IEnumerable<WorkspaceFolder> folders)
    {
        File = file;
        Folders = [.. folders.Where(folder => byUri.TryAdd(folder.Uri, folder))];
    }

    public ResourceUri? File { get; }

    public IReadOnlyList<WorkspaceFolder> Folders { get; }

    /// <summary>Whether the one folder's settings are the workspace's.</summary>
    public bool IsSingleFolder => File is null && Folders.Count == 1;

    /// <summary>The name that VS Code shows. It is empty when nothing is open.</summary>
    public string Name => File is not null ? $"{Path.GetFileNameWithoutExtension(File.Name)} (Workspace)"
        : Folders switch { [] => "", [var only] => only.Name, _ => "Untitled (Workspace)" };

    /// <summary>What a choice is remembered under: the workspace file, else the first folder.</summary>
    internal ResourceUri? Identity => File ?? (Folders.Count > 0 ? Folders[0].Uri : null);

    /// <summary>The deepest folder that contains a resource.</summary>
    public WorkspaceFolder? FolderOf(ResourceUri resource)
    {
        if (Folders is [var only])
        {
            return only.Uri.Contains(resource) ? only : null;
        }

        for (var uri = resource; ; uri = uri.Parent)
        {
            if (byUri.TryGetValue(uri, out var folder) || uri.Parent.Path.Length >= uri.Path.Length)
            {
                return folder;
            }
        }
    }
}
