namespace Wsd.FileSystem.Text;

/// <summary>
/// Orders file names as VS Code's explorer does: punctuation, numbers by value, then letters whatever their case or accent.
/// VS Code asks ICU, which <c>wsd</c> runs without, so beyond Latin-1 letters go by code point.
/// </summary>
public static class NameOrder
{
    private const string Punctuation = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";
    private const string Accented = "áàâåäãçéèêëíìîïñóòôöõøúùûüýÿ";
    private const string Plain = "aaaaaaceeeeiiiinoooooouuuuyy";

    public static int Compare(string a, string b)
    {
        var (i, j, byAccent, byCase) = (0, 0, 0, 0);
        while (i < a.Length && j < b.Length)
        {
            int order;
            if (char.IsAsciiDigit(a[i]) && char.IsAsciiDigit(b[j]))
            {
                var left = NumberAt(a, ref i);
                var right = NumberAt(b, ref j);
                order = left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
            }
            else
            {
                var (left, right) = (char.ToLowerInvariant(a[i]), char.ToLowerInvariant(b[j]));
                order = left == right ? 0 : Weight(left) - Weight(right);
                byAccent = byAccent != 0 || left == right ? byAccent : Accented.IndexOf(left) - Accented.IndexOf(right);
                byCase = byCase != 0 ? byCase : char.IsUpper(a[i]).CompareTo(char.IsUpper(b[j]));
                (i, j) = (i + 1, j + 1);
            }

            if (order != 0)
            {
                return order;
            }
        }

        ReadOnlySpan<int> ties = [a.Length - i - (b.Length - j), byAccent, byCase, a.Length - b.Length, string.CompareOrdinal(a, b)];
        return ties.IndexOfAnyExcept(0) is >= 0 and var first ? ties[first] : 0;
    }

    /// <summary>By what follows the last dot, whatever its case, and then by name.</summary>
    public static int CompareByExtension(string a, string b) => Compare(ExtensionOf(a), ExtensionOf(b)) is not 0 and var order ? order : Compare(a, b);

    private static string ExtensionOf(string name) => name.LastIndexOf('.') is > 0 and var dot && name[0] != '.' ? name[(dot + 1)..].ToLowerInvariant() : "";

    private static int Weight(char c) => char.IsAsciiLetterOrDigit(c) ? c
        : Punctuation.IndexOf(c) is >= 0 and var mark ? mark - Punctuation.Length
        : Accented.IndexOf(c) is >= 0 and var letter ? Plain[letter] : c;

    private static ReadOnlySpan<char> NumberAt(string name, ref int index)
    {
        var rest = name.AsSpan(index);
        var digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? rest[..end] : rest;
        index += digits.Length;
        return digits.TrimStart('0');
    }
}
