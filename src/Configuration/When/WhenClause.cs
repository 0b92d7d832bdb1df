using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.When;

/// <summary>Gives the value of a context key.</summary>
public delegate JsonValue? ContextLookup(string key);

/// <summary>A condition in the language of VS Code's <c>when</c> clauses.</summary>
public sealed class WhenClause
{
    private readonly Condition condition;

    /// <exception cref="FileSystem.WsdException">The clause does not parse. The message gives the column.</exception>
    public WhenClause(string text)
    {
        var parser = new WhenParser(text);
        condition = parser.Parse();
        Keys = parser.Keys;
        Text = text;
    }

    public string Text { get; }

    /// <summary>The context keys that the clause reads.</summary>
    public IReadOnlyCollection<string> Keys { get; }

    public bool Holds(ContextLookup context) => condition.Holds(context);
}
