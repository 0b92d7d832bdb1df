using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>What became of a value that somebody wrote. Clients see these names.</summary>
public enum Outcome
{
    /// <summary>It is the answer.</summary>
    Wins,

    /// <summary>It is part of the answer, which is an object.</summary>
    Merged,
    Overridden,
    Ignored,
}

/// <summary>One place that sets a key, or a part of it, or a section above it.</summary>
/// <param name="Key">The key that <paramref name="Value"/> belongs to.</param>
public sealed record Origin(Layer Layer, string Key, JsonValue Value)
{
    /// <summary>Null for defaults and memory.</summary>
    public Location? Location { get; init; }

    public bool IsLocal { get; init; }

    /// <summary>The key of the language block that holds it.</summary>
    public string? Block { get; init; }

    public string? Selector { get; init; }

    /// <summary>For a base, where it is named.</summary>
    public Location? Via { get; init; }

    public Exclusion? Ignored { get; init; }

    public Outcome Outcome { get; init; }

    /// <summary>For one that is overridden, the index of the next origin that replaces it.</summary>
    public int? OverriddenBy { get; init; }
}
