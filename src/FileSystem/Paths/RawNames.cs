using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Wsd.FileSystem.Paths;

/// <summary>
/// Linux allows any bytes in a name. One that is not UTF-8 is held as a lone surrogate, U+DC00 plus the
/// byte, so that two such names stay apart and each still leads to its file.
/// </summary>
public static class RawNames
{
    private const char Base = '\uDC00';

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder();
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            if (Rune.DecodeFromUtf8(bytes, out var rune, out length) == OperationStatus.Done)
            {
                text.Append(rune.ToString());
            }
            else
            {
                text.Append((char)(Base + bytes[0]));
                length = 1;
            }
        }

        return text.ToString();
    }

    public static byte[] Encode(string text)
    {
        if (!HasRawBytes(text))
        {
            return Encoding.UTF8.GetBytes(text);
        }

        var bytes = new List<byte>();
        for (int i = 0, length; i < text.Length; i += length)
        {
            Rune.DecodeFromUtf16(text.AsSpan(i), out var rune, out length);
            bytes.AddRange(IsRawByte(text, i) ? [(byte)(text[i] - Base)] : Encoding.UTF8.GetBytes(rune.ToString()));
        }

        return [.. bytes];
    }

    /// <summary>Whether it is a name that .NET's own file functions cannot reach.</summary>
    public static bool HasRawBytes(string text)
    {
        for (var i = Ascii.IsValid(text) ? text.Length : 0; i < text.Length; i++)
        {
            if (IsRawByte(text, i))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Percent-encodes all but the unreserved characters.</summary>
    internal static string Escape(string text) => !HasRawBytes(text) ? Uri.EscapeDataString(text)
        : string.Concat(Encode(text).Select(b => b < 0x80 ? Uri.EscapeDataString($"{(char)b}") : $"%{b:X2}"));

    /// <summary>A <c>%</c> that starts no escape stays as it is.</summary>
    internal static string Unescape(string text)
    {
        var plain = Uri.UnescapeDataString(text);
        if (!plain.Contains('%'))
        {
            return plain;
        }

        var bytes = Encode(text.Replace("+", "%2B"));
        return Decode(System.Net.WebUtility.UrlDecodeToBytes(bytes, 0, bytes.Length));
    }

    private static bool IsRawByte(string text, int i) => text[i] is >= '\uDC80' and <= '\uDCFF' && (i == 0 || !char.IsHighSurrogate(text[i - 1]));
}
