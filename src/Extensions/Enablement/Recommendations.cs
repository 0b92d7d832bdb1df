using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;

namespace Wsd.Extensions.Enablement;

/// <summary>What the workspace file and each folder's <c>extensions.json</c> recommend, and advise against.</summary>
public sealed class Recommendations
{
    public const string WantedKey = "recommendations";
    public const string UnwantedKey = "unwantedRecommendations";

    private readonly List<ListItem> items = [];
    private readonly List<Problem> problems = [];

    public Recommendations(Snapshot snapshot)
    {
        foreach (var (file, content) in snapshot.ReadRecommendations())
        {
            problems.AddRange(file.Problems);
            Read(file, content, WantedKey);
            Read(file, content, UnwantedKey);
        }
    }

    /// <summary>The entries of both lists. They rank below all of the workspace's settings.</summary>
    public IReadOnlyList<ListItem> Items => items;

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>The recommended ids. As in VS Code, one that any folder does not want is not among them.</summary>
    public IEnumerable<string> Wanted => Wishes.Select(item => item.Text);

    public IEnumerable<string> Unwanted => items.Where(item => item.Key == UnwantedKey).Select(item => item.Text).Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>The first entry for each of <see cref="Wanted"/>.</summary>
    internal IEnumerable<ListItem> Wishes => items.Where(item => item.Key == WantedKey).ExceptBy(Unwanted, item => item.Text, StringComparer.OrdinalIgnoreCase);

    private void Read(SourceFile file, JsonValue? content, string key)
    {
        foreach (var entry in content?[key] is { } list and not JsonNull ? list.AsList : [])
        {
            if (entry.AsString?.Trim() is { } id && ExtensionIds.IsId(id))
            {
                items.Add(new(key, id, file.At(entry.Span), Layer.Workspace, Rank: -1));
            }
            else
            {
                problems.Add(new(Rule.ExtensionConflict, file.At(entry.Span), ExtensionIds.NotAnId(entry.AsString ?? $"{entry}")));
            }
        }
    }
}
