using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Methods;

namespace Wsd.Server.Registry;

internal sealed record ListMenuParams(
    [property: Description("Such as `editor/context`, `commandPalette` or a submenu's id.")] string Menu,
    [property: Description(CommandMethods.ContextField)] JsonObject? Context = null,
    [property: Description("Supplies the `resource…` keys, and the resource for `config.*`.")] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null);

internal sealed record ListMenuResult(
    [property: Description("In the order to show them, with a separator wherever the group changes.")] IReadOnlyList<MenuItemInfo> Items);

internal sealed record MenuItemInfo(
    string Title,
    [property: Description("Empty if it has none.")] string Group,
    [property: Description("False if the command's `enablement` does not hold.")] bool Enabled,
    string ExtensionId,
    string? Command = null,
    [property: Description("In place of a command: the menu to list for its items.")] string? Submenu = null,
    string? Category = null,
    [property: Description("The command to run instead while Alt is held.")] string? Alt = null);

/// <summary>What extensions put into menus.</summary>
internal static class MenuMethod
{
    public static readonly Method<ListMenuParams, ListMenuResult> List = new(
        "wsd/menus/list", "Lists the items that extensions show in a menu, in VS Code's order.", (call, p) =>
    {
        var context = CommandRegistry.ContextOf(call, p.Uri, p.LanguageId, p.Context);
        var commands = CommandRegistry.All(call).ToDictionary(command => command.Id);
        return new(
        [
            .. from each in Menus.Of(call.Installation).Visible(p.Menu, context, id => commands.TryGetValue(id, out var known) ? known.Title ?? id : null)
               let item = each.Item
               let command = item.Command is null ? null : commands[item.Command]
               select new MenuItemInfo(
                   each.Title,
                   item.Group,
                   command?.Enablement?.Holds(context) != false,
                   item.ExtensionId,
                   item.Command,
                   item.Submenu,
                   command?.Category,
                   item.Alt),
        ]);
    });
}
