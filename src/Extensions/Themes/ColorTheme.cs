using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Themes;

/// <summary>Clients see these names.</summary>
public enum ThemeKind
{
    Dark,
    Light,
    HighContrast,
    HighContrastLight,
}

/// <summary>An entry of an extension's <c>contributes.themes</c>.</summary>
/// <param name="Id">What <c>workbench.colorTheme</c> calls it.</param>
/// <param name="Path">Its file, relative to the extension's folder.</param>
/// <param name="Declared">Where the manifest names that file.</param>
public sealed record ColorTheme(string Id, string Label, ThemeKind Kind, Contribution Extension, string Path, Location Declared);
