using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Themes;
using Wsd.Server.Methods;

namespace Wsd.Server.Themes;

internal enum ThemeFormat
{
    Json,
    Css,
}

internal sealed record ThemeInfo([property: Description("What `workbench.colorTheme` calls it.")] string Id, string Label, ThemeKind Kind, string ExtensionId)
{
    public static ThemeInfo Of(ColorTheme theme) => new(theme.Id, theme.Label, theme.Kind, theme.Extension.ExtensionId);
}

internal sealed record ListThemesParams([property: Description(ThemeMethods.SystemField)] ThemeKind? System = null);

internal sealed record ThemesInfo(
    IReadOnlyList<ThemeInfo> Themes,
    IReadOnlyList<FileProblem> Problems,
    [property: Description("The id of the one in use. Absent if neither the chosen theme nor the default one is there.")] string? Current = null)
{
    public static ThemesInfo Of(ThemeList list, ThemeChoice choice) =>
        new(
            [.. list.All.Select(ThemeInfo.Of)],
            [.. list.Problems.Concat(choice.Problem is null ? [] : [choice.Problem]).Select(FileProblem.Of)],
            choice.Theme?.Id);
}

internal sealed record ResolveThemeParams(
    [property: Description("A theme's id or label. By default, the one that the settings choose.")] string? Id = null,
    [property: Description("With `css`, the result has `css` in place of the colours and rules.")] ThemeFormat? Format = null,
    [property: Description(ThemeMethods.SystemField)] ThemeKind? System = null);

internal sealed record ResolveThemeResult(
    ThemeKind Kind,
    IReadOnlyList<FileProblem> Problems,
    [property: Description("Absent if there is none to use. The colours are then the defaults and the user's.")] ThemeInfo? Theme = null,
    [property: Description("Each id that has a colour, with `#rrggbb` or `#rrggbbaa`.")] JsonObject? Colors = null,
    [property: Description("TextMate rules. The first has no scope, and gives the editor's own colours.")] IReadOnlyList<JsonObject>? TokenColors = null,
    bool? SemanticHighlighting = null,
    [property: Description("Styles by selector, as they are written.")] JsonObject? SemanticTokenColors = null,
    [property: Description("A rule for `:root` with `color-scheme` and a `--vscode-…` variable for each colour.")] string? Css = null)
{
    public static ResolveThemeResult Of(ResolvedTheme theme, ThemeFormat? format)
    {
        var result = new ResolveThemeResult(
            theme.Choice.Kind, [.. theme.Problems.Select(FileProblem.Of)], theme.Choice.Theme is { } chosen ? ThemeInfo.Of(chosen) : null);
        return format == ThemeFormat.Css ? result with { Css = theme.ToCss() } : result with
        {
            Colors = new([.. theme.Colors.Select(each => new JsonProperty(each.Id, $"{each.Color}"))]),
            TokenColors = theme.TokenRules,
            SemanticHighlighting = theme.HasSemanticHighlighting,
            SemanticTokenColors = theme.SemanticRules,
        };
    }
}

/// <summary>The colour themes of the enabled extensions.</summary>
internal static class ThemeMethods
{
    public const string SystemField = "How the client's system looks, for `window.autoDetectColorScheme` and `window.autoDetectHighContrast`.";

    public static readonly Method<ListThemesParams, ThemesInfo> List = new("wsd/themes/list", "Lists the colour themes.", (call, p) =>
    {
        var list = new ThemeList(call.View);
        return ThemesInfo.Of(list, list.Choose(p.System));
    });

    public static readonly Method<ResolveThemeParams, ResolveThemeResult> Resolve = new(
        "wsd/themes/resolve", "Gives a theme's colours, with the defaults and the user's customizations.", (call, p) =>
    {
        var list = new ThemeList(call.View);
        return ResolveThemeResult.Of(
            new(call.View, p.Id is not null && list.Get(p.Id) is var named ? new(named, named.Kind) : list.Choose(p.System)), p.Format);
    });
}
