using System.Globalization;
using System.Runtime.CompilerServices;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.When;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;

namespace Wsd.Extensions.Manifests;

/// <summary>One entry of <c>contributes.menus</c>: a command, or else a submenu.</summary>
/// <param name="Group">Without its <c>@order</c>. Empty if it has none.</param>
/// <param name="Alt">The command to run instead while Alt is held.</param>
public sealed record MenuItem(
    string ExtensionId, string? Command, string? Submenu, string Group = "", double Order = 0, WhenClause? When = null, string? Alt = null);

/// <summary>The menus that the enabled extensions contribute to.</summary>
public sealed class Menus
{
    public const string Palette = "commandPalette";

    private static readonly ConditionalWeakTable<Installation, Menus> Built = [];

    private readonly Dictionary<string, string> labels = [];
    private readonly ILookup<string, MenuItem> items;
    private readonly ILookup<string?, MenuItem> inPalette;

    private Menus(Installation installation)
    {
        foreach (var submenu in installation.Contributions.SelectMany(extension => extension.Contributed("submenus")))
        {
            if (submenu["id"]?.AsString is { } id && submenu["label"]?.AsString is { } label)
            {
                labels.TryAdd(id, label);
            }
        }

        var written = (
            from extension in installation.Contributions
            from menu in extension.Contributed("menus").OfType<JsonObject>().SelectMany(menus => menus.Properties)
            from entry in menu.Value.AsList
            select (Menu: menu.Name, Item: Read(extension.ExtensionId, entry))).ToList();
        inPalette = written.Where(each => each.Menu == Palette).ToLookup(each => each.Item.Command, each => each.Item);

        // A command is in the palette without being put there.
        var implied = installation.Contributions.SelectMany(extension =>
            extension.Commands.Select(entry => new MenuItem(extension.ExtensionId, entry["command"]?.AsString, Submenu: null)))
            .Where(item => !inPalette.Contains(item.Command)).DistinctBy(item => item.Command);
        items = written.Concat(implied.Select(item => (Menu: Palette, Item: item))).ToLookup(each => each.Menu, each => each.Item);
    }

    public static Menus Of(Installation installation) => Built.GetValue(installation, _ => new(installation));

    /// <summary>Whether a command is not hidden from the palette.</summary>
    public bool PaletteShows(string command, ContextLookup context) =>
        !inPalette.Contains(command) || inPalette[command].Any(item => item.When?.Holds(context) != false);

    /// <summary>
    /// The visible items in VS Code's order: the group <c>navigation</c>, the others by name, and last no group; within each
    /// by order and then by title. As there, a submenu with nothing to show is left out.
    /// </summary>
    /// <param name="titleOf">Gives a command's title, or null if there is no such command.</param>
    public IEnumerable<(MenuItem Item, string Title)> Visible(string menu, ContextLookup context, Func<string, string?> titleOf)
    {
        return Titled(menu).Where(each => each.Item.Submenu is null || LeadsToCommand(each.Item.Submenu))
            .OrderBy(each => each.Item.Group switch { "navigation" => 0, "" => 2, _ => 1 }).ThenBy(each => SortKey(each.Item.Group), StringComparer.Ordinal)
            .ThenBy(each => each.Item.Order).ThenBy(each => SortKey(each.Title), StringComparer.Ordinal);

        IEnumerable<(MenuItem Item, string Title)> Titled(string id) =>
            from item in items[id]
            let title = item.Command is not null ? titleOf(item.Command) : labels.GetValueOrDefault(item.Submenu ?? "")
            where title is not null && item.When?.Holds(context) != false
            select (item, title);

        bool LeadsToCommand(string submenu)
        {
            var (met, waiting) = (new HashSet<string> { menu }, new Stack<string?>([submenu]));
            while (waiting.TryPop(out var next))
            {
                if (next is null)
                {
                    return true;
                }

                foreach (var (item, _) in met.Add(next) ? Titled(next) : [])
                {
                    waiting.Push(item.Submenu);
                }
            }

            return false;
        }
    }

    private static MenuItem Read(string extensionId, JsonValue entry)
    {
        var (command, group) = (entry["command"]?.AsString, entry["group"]?.AsString ?? "");
        var at = group.LastIndexOf('@');
        var order = at > 0 && double.TryParse(group.AsSpan(at + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number)
            ? number
            : 0;
        return new(
            extensionId,
            command,
            command is null ? entry["submenu"]?.AsString : null,
            at > 0 ? group[..at] : group,
            order,
            ClauseOf(entry["when"]?.AsString),
            entry["alt"]?.AsString);
    }

    /// <summary>As in VS Code, one that does not parse is no condition.</summary>
    private static WhenClause? ClauseOf(string? text)
    {
        try
        {
            return string.IsNullOrEmpty(text) ? null : new(text);
        }
        catch (WsdException)
        {
            return null;
        }
    }

    /// <summary>Sorts as JavaScript's <c>localeCompare</c> does where it matters here: without case, and with <c>1_a</c> before <c>10_a</c>.</summary>
    private static string SortKey(string text) => string.Concat(text.Select(c => $"{(char.IsLetterOrDigit(c) ? 1 : 0)}{char.ToLowerInvariant(c)}"));
}
