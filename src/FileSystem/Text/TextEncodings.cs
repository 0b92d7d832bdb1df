using System.Collections.Concurrent;
using System.Text;

namespace Wsd.FileSystem.Text;

/// <summary>
/// The encodings that <c>files.encoding</c> can name. Each reads what it cannot decode as
/// U+FFFD, and none writes a look-alike for what it cannot encode.
/// </summary>
public static class TextEncodings
{
    public const string Utf8 = "utf8";
    public const string Utf8WithMark = "utf8bom";
    public const string Utf16LittleEndian = "utf16le";
    public const string Utf16BigEndian = "utf16be";

    private static readonly ConcurrentDictionary<string, Encoding> Made = [];

    /// <summary>The encoding of one of VS Code's ids, or null if there is no such id.</summary>
    public static Encoding? Find(string id) => Made.TryGetValue(id, out var known) ? known : Make(id) is { } made ? Made.GetOrAdd(id, made) : null;

    /// <exception cref="WsdException">There is no such id.</exception>
    public static Encoding Get(string id) =>
        Find(id) ?? throw new WsdException(ErrorCode.InvalidParams, $"'{id}' is not an encoding. Use a value of files.encoding, such as utf8 or windows1252.");

    private static Encoding? Make(string id) => id switch
    {
        Utf8 or Utf8WithMark => Encoding.UTF8,
        Utf16LittleEndian => Encoding.Unicode,
        Utf16BigEndian => Encoding.BigEndianUnicode,
        "iso88591" => Encoding.GetEncoding("latin1", EncoderFallback.ReplacementFallback, DecoderFallback.ReplacementFallback),

        // .NET lacks these, or has another edition of them than VS Code.
        "iso88597" => new SingleByteEncoding(
            "\u00A0‘’£€₯¦§¨©\u037A«¬\u00AD\uFFFD―°±²³΄΅Ά·ΈΉΊ»Ό½ΎΏΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\uFFFDΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ\uFFFD"),
        "iso88598" => new SingleByteEncoding(
            "\u00A0\uFFFD¢£¤¥¦§¨©×«¬\u00AD®¯°±²³´µ¶·¸¹÷»¼½¾\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD‗\u05D0\u05D1\u05D2\u05D3\u05D4\u05D5\u05D6\u05D7\u05D8\u05D9\u05DA\u05DB\u05DC\u05DD\u05DE\u05DF\u05E0\u05E1\u05E2\u05E3\u05E4\u05E5\u05E6\u05E7\u05E8\u05E9\u05EA\uFFFD\uFFFD\u200E\u200F\uFFFD"),
        "koi8u" => new SingleByteEncoding(
            "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u00A0⌡°²·÷═║╒ёє╔ії╗╘╙╚╛ґ╝╞╟╠╡ЁЄ╣ІЇ╦╧╨╩╪Ґ╬©юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ"),
        "macroman" => new SingleByteEncoding(
            "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªº\u2126æø¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uFFFDÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"),
        "iso885910" => new SingleByteEncoding("\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ"),
        "iso885911" => new SingleByteEncoding(
            "\u00A0กขฃคฅฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษสหฬอฮฯะ\u0E31าำ\u0E34\u0E35\u0E36\u0E37\u0E38\u0E39\u0E3A\uFFFD\uFFFD\uFFFD\uFFFD฿เแโใไๅๆ\u0E47\u0E48\u0E49\u0E4A\u0E4B\u0E4C\u0E4D\u0E4E๏๐๑๒๓๔๕๖๗๘๙๚๛\uFFFD\uFFFD\uFFFD\uFFFD"),
        "iso885914" => new SingleByteEncoding("\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ"),
        "iso885916" => new SingleByteEncoding("\u00A0ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ"),
        "cp1125" => new SingleByteEncoding(
            "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёҐґЄєІіЇї·√№¤■\u00A0"),
        "koi8ru" => new SingleByteEncoding(
            "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u00A0⌡°²·÷═║╒ёє╔ії╗╘╙╚╛ґў╞╟╠╡ЁЄ╣ІЇ╦╧╨╩╪ҐЎ©юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ"),
        "koi8t" => new SingleByteEncoding(
            "қғ‚Ғ„…†‡\uFFFD‰ҳ‹ҲҷҶ\uFFFDҚ‘’“”•–—\uFFFD™\uFFFD›\uFFFD\uFFFD\uFFFD\uFFFD\uFFFDӯӮё¤ӣ¦§\uFFFD\uFFFD\uFFFD«¬\u00AD®\uFFFD°±²Ё\uFFFDӢ¶·\uFFFD№\uFFFD»\uFFFD\uFFFD\uFFFD©юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ"),
        _ => CodePageOf(id) is { } page
            ? CodePagesEncodingProvider.Instance.GetEncoding(page, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))
            : null,
    };

    private static int? CodePageOf(string id) => id switch
    {
        "cp437" or "cp850" or "cp852" or "cp857" or "cp865" or "cp866" or "cp950" => Number(id, after: "cp"),
        "windows874" or ['w', 'i', 'n', 'd', 'o', 'w', 's', '1', '2', '5', >= '0' and <= '8'] => Number(id, after: "windows"),
        "iso885913" or "iso885915" or ['i', 's', 'o', '8', '8', '5', '9', >= '2' and <= '9'] => 28590 + Number(id, after: "iso8859"),
        "koi8r" => 20866,
        "shiftjis" => 932,
        "eucjp" => 51932,
        "gb18030" => 54936,

        // VS Code reads these as the Windows code pages that extend them.
        "gbk" or "gb2312" => 936,
        "euckr" => 949,

        // .NET has no table of the Hong Kong supplement, whose bytes read as private-use characters.
        "big5hkscs" => 950,
        _ => null,
    };

    private static int Number(string id, string after) => int.Parse(id.AsSpan(after.Length), provider: null);
}
