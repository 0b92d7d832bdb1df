using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Extensions.Themes;

/// <summary>The colour themes of the enabled extensions, and which of them the settings choose.</summary>
public sealed class ThemeList
{
    private const string ThemeKey = "workbench.colorTheme";

    private readonly SettingsView view;
    private readonly List<ColorTheme> themes = [];
    private readonly List<Problem> problems = [];

    public ThemeList(SettingsView view)
    {
        this.view = view;
        foreach (var extension in view.Snapshot.Installation.Contributions.OrderBy(extension => extension.ExtensionId, StringComparer.Ordinal))
        {
            foreach (var entry in extension.Contributed("themes"))
            {
                Add(extension, entry);
            }
        }
    }

    public IReadOnlyList<ColorTheme> All => themes;

    /// <summary>What is wrong in the manifests' entries.</summary>
    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>The theme that somebody asks for by its id, an old id, or else its label.</summary>
    public ColorTheme Get(string name) =>
        Find(name) ?? themes.Find(theme => theme.Label == name) ?? throw new WsdException(ErrorCode.NotFound, NoSuchTheme(name));

    /// <summary>The theme that the settings name. In place of one that is not there, VS Code takes the setting's default.</summary>
    /// <param name="system">How the client's system looks, which <c>window.autoDetect…</c> may follow.</param>
    public ThemeChoice Choose(ThemeKind? system = null)
    {
        var (key, kind) = Preference(system);
        var name = view.Unscoped.Get(key)?.AsString ?? "";
        if (Find(name) is { } chosen)
        {
            return new(chosen, chosen.Kind);
        }

        var origins = view.Unscoped.OriginsOf(key);
        var standIn = Find(origins.FirstOrDefault(origin => origin.Layer == Layer.Default)?.Value.AsString);
        var written = origins.LastOrDefault(origin => origin.Outcome == Outcome.Wins)?.Location;
        return new(standIn, standIn?.Kind ?? kind, written is null ? null : new(Rule.InvalidValue, written, NoSuchTheme(name)) { Severity = Severity.Warning });
    }

    /// <summary>VS Code has renamed its own themes, and still reads the old ids.</summary>
    private static string? Renamed(string? id) => id switch
    {
        "Default Dark Modern" or "Default Light Modern" or "Default Dark+" or "Default Light+" => id["Default ".Length..],
        "Experimental Dark" or "VS Code Dark" => "Dark 2026",
        "Experimental Light" or "VS Code Light" => "Light 2026",
        _ => id,
    };

    private static ThemeKind KindOf(string? uiTheme) => uiTheme switch
    {
        "vs" => ThemeKind.Light,
        "hc-black" => ThemeKind.HighContrast,
        "hc-light" => ThemeKind.HighContrastLight,
        _ => ThemeKind.Dark,
    };

    // The extensions of an older VS Code still have the old ids.
    private ColorTheme? Find(string? id) => themes.Find(theme => theme.Id == Renamed(id)) ?? themes.Find(theme => Renamed(theme.Id) == Renamed(id));

    private string NoSuchTheme(string name) =>
        $"No enabled extension has the colour theme '{name}'." + (themes.Find(theme => theme.Label == name) is { } labelled
            ? $" That is the label of '{labelled.Id}'."
            : Wording.DidYouMean(name, themes.Select(theme => theme.Id)));

    private (string Key, ThemeKind Kind) Preference(ThemeKind? system) => system switch
    {
        ThemeKind.HighContrast when Detects("HighContrast") => ("workbench.preferredHighContrastColorTheme", ThemeKind.HighContrast),
        ThemeKind.HighContrastLight when Detects("HighContrast") => ("workbench.preferredHighContrastLightColorTheme", ThemeKind.HighContrastLight),
        ThemeKind.Dark or ThemeKind.HighContrast when Detects("ColorScheme") => ("workbench.preferredDarkColorTheme", ThemeKind.Dark),
        not null when Detects("ColorScheme") => ("workbench.preferredLightColorTheme", ThemeKind.Light),
        _ => (ThemeKey, ThemeKind.Light),
    };

    private bool Detects(string what) => view.Unscoped.Get($"window.autoDetect{what}")?.IsTruthy == true;

    private void Add(Contribution extension, JsonValue entry)
    {
        if (entry["path"] is not JsonString { IsTruthy: true } path)
        {
            problems.Add(new(Rule.InvalidValue, extension.Manifest.At(entry.Span), "A theme needs a 'path'."));
            return;
        }

        var label = Text("label") ?? Path.GetFileName(path.Value);
        themes.Add(new(Text("id") ?? label, label, KindOf(entry["uiTheme"]?.AsString), extension, path.Value, extension.Manifest.At(path.Span)));

        string? Text(string field) => entry[field]?.AsString is { Length: > 0 } text ? text : null;
    }
}

/// <param name="Theme">Null if neither the chosen theme nor the default one is there.</param>
/// <param name="Problem">Why it is not the one that the settings name.</param>
public sealed record ThemeChoice(ColorTheme? Theme, ThemeKind Kind, Problem? Problem = null);
