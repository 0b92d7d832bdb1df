using System.Globalization;

namespace Wsd.Extensions.Themes;

/// <summary>A colour. Its arithmetic rounds where VS Code's does, so that derived colours come out the same.</summary>
/// <param name="Alpha">From 0 to 1, in thousandths.</param>
public sealed record Color(byte Red, byte Green, byte Blue, double Alpha)
{
    internal static Color Clear { get; } = new(0, 0, 0, 0);

    /// <summary>Relative luminance, as WCAG defines it.</summary>
    private double Luminance => Round((0.2126 * Linear(Red)) + (0.7152 * Linear(Green)) + (0.0722 * Linear(Blue)), 10_000);

    /// <summary><c>#rrggbb</c>, or <c>#rrggbbaa</c> if it is not opaque.</summary>
    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}" + ((byte)Round(Alpha * 255) is < 255 and var alpha ? $"{alpha:x2}" : "");

    /// <summary>Reads <c>#rgb</c>, <c>#rgba</c>, <c>#rrggbb</c> or <c>#rrggbbaa</c>. Null for anything else.</summary>
    internal static Color? Parse(string? text)
    {
        if (text is not ['#', .. { Length: 3 or 4 or 6 or 8 } digits] || !digits.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var wide = digits.Length > 4 ? digits : string.Concat(digits.Select(digit => new string(digit, 2)));
        var bits = uint.Parse(wide.PadRight(8, 'f'), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return Of(bits >> 24, (byte)(bits >> 16), (byte)(bits >> 8), (byte)bits / 255.0);
    }

    internal Color Transparent(double factor) => Of(Red, Green, Blue, Alpha * factor);

    internal Color Mix(Color other, double share) =>
        Of(
            Red + ((other.Red - Red) * share),
            Green + ((other.Green - Green) * share),
            Blue + ((other.Blue - Blue) * share),
            Alpha + ((other.Alpha - Alpha) * share));

    /// <summary>How it looks on a background, if that is opaque.</summary>
    internal Color Over(Color background) => background.Alpha < 1 ? this : background.Mix(this, Alpha) with { Alpha = 1 };

    /// <summary>Lighter or darker, whichever is nearer to a background.</summary>
    internal Color Toward(Color background, double factor) =>
        Math.Max(Luminance, background.Luminance) is > 0 and var brighter ? Lighten(factor * (background.Luminance - Luminance) / brighter) : this;

    /// <summary>Adds a share of its HSL lightness to it. A negative one darkens.</summary>
    internal Color Lighten(double share)
    {
        var (red, green, blue) = (Red / 255.0, Green / 255.0, Blue / 255.0);
        var (most, least) = (Math.Max(red, Math.Max(green, blue)), Math.Min(red, Math.Min(green, blue)));
        var (chroma, middle) = (most - least, (most + least) / 2);
        var sixths = chroma == 0 ? 0
            : most == red ? ((green - blue) / chroma) + (green < blue ? 6 : 0)
            : most == green ? ((blue - red) / chroma) + 2
            : ((red - green) / chroma) + 4;
        var hue = Round(sixths * 60) / 360;
        var saturation = chroma == 0 ? 0 : Fraction(chroma / (middle <= 0.5 ? 2 * middle : 2 - (2 * middle)));
        var lightness = Fraction(Fraction(middle) + (Fraction(middle) * share));

        var high = lightness < 0.5 ? lightness * (1 + saturation) : lightness + saturation - (lightness * saturation);
        var low = (2 * lightness) - high;
        return Of(Channel(hue + (1.0 / 3)), Channel(hue), Channel(hue - (1.0 / 3)), Alpha);

        double Channel(double turn) => Round(255 * ((turn - Math.Floor(turn)) switch
        {
            < 1.0 / 6 and var rising => low + ((high - low) * 6 * rising),
            < 1.0 / 2 => high,
            < 2.0 / 3 and var falling => low + ((high - low) * ((2.0 / 3) - falling) * 6),
            _ => low,
        }));
    }

    private static Color Of(double red, double green, double blue, double alpha) => new((byte)red, (byte)green, (byte)blue, Fraction(alpha));

    private static double Fraction(double value) => Round(Math.Clamp(value, 0, 1), 1000);

    private static double Round(double value, int steps = 1) => Math.Floor((value * steps) + 0.5) / steps;

    private static double Linear(byte channel) => channel / 255.0 is var share && share <= 0.03928 ? share / 12.92 : Math.Pow((share + 0.055) / 1.055, 2.4);
}
