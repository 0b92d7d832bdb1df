using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Themes;

/// <summary>The part of the protocol that gives frontends their colours.</summary>
internal static class ThemeFeature
{
    public static Feature All { get; } = new([ThemeMethods.List, ThemeMethods.Resolve]) { Notifications = [ThemeChanges.DidChange] };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ListThemesParams))]
[JsonSerializable(typeof(ResolveThemeParams))]
[JsonSerializable(typeof(ResolveThemeResult))]
[JsonSerializable(typeof(ThemesInfo))]
internal sealed partial class ThemeTypes : JsonSerializerContext;
