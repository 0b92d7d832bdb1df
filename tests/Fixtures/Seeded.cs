using System.Globalization;
using CsCheck;

namespace Wsd.Fixtures;

public static class Seeded
{
    private static readonly string[] Noise = ["\0", "\r", "\n", "\t", " ", "\\", "é", "😀", "\uD83D", "\uFEFF", "99999999999999999999", "-1"];

    /// <summary>The variable <c>FUZZ_CASES</c> asks for a longer run.</summary>
    public static int FuzzCases { get; } = int.Parse(Environment.GetEnvironmentVariable("FUZZ_CASES") ?? "3000", CultureInfo.InvariantCulture);

    /// <summary>Checks a property on the same cases at every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> property, int count = 2000)
    {
        var random = new PCG(stream: 1, seed: 20261220);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception e)
            {
                throw new InvalidOperationException($"Case {i} fails:\n{Check.Print(value)}", e);
            }
        }
    }

    /// <summary>Texts strung together from pieces.</summary>
    public static Gen<string> Text(int maxPieces, params string[] pieces) => Gen.OneOfConst(pieces).Array[0, maxPieces].Select(chosen => string.Concat(chosen));

    /// <summary>A good text with some stretches of it replaced, by pieces of its syntax or by other stretches of itself.</summary>
    public static Gen<string> Mutants(string good, params string[] pieces)
    {
        var stretch = Gen.Select(Gen.Int[0, good.Length], Gen.Int[0, 12], (at, length) => good.Substring(at, Math.Min(length, good.Length - at)));
        var change = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 4], Gen.OneOf(stretch, Gen.OneOfConst([.. pieces, .. Noise])));
        return change.Array[1, 6].Select(changes => changes.Aggregate(good, (text, each) =>
        {
            var at = each.Item1 % (text.Length + 1);
            return text[..at] + each.Item3 + text[Math.Min(text.Length, at + each.Item2)..];
        }));
    }
}
