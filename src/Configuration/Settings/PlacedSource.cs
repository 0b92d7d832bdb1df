using Wsd.Configuration.Additions;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>A source in its place in one <see cref="SettingsStack"/>.</summary>
internal sealed record PlacedSource(SettingsSource Source)
{
    /// <summary>For a base, the entry of <c>wsd.extends</c> that brought it in.</summary>
    public Location? Via { get; init; }

    /// <summary>The conditions on which it applies, for people to read.</summary>
    public string? Selector { get; init; }

    /// <summary>The context keys that those conditions read.</summary>
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>Why it does not apply here, or null if it does.</summary>
    public Exclusion? Exclusion { get; init; }

    /// <summary>The overrides that its file declares.</summary>
    public IReadOnlyList<Override> Overrides { get; init; } = [];

    /// <summary>Whether it is the body of an override.</summary>
    public bool IsOverride { get; init; }

    public static string? Both(string? first, string? second) => first is null || second is null ? first ?? second : $"{first}; {second}";
}
