using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;

namespace Wsd.Extensions.Keybindings;

/// <summary>An entry that binds keys.</summary>
/// <param name="Command">Empty if the keys are to do nothing.</param>
public sealed record Keybinding(KeySequence Keys, string Command, JsonValue? Args, WhenClause? When, Location Location)
{
    /// <summary>The extension that contributes it. Null for one of the user's.</summary>
    public string? ExtensionId { get; init; }

    /// <summary>Whether the keystroke keeps its usual effect too, which <c>^command</c> asks for.</summary>
    public bool Bubbles { get; init; }

    internal bool AppliesIn(ContextLookup context) => When?.Holds(context) != false;

    /// <summary>Whether <paramref name="clause"/> holds wherever this applies.</summary>
    internal bool AppliesOnlyWhere(WhenClause? clause, ContextLookup? constants = null) =>
        clause is null || (When ?? WhenClause.Always).Implies(clause, constants);
}

/// <summary>An entry for <c>-command</c>. It takes away bindings of extensions, wherever it stands, and never the user's own.</summary>
/// <param name="Keys">What the keys of a binding must start with. Null for any.</param>
internal sealed record Removal(KeySequence? Keys, string Command, WhenClause? When)
{
    public bool Removes(Keybinding binding, ContextLookup constants) =>
        binding.Command == Command && (Keys is null || binding.Keys.StartsWith(Keys)) && binding.AppliesOnlyWhere(When, constants);
}
