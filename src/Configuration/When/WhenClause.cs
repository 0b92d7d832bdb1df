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

    private WhenClause(Condition condition, IReadOnlyCollection<string> keys, string text) => (this.condition, Keys, Text) = (condition, keys, text);

    public static WhenClause Always => field ??= new("true");

    public string Text { get; }

    /// <summary>The context keys that the clause reads.</summary>
    public IReadOnlyCollection<string> Keys { get; }

    private NormalForm? Form => field ??= NormalForm.Of(condition, _ => null);

    public bool Holds(ContextLookup context) => condition.Holds(context);

    public WhenClause And(WhenClause other) =>
        new(Condition.All([condition, other.condition]), [.. Keys.Union(other.Keys)], $"{Grouped()} && {other.Grouped()}");

    /// <summary>Whether <paramref name="other"/> holds wherever this does, as far as VS Code can tell.</summary>
    /// <param name="constants">Gives the keys whose values are known beforehand.</param>
    public bool Implies(WhenClause other, ContextLookup? constants = null) =>
        Text == other.Text || (FormWith(constants) is { } own && other.FormWith(constants) is { } wider && own.Implies(wider));

    private NormalForm? FormWith(ContextLookup? constants) => constants is null ? Form : NormalForm.Of(condition, constants);

    private string Grouped() => condition is Condition.Disjunction or Constant ? $"({Text})" : Text;
}
