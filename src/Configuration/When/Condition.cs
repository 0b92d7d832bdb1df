namespace Wsd.Configuration.When;

/// <summary>A when-clause's tree. Negation is pushed down to the leaves while it is parsed.</summary>
internal abstract record Condition
{
    public abstract bool Holds(ContextLookup context);

    /// <summary>The comparisons that would stand alone between the <c>||</c>s if the tree were multiplied out.</summary>
    internal virtual IEnumerable<Comparison> LoneComparisons => [];

    public static Condition All(List<Condition> parts) =>
        parts.Contains(Constant.False) ? Constant.False : parts.FindAll(part => part != Constant.True) switch
        {
            [] => Constant.True,
            [var only] => only,
            var several => new Conjunction(several),
        };

    /// <summary>
    /// VS Code reduces <c>a &lt; 1 || a >= 1</c> to true before it evaluates anything, so that holds even
    /// when <c>a</c> is no number and neither side does.
    /// </summary>
    public static Condition Any(List<Condition> parts)
    {
        var lone = parts.SelectMany(part => part.LoneComparisons).ToHashSet();
        return parts.Contains(Constant.True) || lone.Any(comparison => lone.Contains(comparison.Opposite()))
            ? Constant.True
            : parts.FindAll(part => part != Constant.False) switch
            {
                [] => Constant.False,
                [var only] => only,
                var several => new Disjunction(several, lone),
            };
    }

    internal sealed record Conjunction(List<Condition> Parts) : Condition
    {
        internal override IEnumerable<Comparison> LoneComparisons { get; } =
            Parts.Select(part => part.LoneComparisons).Aggregate((common, next) => [.. common.Intersect(next)]);

        public override bool Holds(ContextLookup context) => Parts.TrueForAll(part => part.Holds(context));
    }

    internal sealed record Disjunction(List<Condition> Parts, HashSet<Comparison> Lone) : Condition
    {
        internal override IEnumerable<Comparison> LoneComparisons => Lone;

        public override bool Holds(ContextLookup context) => Parts.Exists(part => part.Holds(context));
    }
}

internal sealed record Constant(bool Value) : Condition
{
    public static Constant True { get; } = new(true);

    public static Constant False { get; } = new(false);

    public override bool Holds(ContextLookup context) => Value;
}

/// <summary>A test of one key that is either true or false: all but <see cref="Comparison"/>.</summary>
/// <param name="Operation">What tells it from other tests of the key. Null if it asks whether the key is set.</param>
internal sealed record KeyTest(string Key, string? Operation, Func<ContextLookup, bool> Test, bool Negated) : Condition
{
    public override bool Holds(ContextLookup context) => Test(context) != Negated;
}

/// <summary><c>&lt;</c>, <c>&lt;=</c>, <c>></c> or <c>>=</c>. If either side is no number, it and its opposite are both false.</summary>
internal sealed record Comparison(string Key, bool Less, bool OrEqual, double Limit) : Condition
{
    /// <summary>The right side as written, where it is no number.</summary>
    public string? LimitText { get; init; }

    internal override IEnumerable<Comparison> LoneComparisons => [this];

    public Comparison Opposite() => this with { Less = !Less, OrEqual = !OrEqual };

    public override bool Holds(ContextLookup context)
    {
        var value = JavaScript.ParseFloat(JavaScript.ToText(context(Key)));
        return (Less ? value < Limit : value > Limit) || (OrEqual && value == Limit);
    }
}
