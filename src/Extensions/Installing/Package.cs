using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Installing;

/// <summary>An unpacked extension, installed or about to be.</summary>
public sealed record Package(string Folder, JsonObject Manifest)
{
    /// <summary>In lower case.</summary>
    public string Id => $"{Manifest["publisher"]?.AsString ?? "undefined_publisher"}.{Manifest["name"]?.AsString}".ToLowerInvariant();

    public string Version => Manifest["version"]?.AsString ?? "0.0.0";

    /// <summary>Null if it runs everywhere.</summary>
    internal string? Target { get; init; }

    /// <summary>Whether its manifest has an error. It can then be replaced or removed, but does not count as installed.</summary>
    internal bool IsBroken { get; init; }

    internal bool IsPreRelease { get; init; }

    internal bool IsFromGallery { get; init; }

    /// <summary>Whether the user chose this very version, so that VS Code is not to update it.</summary>
    internal bool IsPinned { get; init; }

    /// <summary>What VS Code would call its folder.</summary>
    internal string FolderName => Target is null ? $"{Id}-{Version}" : $"{Id}-{Version}-{Target}";

    internal IEnumerable<string> Dependencies => IdsIn("extensionDependencies");

    internal IEnumerable<string> PackMembers => IdsIn("extensionPack");

    private IEnumerable<string> IdsIn(string field) => Manifest[field]?.Strings.Select(id => id.ToLowerInvariant()) ?? [];
}
