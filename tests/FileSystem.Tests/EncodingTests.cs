using CsCheck;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Tests;

public sealed class EncodingTests
{
    [Theory]
    [InlineData("windows1252", "€é", "80E9")]
    [InlineData("iso885915", "€", "A4")]
    [InlineData("iso885916", "ș", "BA")]
    [InlineData("iso88597", "€", "A4")]
    [InlineData("cp1125", "Ґ", "F2")]
    [InlineData("shiftjis", "日本", "93FA967B")]
    [InlineData("gb18030", "😀", "9439FC36")]
    [InlineData("utf16be", "a", "FEFF0061")]
    [InlineData("utf8bom", "", "EFBBBF")]
    public void Text_is_written_as_VS_Code_writes_it(string id, string text, string hex)
    {
        var bytes = FileEncoding.ForNewFile(id).Encode(text, "file");
        Assert.Equal(hex, Convert.ToHexString(bytes));
        Assert.Equal(text, FileEncoding.Detect(bytes, id).Decode(bytes));
    }

    [Theory]
    [InlineData("iso88591", "a\n€", "'€' (U+20AC) at line 2, column 1")]
    [InlineData("windows1252", "ab\u0101", "'ā' (U+0101) at line 1, column 3")]
    [InlineData("koi8t", "?😀", "'😀' (U+1F600) at line 1, column 2")]
    public void A_character_that_does_not_fit_is_named_and_never_replaced(string id, string text, string what) =>
        Assert.Equal($"file: {id} cannot hold {what}.", Assert.Throws<WsdException>(() => FileEncoding.ForNewFile(id).Encode(text, "file")).Message);

    [Fact]
    public void Whatever_is_decoded_is_written_back_as_it_was() => Gen.Select(
        Gen.OneOfConst("utf8", "utf8bom", "utf16le", "shiftjis", "eucjp", "gb18030", "euckr", "windows1253", "koi8t"),
        Gen.OneOf(Gen.Byte, Gen.OneOfConst<byte>(0, 0x41, 0xFF, 0xFE, 0xEF, 0xBB, 0xBF, 0xD8)).Array[1, 6]).Holds(file =>
    {
        var encoding = FileEncoding.Detect(file.Item2, file.Item1);
        Assert.Equal(file.Item2, encoding.Decode(file.Item2) is { } text ? encoding.Encode(text, "file") : file.Item2);
    });

    [Fact]
    public void Names_are_in_the_order_of_the_collator_that_VS_Code_uses()
    {
        string[] ordered =
        [
            "_x", "-x", ".git", "(1)", "~t", "1", "9", "10", "a", "a.b.c", "a2", "a02", "A2",
            "a10", "b c", "b_c", "b-c", "b.txt", "B.txt", "bc", "ea", "Ea", "éa", "eb", "z",
        ];
        Assert.Equal(ordered, ordered.Reverse().Order(Comparer<string>.Create(NameOrder.Compare)));
    }
}
