using System.Globalization;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.When;

/// <summary>JavaScript's conversions, on which the meaning of when-clauses and variables rests.</summary>
internal static class JavaScript
{
    /// <summary><c>String(value)</c>.</summary>
    public static string ToText(JsonValue? value) => value switch
    {
        null => "undefined",
        JsonString text => text.Value,
        JsonNumber number => number.Text,
        JsonArray array => string.Join(',', array.Items.Select(item => item is JsonNull ? "" : ToText(item))),
        JsonObject => "[object Object]",
        _ => value.ToString(),
    };

    /// <summary><c>value == text</c>.</summary>
    public static bool LooselyEquals(JsonValue? value, string text) => value switch
    {
        null or JsonNull => false,
        JsonNumber number => number.Value == ToNumber(text),
        JsonBoolean flag => (flag.Value ? 1 : 0) == ToNumber(text),
        _ => ToText(value) == text,
    };

    /// <summary><c>parseFloat(text)</c>: the number that the text starts with, else NaN.</summary>
    public static double ParseFloat(string text) => LeadingNumber(text.AsSpan().TrimStart(), out _);

    /// <summary><c>Number(text)</c>.</summary>
    private static double ToNumber(string text)
    {
        var trimmed = text.AsSpan().Trim();
        if (trimmed is ['0', 'x' or 'X' or 'b' or 'B', _, ..])
        {
            var style = trimmed[1] is 'x' or 'X' ? NumberStyles.AllowHexSpecifier : NumberStyles.AllowBinarySpecifier;
            return ulong.TryParse(trimmed[2..], style, CultureInfo.InvariantCulture, out var whole) ? whole : double.NaN;
        }

        var number = LeadingNumber(trimmed, out var length);
        return trimmed.IsEmpty ? 0 : length == trimmed.Length ? number : double.NaN;
    }

    private static double LeadingNumber(ReadOnlySpan<char> text, out int length)
    {
        const string Infinity = "Infinity";
        var start = SkipSign(text, 0);
        length = text[start..].StartsWith(Infinity) ? start + Infinity.Length : SkipDigits(text, start);
        if (length == start || char.IsAsciiDigit(text[start]))
        {
            length = text[length..] is ['.', ..] ? SkipDigits(text, length + 1) : length;
            if (text[length..] is ['e' or 'E', ..] && SkipSign(text, length + 1) is var digits && SkipDigits(text, digits) > digits)
            {
                length = SkipDigits(text, digits);
            }
        }

        return double.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
    }

    private static int SkipSign(ReadOnlySpan<char> text, int at) => text[at..] is ['+' or '-', ..] ? at + 1 : at;

    private static int SkipDigits(ReadOnlySpan<char> text, int at) =>
        text[at..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? at + count : text.Length;
}
