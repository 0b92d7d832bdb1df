using System.Text.RegularExpressions;
using Wsd.Extensions.Enablement;
using Wsd.FileSystem;

namespace Wsd.Extensions.Installing;

/// <summary><c>publisher.name</c>, and perhaps one version of it. Both are safe as part of a file's name.</summary>
public sealed partial record ExtensionName(string Id, string? Version = null)
{
    /// <summary>Whether it is one of those that come with VS Code, which others depend on without expecting them to be installed.</summary>
    public bool IsBuiltIn => Id.StartsWith("vscode.", StringComparison.Ordinal);

    /// <summary>Reads <c>ID[@VERSION]</c>.</summary>
    public static ExtensionName Parse(string text) => text.Split('@', 2) switch
    {
        [var id, ..] when !ExtensionIds.IsId(id) => throw new WsdException(ErrorCode.InvalidParams, ExtensionIds.NotAnId(id)),
        [_, var version] when !IsVersion(version) => throw new WsdException(ErrorCode.InvalidParams, $"'{version}' is not a version, such as 1.2.3."),
        var parts => new(parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)),
    };

    public override string ToString() => Version is null ? Id : $"{Id}@{Version}";

    internal static bool IsVersion(string text) => VersionPattern().IsMatch(text);

    [GeneratedRegex(@"\A[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z.-]+)?(\+[0-9A-Za-z.-]+)?\z")]
    private static partial Regex VersionPattern();
}
