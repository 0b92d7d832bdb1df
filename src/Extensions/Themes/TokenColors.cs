using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Themes;

/// <summary>The TextMate rules that VS Code hands to its tokenizer.</summary>
internal static class TokenColors
{
    private const string InfoScope = "token.info-token";

    private static readonly string[] FontSettings = ["fontStyle", "fontFamily", "fontSize", "lineHeight"];

    /// <summary>The short names of <c>editor.tokenColorCustomizations</c>.</summary>
    private static readonly (string Name, string[] Scopes)[] Groups =
    [
        ("comments", ["comment", "punctuation.definition.comment"]),
        ("strings", ["string", "meta.embedded.assembly"]),
        ("keywords", ["keyword - keyword.operator", "keyword.control", "storage", "storage.type"]),
        ("numbers", ["constant.numeric"]),
        ("types", ["entity.name.type", "entity.name.class", "support.type", "support.class"]),
        ("functions", ["entity.name.function", "support.function"]),
        ("variables", ["variable", "entity.name.variable"]),
    ];

    /// <summary>The editor's own colours as a rule without a scope, then the theme's rules, then the user's.</summary>
    public static List<JsonObject> Resolve(ThemeKind kind, Palette palette, IEnumerable<JsonValue> themeRules, Customization custom)
    {
        var rules = themeRules.Concat(custom.Layers.SelectMany(RulesIn))
            .Where(rule => rule["scope"]?.IsTruthy == true && rule["settings"] is JsonObject).ToList();
        var editor = JsonObject.Of(("foreground", Hex(palette.Get("editor.foreground"))), ("background", Hex(palette.Get("editor.background"))));
        return
        [
            JsonObject.Of(("settings", editor)),
            .. rules.Concat(rules.Exists(rule => rule["scope"]!.AsString == InfoScope) ? [] : LogRules(kind)).Select(Normalize),
        ];
    }

    private static IEnumerable<JsonValue> RulesIn(JsonObject layer) =>
        Groups.Where(group => layer[group.Name]?.IsTruthy == true).SelectMany(group => group.Scopes.Select(scope => Rule(scope, layer[group.Name]!)))
            .Concat((layer["textMateRules"] as JsonArray)?.Items ?? []);

    /// <summary>For the levels of a log, in a theme that has none for them.</summary>
    private static IEnumerable<JsonValue> LogRules(ThemeKind kind)
    {
        string[] colors = kind switch
        {
            ThemeKind.Dark => ["#6796e6", "#cd9731", "#f44747", "#b267e6"],
            ThemeKind.HighContrast => ["#6796e6", "#008000", "#ff0000", "#b267e6"],
            _ => ["#316bcd", "#cd9731", "#cd3131", "#800080"],
        };
        return colors.Zip([InfoScope, "token.warn-token", "token.error-token", "token.debug-token"], (color, scope) => Rule(scope, color));
    }

    private static JsonObject Rule(string scope, JsonValue style) =>
        JsonObject.Of(("scope", scope), ("settings", style is JsonString ? JsonObject.Of(("foreground", style)) : style));

    /// <summary>What is no colour is dropped in silence, since themes write <c>inherit</c> and the like there.</summary>
    private static JsonObject Normalize(JsonValue rule)
    {
        var settings = rule["settings"]!;
        return JsonObject.Of(("scope", rule["scope"]), ("settings", JsonObject.Of(
        [
            ("foreground", Hex(Color.Parse(settings["foreground"]?.AsString))),
            ("background", Hex(Color.Parse(settings["background"]?.AsString))),
            .. FontSettings.Select(name => (name, settings[name])),
        ])));
    }

    private static JsonString? Hex(Color? color) => JsonString.Of(color?.ToString());
}
