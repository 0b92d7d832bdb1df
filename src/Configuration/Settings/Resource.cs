using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Settings;

/// <summary>What settings are being asked for: a file, a folder, a language, or none of these.</summary>
/// <param name="Folder">The deepest workspace folder that contains it.</param>
public sealed record Resource(ResourceUri? Uri = null, WorkspaceFolder? Folder = null, bool IsFolder = false, string? LanguageId = null)
{
    /// <summary>Its path from the workspace folder, or its whole path if it lies in none.</summary>
    public string? Path => Uri is null ? null : Folder?.Uri.RelativePathTo(Uri) ?? Uri.Path;

    /// <summary>The folder that it is, or that holds it.</summary>
    internal ResourceUri? Place => IsFolder ? Uri : Uri?.Parent;
}
