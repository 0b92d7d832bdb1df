using System.Text;

namespace Wsd.FileSystem.Text;

/// <summary>A file's text, with what it takes to write it back as it was saved.</summary>
public sealed class DecodedText
{
    private readonly Encoding encoding;
    private readonly bool hasByteOrderMark;

    private DecodedText(ReadOnlySpan<byte> bytes)
    {
        encoding = Detect(bytes);
        hasByteOrderMark = bytes.StartsWith(encoding.Preamble);
        bytes = bytes[(hasByteOrderMark ? encoding.Preamble.Length : 0)..];
        Text = encoding.GetString(bytes);

        // The decoder puts U+FFFD for what it cannot read, but a file may also hold that character.
        if (Text.Contains('\uFFFD') && encoding.GetBytes(Text) is var again && !bytes.SequenceEqual(again))
        {
            var valid = encoding.GetCharCount(bytes[..bytes.CommonPrefixLength(again)]);
            FirstInvalidOffset = Text.IndexOf('\uFFFD', Math.Max(0, valid - 1));
        }
    }

    public string Text { get; }

    /// <summary>Where in <see cref="Text"/> the first undecodable bytes stood, if there were any.</summary>
    public int? FirstInvalidOffset { get; }

    public string EncodingName => encoding.WebName.ToUpperInvariant();

    /// <summary>Reads UTF-8, or the UTF-16 or UTF-32 that the first bytes announce.</summary>
    public static DecodedText Decode(ReadOnlySpan<byte> bytes) => new(bytes);

    /// <summary>The bytes of a new version of the text, in the same encoding and with the same byte order mark.</summary>
    public byte[] Encode(string text) => hasByteOrderMark ? [.. encoding.Preamble, .. encoding.GetBytes(text)] : encoding.GetBytes(text);

    // Without a mark, UTF-16 shows by the zero byte beside an ASCII first character.
    private static Encoding Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => Encoding.GetEncoding("utf-32BE"),
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
