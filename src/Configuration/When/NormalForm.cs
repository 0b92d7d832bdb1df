using System.Globalization;

namespace Wsd.Configuration.When;

/// <summary>A condition multiplied out into alternatives, each a set of tests that must all hold. VS Code compares when-clauses in this form.</summary>
internal sealed class NormalForm
{
    // Multiplying out can take exponential space. No clause that a person wrote comes near this.
    private const int MaxTests = 1024;

    private static readonly IEqualityComparer<HashSet<Test>> SameTests = HashSet<Test>.CreateSetComparer();
    private static readonly NormalForm Always = new([[]]);
    private static readonly NormalForm Never = new([]);

    private readonly HashSet<HashSet<Test>> alternatives;

    private NormalForm(IEnumerable<HashSet<Test>> alternatives) => this.alternatives = new(alternatives, SameTests);

    private bool IsAlways => alternatives.Contains([]);

    private int Size => alternatives.Sum(tests => tests.Count);

    /// <summary>Null if it would be too large.</summary>
    /// <param name="constants">Gives the keys whose values are known beforehand.</param>
    public static NormalForm? Of(Condition condition, ContextLookup constants) => condition switch
    {
        Constant constant => constant.Value ? Always : Never,
        KeyTest { Operation: null } test when constants(test.Key) is not null => test.Holds(constants) ? Always : Never,
        KeyTest test => new([[new(test.Key, test.Operation, test.Negated)]]),
        Comparison comparison => new([[TestOf(comparison)]]),
        Condition.Conjunction all => all.Parts.Aggregate((NormalForm?)Always, (product, part) => product?.And(Of(part, constants))),
        Condition.Disjunction any => any.Parts.Aggregate((NormalForm?)Never, (sum, part) => sum?.Or(Of(part, constants))),
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    };

    /// <summary>As cautious as VS Code: of several alternatives, each must stand in <paramref name="other"/> exactly.</summary>
    public bool Implies(NormalForm other) =>
        other.IsAlways || (alternatives.Count == 1 ? other.alternatives.Any(alternatives.First().IsSupersetOf) : alternatives.IsSubsetOf(other.alternatives));

    private static Test TestOf(Comparison comparison) => comparison.Less
        ? new(
            comparison.Key,
            $"{(comparison.OrEqual ? "<=" : "<")} {comparison.LimitText ?? comparison.Limit.ToString(CultureInfo.InvariantCulture)}",
            Negated: false)
        : TestOf(comparison.Opposite()).Opposite;

    private static NormalForm Reduce(List<HashSet<Test>> alternatives)
    {
        var lone = alternatives.Where(tests => tests.Count == 1).Select(tests => tests.First()).ToHashSet();
        return alternatives.Exists(tests => tests.Count == 0) || Contradicts(lone) ? Always : new(alternatives.Where(tests => !Contradicts(tests)));
    }

    private static bool Contradicts(HashSet<Test> tests) => tests.Any(test => tests.Contains(test.Opposite));

    private NormalForm? Or(NormalForm? other) => other is null || Size + other.Size > MaxTests ? null : Reduce([.. alternatives, .. other.alternatives]);

    private NormalForm? And(NormalForm? other) => other is null || (Size * other.alternatives.Count) + (other.Size * alternatives.Count) > MaxTests
        ? null
        : Reduce([.. alternatives.SelectMany(_ => other.alternatives, (left, right) => left.Union(right).ToHashSet())]);

    private sealed record Test(string Key, string? Operation, bool Negated)
    {
        // A test is hashed again with each part that is added to the form, and its key may be long.
        private readonly int hash = HashCode.Combine(Key, Operation);

        public Test Opposite => this with { Negated = !Negated };

        public override int GetHashCode() => Negated ? ~hash : hash;
    }
}
