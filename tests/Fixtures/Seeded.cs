using CsCheck;

namespace Wsd.Fixtures;

public static class Seeded
{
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
}
