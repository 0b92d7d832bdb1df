using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;

namespace Wsd.Configuration.Comparing;

/// <summary>What is set at a place for some files only, or under some condition: by overrides, conditional bases and EditorConfig.</summary>
internal sealed class Conditionals
{
    private const string OrderSelector = "order of precedence";

    // In the order in which they apply.
    private readonly List<Statement> statements;

    /// <param name="byLanguage">The place's settings for each language. What applies in any of them shows in the effective values.</param>
    public Conditionals(IReadOnlyList<SettingsStack> byLanguage)
    {
        var stack = byLanguage[0];
        var applied = byLanguage.SelectMany(each => each.Overrides).Where(placed => placed.Exclusion is null).Select(placed => placed.Source).ToHashSet();
        var sources = stack.Layers.Concat(stack.Overrides)
            .Where(placed => placed.Exclusion?.Cause == IgnoredBecause.Selector && !applied.Contains(placed.Source))
            .Concat(EditorConfigSettings.Statements(stack.EditorConfigFiles).Select(placed => placed with { Selector = $".editorconfig {placed.Selector}" }));
        statements =
        [
            .. sources.SelectMany(placed => placed.Source.Entries.Where(entry => entry.Ignored is null && !IsDirective(entry.Key))
                .Select(entry => new Statement(new(placed.Selector!, entry.Block, entry.Key), entry.Value))),
        ];
    }

    /// <summary>What these two do shows in the other keys.</summary>
    public static bool IsDirective(string key) => key is "wsd.extends" or "wsd.overrides";

    /// <summary>Each value that differs, and each key whose selectors now take precedence in another order.</summary>
    public IEnumerable<Difference> ChangesTo(Conditionals later)
    {
        var (was, now) = (Values(), later.Values());
        foreach (var id in was.Keys.Union(now.Keys).Where(id => !JsonValue.AreEqual(was.GetValueOrDefault(id), now.GetValueOrDefault(id))))
        {
            yield return Of(id, was.GetValueOrDefault(id), now.GetValueOrDefault(id));
        }

        var (before, after) = (Order(now), later.Order(was));
        foreach (var selectors in before.Where(selectors => !selectors.SequenceEqual(after[selectors.Key])))
        {
            yield return Of(selectors.Key, List(selectors), List(after[selectors.Key]));
        }

        static Difference Of(Id id, JsonValue? before, JsonValue? after) => new(null, id.Block?[1..^1].Replace("][", ", "), id.Selector, id.Key, before, after);

        static JsonArray List(IEnumerable<string> selectors) => new([.. selectors.Select(selector => new JsonString(selector))]);
    }

    private Dictionary<Id, JsonValue> Values() =>
        statements.GroupBy(statement => statement.Id, statement => statement.Value)
            .ToDictionary(values => values.Key, values => values.Aggregate(SettingsTree.Merge));

    /// <summary>For each key, those of its selectors that the other side has too, lowest first.</summary>
    private ILookup<Id, string> Order(Dictionary<Id, JsonValue> other) =>
        statements.Select(statement => statement.Id)
            .Where(other.ContainsKey)
            .Reverse()
            .Distinct()
            .Reverse()
            .ToLookup(id => id with { Selector = OrderSelector }, id => id.Selector);

    private sealed record Id(string Selector, string? Block, string Key);

    private sealed record Statement(Id Id, JsonValue Value);
}
