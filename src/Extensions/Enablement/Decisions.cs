using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;

namespace Wsd.Extensions.Enablement;

/// <summary>Whether one extension is enabled, or would be if it were installed.</summary>
/// <param name="Entry">The entry that has the last word on the extension itself, if there is one.</param>
/// <param name="Dependency">Set if it is off only because this extension, which it depends on, is.</param>
public sealed record Decision(string Id, ListItem? Entry, Decision? Dependency = null)
{
    public bool IsEnabled => Dependency is null && (Entry is null || !ExtensionRules.Disables(Entry));

    /// <summary>A sentence that follows the dependencies to the entry behind it, with its file and line.</summary>
    public string Reason
    {
        get
        {
            var (cause, chain) = (this, new List<string>());
            for (; cause.Dependency is { } dependency; cause = dependency)
            {
                chain.Add($"depends on {dependency.Id}, which ");
            }

            if (cause.Entry is not { } entry)
            {
                return "Nothing disables it.";
            }

            var how = entry.Text.Contains('*') ? $"matches '{entry.Text}'" : "is listed";
            return $"It {string.Concat(chain)}{how} in {entry.Key} at {entry.Location.File.Path}:{entry.Location.Range.Start.Line + 1}.";
        }
    }
}

/// <summary>
/// The rules applied to the installed extensions. As in VS Code, one whose dependency is
/// disabled is too, and one whose dependency is missing is not.
/// </summary>
public sealed class Decisions
{
    private readonly Dictionary<string, Decision> byId = new(StringComparer.OrdinalIgnoreCase);

    internal Decisions(ExtensionRules rules, IReadOnlyList<Contribution> installed)
    {
        Rules = rules;
        var off = new List<Decision>();
        foreach (var extension in installed)
        {
            if ((byId[extension.ExtensionId] = new(extension.ExtensionId, rules.Deciding(extension.ExtensionId))) is { IsEnabled: false } decision)
            {
                off.Add(decision);
            }
        }

        for (var i = 0; i < off.Count; i++)
        {
            foreach (var dependent in installed.Where(extension =>
                extension.Dependencies.Contains(off[i].Id, StringComparer.OrdinalIgnoreCase) && byId[extension.ExtensionId].IsEnabled))
            {
                off.Add(byId[dependent.ExtensionId] = byId[dependent.ExtensionId] with { Dependency = off[i] });
            }
        }
    }

    public ExtensionRules Rules { get; }

    public Decision this[string id] => byId.GetValueOrDefault(id) ?? new(id, Rules.Deciding(id));

    /// <summary>The ids that are off: of the installed extensions, and of those that an entry names.</summary>
    public IEnumerable<string> Off => byId.Keys.Union(Rules.Items.Select(item => item.Text).Where(ExtensionIds.IsId), StringComparer.OrdinalIgnoreCase)
        .Where(id => !this[id].IsEnabled).Order(StringComparer.OrdinalIgnoreCase);

    /// <summary>Those that gave a snapshot its extensions.</summary>
    public static Decisions Of(Snapshot snapshot) => new(new(snapshot), [.. snapshot.Installation.Installed]);
}
