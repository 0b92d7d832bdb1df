using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;

namespace Wsd.Configuration.Languages;

/// <summary>How a language writes its comments.</summary>
public sealed record CommentTokens(string? Line, string? BlockStart, string? BlockEnd)
{
    private static readonly JsonValue BuiltIn = EmbeddedData.Json("vscode-comments.json");

    public static CommentTokens Of(Snapshot snapshot, string language)
    {
        var configurations = snapshot.Installation.Contributions
            .SelectMany(extension =>
                extension.Languages.Where(each => each["id"]?.AsString == language).Select(each => extension.FileAt(each["configuration"]))).OfType<string>();
        var comments = configurations.Select(path => snapshot.Read(path).Root["comments"]).LastOrDefault(found => found is not null) ?? BuiltIn[language];
        var block = comments?["blockComment"]?.Strings.ToList() ?? [];
        return new((comments?["lineComment"]?["comment"] ?? comments?["lineComment"])?.AsString, block.ElementAtOrDefault(0), block.ElementAtOrDefault(1));
    }
}
