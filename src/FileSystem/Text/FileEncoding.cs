using System.Text;
using static Wsd.FileSystem.Text.TextEncodings;

namespace Wsd.FileSystem.Text;

/// <summary>How one file holds its text. It converts only what can be converted back, so no byte and no character is ever lost.</summary>
/// <param name="Id">As <c>files.encoding</c> has it.</param>
/// <param name="HasMark">Whether the file starts with a byte order mark.</param>
public sealed record FileEncoding(string Id, bool HasMark)
{
    /// <summary>How much of a file's start VS Code judges it by.</summary>
    public const int SampleBytes = 512;

    public ReadOnlySpan<byte> Mark => HasMark ? Encoding.Preamble : [];

    private Encoding Encoding => Get(Id);

    /// <summary>What a file is in: what its first bytes show, or else what is configured.</summary>
    /// <param name="start">The file's start. For an empty file the answer is what to write.</param>
    public static FileEncoding Detect(ReadOnlySpan<byte> start, string configured) => start switch
    {
        [] => ForNewFile(configured),
        [0xEF, 0xBB, 0xBF, ..] => new(Utf8WithMark, HasMark: true),
        [0xFF, 0xFE, ..] => new(Utf16LittleEndian, HasMark: true),
        [0xFE, 0xFF, ..] => new(Utf16BigEndian, HasMark: true),
        _ when HasZerosOnlyAt(start, parity: 1) => new(Utf16LittleEndian, HasMark: false),
        _ when HasZerosOnlyAt(start, parity: 0) => new(Utf16BigEndian, HasMark: false),
        _ => new(configured == Utf8WithMark ? Utf8 : configured, HasMark: false),
    };

    /// <summary>What a file is in if somebody says so. Its bytes tell only whether it has a mark.</summary>
    public static FileEncoding Assume(ReadOnlySpan<byte> start, string id)
    {
        var hasMark = Get(id).Preamble is { IsEmpty: false } mark && start.StartsWith(mark);
        return start.IsEmpty ? ForNewFile(id) : new(id is Utf8 or Utf8WithMark ? hasMark ? Utf8WithMark : Utf8 : id, hasMark);
    }

    public static FileEncoding ForNewFile(string id) => new(id, HasMark: id is Utf8WithMark or Utf16LittleEndian or Utf16BigEndian);

    /// <summary>Whether a file that starts so is no text, by VS Code's test: it has a zero byte and is not UTF-16.</summary>
    public bool SeemsBinary(ReadOnlySpan<byte> start) => Id is not (Utf16LittleEndian or Utf16BigEndian) && Sample(start).Contains((byte)0);

    /// <summary>The text of a whole file, or null if writing it back would give other bytes.</summary>
    public string? Decode(ReadOnlySpan<byte> file) => DecodePart(file.StartsWith(Mark) ? file[Mark.Length..] : file);

    /// <summary>The same for bytes that come after the mark.</summary>
    public string? DecodePart(ReadOnlySpan<byte> bytes) => Encoding == Encoding.UTF8
        ? System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.GetString(bytes) : null
        : Encoding.GetString(bytes) is var text && bytes.SequenceEqual(Encoding.GetBytes(text)) ? text : null;

    /// <param name="file">Names the file in a refusal.</param>
    /// <exception cref="WsdException">The encoding cannot hold some character.</exception>
    public byte[] Encode(string text, string file)
    {
        var bytes = Encoding.GetBytes(text);
        var kept = text.AsSpan().CommonPrefixLength(Encoding.GetString(bytes));
        if (kept == text.Length)
        {
            return HasMark ? [.. Mark, .. bytes] : bytes;
        }

        var (line, column) = new LineMap(text).PositionOf(kept);
        var character = Rune.TryGetRuneAt(text, kept, out var rune) ? $"'{rune}' (U+{rune.Value:X4})" : $"half a surrogate pair (U+{(int)text[kept]:X4})";
        throw new WsdException(ErrorCode.InvalidEncoding, $"{file}: {Id} cannot hold {character} at line {line + 1}, column {column + 1}.");
    }

    private static ReadOnlySpan<byte> Sample(ReadOnlySpan<byte> start) => start[..Math.Min(start.Length, SampleBytes)];

    // Latin text in UTF-16 has a zero in every other byte.
    private static bool HasZerosOnlyAt(ReadOnlySpan<byte> start, int parity)
    {
        var sample = Sample(start);
        for (var i = 0; i < sample.Length; i++)
        {
            if ((sample[i] == 0) != (i % 2 == parity))
            {
                return false;
            }
        }

        return sample.Length > 1;
    }
}
