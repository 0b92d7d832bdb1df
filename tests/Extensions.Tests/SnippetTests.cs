using Wsd.Extensions.Snippets;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tests;

public class SnippetTests
{
    [Fact]
    public void Fuzzed_bodies_all_give_some_text() =>
        Seeded.Mutants("${1:a${2|b,c|}} $1 ${TM_FILENAME/(.)(x)?/${1:/upcase}${2:?y:n}$3/gi} ${3:$3}$0", "${", "}", "/", "|", "$", ":", "(", "[", "${2:")
            .Holds(count: Seeded.FuzzCases, property: body =>
            Assert.Null(Record.Exception(() => SnippetWriter.Write(new SnippetParser(body).Parts, name => name, keepsTabStops: body.Length % 2 == 0))));

    [Theory]
    [InlineData("a $1 ${2:b ${3:c}} $2$0", "a ${1} ${2:b ${3:c}} ${2}${0}", "a  b c b c")]
    [InlineData(@"${1|a\,b,c|} $1 ${1/a/b/g}", @"${1|a\,b,c|} ${1} ${1/a/b/g}", "a,b a,b a,b")]
    [InlineData(@"\$a \} \\ \n $ { ${1:open", @"\$a \} \\ \\n \$ { \${1:open", @"$a } \ \n $ { ${1:open")]
    [InlineData("$2 $name ${other} $name ${unknown:d}", "${2} ${3:name} ${4:other} ${3:name} d", " name other name d")]
    [InlineData("${TM_SELECTED_TEXT:${1:x}} $CLIPBOARD.", "${1:x} .", "x .")]
    public void A_body_is_written_with_tab_stops_or_as_plain_text(string body, string withTabStops, string plain) =>
        Assert.Equal((withTabStops, plain), (Write(body, true), Write(body, false)));

    [Theory]
    [InlineData(@"(.*)\..+$/$1/", "my-XMLFile")]
    [InlineData("[a-z]/_/", "_y-XMLFile.test")]
    [InlineData("[a-z]/_/gi", "__-_______.____")]
    [InlineData("(.*)/${1:/upcase} ${1:/downcase} ${1:/capitalize}/", "MY-XMLFILE.TEST my-xmlfile.test My-XMLFile.test")]
    [InlineData("(.*)/${1:/pascalcase} ${1:/camelcase} ${1:/kebabcase} ${1:/snakecase}/", "MyXMLFileTest myXMLFileTest my-xml-file-test my_xmlfile.test")]
    [InlineData("^(my)(no)?.*/${1:+a}${2:+b}${2:-c}${2:d}${1:?e:f}${2:?g:h}$9/", "acdeh")]
    [InlineData("nothing/x/", "my-XMLFile.test")]
    [InlineData(@"nothing/${1:-else}\//", "else/")]
    public void A_variable_is_transformed(string transform, string expected) =>
        Assert.Equal(expected, Write($"${{TM_FILENAME/{transform}}}", keepsTabStops: false));

    [Fact]
    public void A_body_cannot_grow_or_nest_without_end()
    {
        Assert.Throws<WsdException>(() => Write(string.Concat(Enumerable.Range(1, 40).Select(i => $"${{{i}:${i + 1}${i + 1}}}")), keepsTabStops: false));
        Assert.Contains("256 levels", new SnippetParser(string.Concat(Enumerable.Repeat("${1:", 100_000))).Mistake!.Message);
        Assert.Equal("ab", Write("${1:a$2}${2:b$1}", keepsTabStops: false)[..2]);
    }

    private static string Write(string body, bool keepsTabStops) =>
        SnippetWriter.Write(new SnippetParser(body).Parts, name => name == "TM_FILENAME" ? "my-XMLFile.test" : null, keepsTabStops);
}
