using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;

namespace Wsd.Extensions.Enablement;

/// <summary>
/// What a workspace's files say of extensions, installed or not. They are read without any extension's defaults and
/// without any client's state, so that no condition depends on what it guards and all clients agree.
/// </summary>
public sealed class ExtensionRules
{
    public const string EnabledKey = "wsd.extensions.enabled";
    public const string DisabledKey = "wsd.extensions.disabled";
    public const string RequiredKey = "wsd.extensions.required";

    private const string DisableUnwantedKey = "wsd.extensions.disableUnwanted";

    private readonly Snapshot snapshot;
    private readonly List<ListItem> items = [];

    public ExtensionRules(Snapshot snapshot)
        : this(new SettingsView(snapshot.Bare, new(snapshot.Options.Platform)))
    {
    }

    internal ExtensionRules(SettingsView view)
    {
        snapshot = view.Snapshot;
        try
        {
            items = view.ItemsOf(RequiredKey, EnabledKey, DisabledKey).ConvertAll(item => item with { Text = item.Text.Trim() });
            if (view.Unscoped.Get(DisableUnwantedKey)?.AsBoolean == true)
            {
                AddUnwanted();
            }
        }
        catch (WsdException)
        {
            // A condition is past a limit. Every question about settings says so, and the snapshot must be made all the same.
        }
    }

    public Recommendations Recommendations => field ??= new(snapshot);

    /// <summary>The ids that are required by name. A pattern names nothing that could be installed.</summary>
    public IEnumerable<string> Required => Requirements.Select(item => item.Text).Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>The first entry for each extension that is required or recommended, the required ones first.</summary>
    public IEnumerable<ListItem> Wishes => Requirements.Concat(Recommendations.Wishes).DistinctBy(item => item.Text, StringComparer.OrdinalIgnoreCase);

    /// <summary>The entries that can match nothing.</summary>
    public IEnumerable<Problem> Problems => items.Where(item => !ExtensionIds.IsId(item.Text) && !ExtensionIds.IsPattern(item.Text))
        .Select(item => new Problem(
            Rule.ExtensionConflict, item.Location, "This is neither an extension's id, which is 'publisher.name', nor a pattern such as 'publisher.*'."));

    /// <summary>Every entry that counts, lowest first.</summary>
    internal IReadOnlyList<ListItem> Items => items;

    private IEnumerable<ListItem> Requirements => items.Where(item => item.Key == RequiredKey && ExtensionIds.IsId(item.Text));

    public static bool Disables(ListItem item) => item.Key is DisabledKey or Recommendations.UnwantedKey;

    /// <summary>The entries that match an extension, lowest first.</summary>
    public List<ListItem> About(string id) => items.FindAll(item => ExtensionIds.Matches(item.Text, id));

    /// <summary>The entry that has the last word on an extension, if any matches it.</summary>
    public ListItem? Deciding(string id)
    {
        ListItem? winner = null;
        foreach (var item in About(id))
        {
            winner = winner is null || item.Rank != winner.Rank || Weight(item) >= Weight(winner) ? item : winner;
        }

        return winner;
    }

    public bool IsRequired(string id) => About(id).Exists(item => item.Key == RequiredKey);

    /// <summary>Whether somebody whose word counts has listed an extension as enabled: the user, or a trusted workspace.</summary>
    internal bool IsAskedFor(string id) => About(id).Exists(item => item.Key == EnabledKey && (item.Layer == Layer.User || snapshot.IsTrusted));

    private void AddUnwanted() =>
        items.InsertRange(
            items.FindLastIndex(item => item.Layer == Layer.User) + 1, Recommendations.Items.Where(item => item.Key == Recommendations.UnwantedKey));

    /// <summary>
    /// Within one file an id beats a pattern, and a longer pattern a shorter one. A requirement
    /// beats nothing, and of equals the one that disables is read last.
    /// </summary>
    private static int Weight(ListItem item) => item.Key == RequiredKey ? -1 : item.Text.Contains('*') ? item.Text.Replace("*", "").Length : int.MaxValue;
}
