using Wsd.Configuration.Templates;
using Wsd.FileSystem;

namespace Wsd.Configuration.Tests;

public class TemplateTests
{
    private static readonly Jsonc.JsonValue Values = Lab.Parse("""
        {"a": "abc", "b": "0123456789", "none": "", "wide": "日本語です", "accents": "e\u0301e\u0301e\u0301e\u0301", "family": "👩‍👩‍👧x🇩🇪❤️", "token": "${a}"}
        """);

    [Theory]
    [InlineData("$a {a} ${a}!", "$a {a} abc!")]
    [InlineData("${a}${ <- b}${ <- none}${(unknown)}", "abc <- 0123456789")]
    [InlineData("${[a|5] }|", "[abc  ] |")]
    [InlineData("${a|5-}|${b|5}|${b|5-}|${a|3}|${none|2}|", "  abc|0123…|0123…|abc|  |")]
    [InlineData("${a|6?} ${b|4}|", "abc 012345…|")]
    [InlineData("${a|4?}${a|4?}${a|4-}|", "abcabc   abc|")]
    [InlineData("${a|5?}-${a}|${a|5?}|", "abc-abc  |abc  |")]
    [InlineData("${wide|12}|${wide|5}|${wide|6}|${wide|6-}|", "日本語です  |日本…|日本 …| 日本…|")]
    [InlineData("${accents|3}|", "e\u0301e\u0301…|")]
    [InlineData("${family|8}|${family|4}|", "👩‍👩‍👧x🇩🇪❤️ |👩‍👩‍👧x…|")]
    [InlineData("${a|1}${a|0}", "…")]
    [InlineData("${token}", "${a}")]
    public void Tokens_are_filled_padded_and_cut(string template, string expected) =>
        Assert.Equal(expected, new Template(template).Format(name => Values[name]?.AsString));

    [Theory]
    [InlineData("x ${a|5?-}", "column 3")]
    [InlineData("${a|5-?}", "cannot go with")]
    [InlineData("${a", "not closed")]
    [InlineData("${}", "one name")]
    [InlineData("${a b}", "one name")]
    [InlineData("${a|99999999999}", "limit")]
    public void A_malformed_token_is_refused(string template, string expected) =>
        Assert.Contains(expected, Assert.Throws<WsdException>(() => new Template(template)).Message);

    [Fact]
    public void Widths_add_up_whatever_the_values() => Seeded.Text(12, "a", "日", "e\u0301", "😀", "👩‍👩‍👧", " ").Holds(value =>
        Assert.Equal(7 + 4 + 5, Cells.Width(new Template("${v|7?}${v|4-}${v|5?}").Format(_ => value))));

    [Theory]
    [InlineData(0.5, "just now")]
    [InlineData(1, "1 minute ago")]
    [InlineData(150, "2 hours ago")]
    [InlineData(60 * 24 * 15, "2 weeks ago")]
    [InlineData(60 * 24 * 400, "1 year ago")]
    public void An_age_is_given_in_its_largest_unit(double minutes, string expected) => Assert.Equal(expected, FileTokens.Ago(TimeSpan.FromMinutes(minutes)));
}
