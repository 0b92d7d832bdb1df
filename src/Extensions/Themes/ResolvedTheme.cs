using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Themes;

/// <summary>A theme as it looks under some settings: the defaults, its files over them, and the user's customizations over those.</summary>
public sealed class ResolvedTheme
{
    private const string ColorsKey = "workbench.colorCustomizations";
    private const string TokensKey = "editor.tokenColorCustomizations";
    private const string SemanticKey = "editor.semanticTokenColorCustomizations";

    public ResolvedTheme(SettingsView view, ThemeChoice choice)
    {
        Choice = choice;
        List<Problem> problems = choice.Problem is null ? [] : [choice.Problem];
        var palette = new Palette(choice.Kind, view.Snapshot.Installation.Contributions, problems);
        var content = choice.Theme is null ? null : new ThemeContent(view.Snapshot, choice.Theme, palette, problems);
        var (colors, tokens, semantic) = (Custom(ColorsKey), Custom(TokensKey), Custom(SemanticKey));

        foreach (var (id, value) in colors.Layers.SelectMany(layer => layer.Properties))
        {
            palette.Set(id, value, () => colors.Locate(value));
        }

        Colors =
        [
            .. palette.Ids.Order(StringComparer.Ordinal)
                .Select(id => (Id: id, Color: palette.Get(id)))
                .Where(each => each.Color is not null)
                .Select(each => (each.Id, each.Color!)),
        ];
        TokenRules = TokenColors.Resolve(choice.Kind, palette, content?.TokenRules ?? [], tokens);
        SemanticRules = new([.. content?.SemanticRules ?? [], .. semantic.Layers.SelectMany(layer => (layer["rules"] as JsonObject)?.Properties ?? [])]);
        HasSemanticHighlighting = (semantic["enabled"] ?? tokens["semanticHighlighting"])?.IsTruthy ?? content?.HasSemanticHighlighting ?? false;
        Problems = [.. problems.Distinct()];

        Customization Custom(string key) => new(view.Unscoped, key, choice.Theme?.Id);
    }

    /// <summary>The sections of the settings that choosing and resolving a theme read.</summary>
    public static IReadOnlyList<string> Sections { get; } =
    [
        ColorsKey, TokensKey, SemanticKey, "window.autoDetectColorScheme",
        "window.autoDetectHighContrast", "workbench.colorTheme", "workbench.preferredDarkColorTheme",
        "workbench.preferredLightColorTheme", "workbench.preferredHighContrastColorTheme", "workbench.preferredHighContrastLightColorTheme",
    ];

    public ThemeChoice Choice { get; }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<(string Id, Color Color)> Colors { get; }

    /// <summary>Of two rules that match equally well, the later wins.</summary>
    public IReadOnlyList<JsonObject> TokenRules { get; }

    /// <summary>Styles by selector, as they are written.</summary>
    public JsonObject SemanticRules { get; }

    public bool HasSemanticHighlighting { get; }

    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>A rule for <c>:root</c>. Nothing in it is a theme's own text: ids are checked, and colours are printed from their numbers.</summary>
    public string ToCss() => string.Concat(
    [
        $":root {{\n  color-scheme: {(Choice.Kind is ThemeKind.Dark or ThemeKind.HighContrast ? "dark" : "light")};\n",
        .. Colors.Select(each => $"  --vscode-{each.Id.Replace('.', '-')}: {each.Color};\n"),
        "}\n",
    ]);
}
