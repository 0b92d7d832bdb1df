using System.Globalization;
using System.Text;
using Wcwidth;

namespace Wsd.Configuration.Templates;

/// <summary>Measures text in terminal cells. A character is what a reader takes for one, with all its accents and joiners.</summary>
public static class Cells
{
    private const string Ellipsis = "…";

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Characters(text).Sum(WidthOfCharacter);

    /// <summary>The text if it fits, else as much as fits before an ellipsis. That is one cell short if a wide character had to go.</summary>
    public static string Cut(string text, int width)
    {
        if (text.Length <= width && Ascii.IsValid(text))
        {
            return text;
        }

        // No more is measured than can be shown, since one long value may fill many narrow tokens.
        var (used, kept) = (0, 0);
        foreach (var character in Characters(text))
        {
            used += WidthOfCharacter(character);
            if (used > width)
            {
                return width == 0 ? "" : text[..kept] + Ellipsis;
            }

            kept += used < width ? character.Length : 0;
        }

        return text;
    }

    private static IEnumerable<string> Characters(string text)
    {
        for (var characters = StringInfo.GetTextElementEnumerator(text); characters.MoveNext();)
        {
            yield return characters.GetTextElement();
        }
    }

    // U+FE0F asks for the emoji form, which is wide.
    private static int WidthOfCharacter(string character) =>
        character.Length == 1 && char.IsAscii(character[0]) ? 1
        : character.Length > 1 && character.Contains('\uFE0F') ? 2
        : Math.Min(2, character.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value))));
}
