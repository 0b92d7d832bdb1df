using System.Text;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Tests;

public class TextTests
{
    private const string Sample = "{\"é\": \"日本 😀 \uFFFD\"}\r\n";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16le", true)]
    [InlineData("utf-16be", true)]
    [InlineData("utf-16le", false)]
    [InlineData("utf-16be", false)]
    [InlineData("utf-32le", true)]
    [InlineData("utf-32be", true)]
    public void A_text_is_read_and_written_back_in_its_own_encoding(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Sample)];
        var decoded = DecodedText.Decode(bytes);
        Assert.Equal(Sample, decoded.Text);
        Assert.Null(decoded.FirstInvalidOffset);
        Assert.Equal(bytes, decoded.Encode(decoded.Text));
    }

    [Fact]
    public void The_first_invalid_byte_is_found_after_a_real_replacement_character() =>
        Assert.Equal(4, DecodedText.Decode([.. "\uFFFDé\na"u8, 0xE9, .. "b"u8]).FirstInvalidOffset);

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(3, 1, 0)]
    [InlineData(5, 2, 0)]
    [InlineData(9, 3, 2)]
    public void Lines_end_at_any_line_end(int offset, int line, int character) =>
        Assert.Equal(new Position(line, character), new LineMap("a\r\nb\rc\n😀").PositionOf(offset));
}
