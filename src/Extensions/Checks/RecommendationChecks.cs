using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Enablement;

namespace Wsd.Extensions.Checks;

/// <summary><c>extensions.json</c>, and the same section of a workspace file.</summary>
internal static class RecommendationChecks
{
    public static void Run(CheckedFile file)
    {
        if (file.Section(FileKind.Extensions, "extensions") is not { } content)
        {
            return;
        }

        var (recommended, unwanted) = (IdsIn(file, content, "recommendations"), IdsIn(file, content, "unwantedRecommendations"));
        var wanted = recommended.Select(id => id.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var id in unwanted.Where(id => wanted.Contains(id.Value)))
        {
            file.Report(Rule.ExtensionConflict, id.Span, $"'{id.Value}' is both recommended and unwanted.");
        }
    }

    private static List<JsonString> IdsIn(CheckedFile file, JsonObject content, string name)
    {
        var items = file.Expect<JsonArray>(content, name)?.Items ?? [];
        foreach (var malformed in items.Where(item => item.AsString is not { } id || !ExtensionIds.IsId(id)))
        {
            file.Report(Rule.ExtensionConflict, malformed.Span, "This is not an extension's id, which is 'publisher.name'.");
        }

        return [.. items.OfType<JsonString>()];
    }
}
