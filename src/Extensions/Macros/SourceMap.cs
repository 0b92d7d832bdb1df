namespace Wsd.Extensions.Macros;

/// <summary>Leads from the lines of compiled code back to those of its source.</summary>
public sealed class SourceMap
{
    private const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private const int GoesOn = 32;

    private readonly List<int> sourceLines = [];

    /// <param name="mappings">That field of a source map of version 3. The third number of each segment says how far the source line moves.</param>
    public SourceMap(string mappings)
    {
        var current = 1;
        foreach (var line in mappings.Split(';'))
        {
            var all = line.Split(',').Select(NumbersOf).Where(numbers => numbers.Count > 2).Select(numbers => current += numbers[2]).ToList();
            sourceLines.Add(all is [var first, ..] ? first : current);
        }
    }

    /// <summary>Both count from one.</summary>
    public int SourceLineOf(int line) => sourceLines[Math.Clamp(line, 1, sourceLines.Count) - 1];

    /// <summary>Five bits to a digit, lowest first, and the sign in the lowest of all.</summary>
    private static List<int> NumbersOf(string segment)
    {
        var (numbers, value, shift) = (new List<int>(), 0, 0);
        foreach (var digit in segment.Select(c => Digits.IndexOf(c)))
        {
            (value, shift) = (value | ((digit % GoesOn) << shift), shift + 5);
            if (digit < GoesOn)
            {
                numbers.Add(value % 2 == 1 ? -(value >> 1) : value >> 1);
                (value, shift) = (0, 0);
            }
        }

        return numbers;
    }
}
