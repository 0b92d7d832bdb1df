using Wsd.Configuration.Jsonc;
using Wsd.Configuration.When;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Methods;

namespace Wsd.Server.Commands;

/// <summary>Clients see these names.</summary>
internal enum CommandSource
{
    Wsd,
    Macro,
    Extension,
    Client,
}

/// <summary>One run of a command.</summary>
internal sealed record Order(string Id, IReadOnlyList<JsonValue> Args, ActiveEditor? Editor = null)
{
    /// <summary>Context keys for this run alone.</summary>
    public JsonObject? Context { get; init; }
}

internal sealed record Command(string Id, CommandSource Source, Func<Call, Order, Task<JsonValue?>> Run)
{
    public string? Title { get; init; }

    public string? Category { get; init; }

    public WhenClause? Enablement { get; init; }

    /// <summary>Whether it is in a manifest, and no code has registered it. Running it then says why not.</summary>
    public bool IsOnlyDeclared { get; init; }

    /// <summary>Set if all that it does is run a macro.</summary>
    public ResourceUri? Macro { get; init; }

    /// <summary>Whether it is of no use without arguments, and so stays out of a palette.</summary>
    public bool IsInternal { get => field || Id.StartsWith('_'); init; }

    public string Label => Category is null ? Title ?? Id : $"{Category}: {Title ?? Id}";
}
