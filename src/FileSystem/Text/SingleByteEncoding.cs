using System.Text;

namespace Wsd.FileSystem.Text;

/// <summary>A code page given by its table.</summary>
/// <param name="highest">The characters of the highest bytes, with U+FFFD for one that has none. Each byte below them is its own code point.</param>
internal sealed class SingleByteEncoding(string highest) : Encoding
{
    private readonly int first = 256 - highest.Length;

    public override bool IsSingleByte => true;

    public override int GetByteCount(char[] chars, int index, int count) => count;

    public override int GetCharCount(byte[] bytes, int index, int count) => count;

    public override int GetMaxByteCount(int charCount) => charCount;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
    {
        foreach (var c in chars.AsSpan(charIndex, charCount))
        {
            bytes[byteIndex++] = (byte)(c < first ? c : c != '\uFFFD' && highest.IndexOf(c) is >= 0 and var found ? first + found : '?');
        }

        return charCount;
    }

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        foreach (var b in bytes.AsSpan(byteIndex, byteCount))
        {
            chars[charIndex++] = b < first ? (char)b : highest[b - first];
        }

        return byteCount;
    }
}
