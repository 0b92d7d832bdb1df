using CsCheck;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Tests;

public class JsoncParserTests
{
    [Theory]
    [InlineData("""{"a": 1 "b": 2}""", """{"a": 1, "b": 2}""", "Expected ','")]
    [InlineData("""{"a": , "b": 2}""", """{"b": 2}""", "Expected a value")]
    [InlineData("""{"a": 1,, "b": 2}""", """{"a": 1, "b": 2}""", "Expected a property name")]
    [InlineData("""{"a" 1, "b": 2}""", """{"b": 2}""", "Expected ':'")]
    [InlineData("""{"a": True, "b": 2}""", """{"b": 2}""", "lower case")]
    [InlineData("""{"a": 'x', "b": 2}""", """{"b": 2}""", "double quotes")]
    [InlineData("""{“a”: 1, "b": 2}""", """{"b": 2}""", "straight double quotes")]
    [InlineData("""{a: 1, "b": 2}""", """{"b": 2}""", "need double quotes")]
    [InlineData("""{"a": "C:\dir"}""", """{"a": "C:ir"}""", "Invalid escape")]
    [InlineData("""{"a": 1., "b": 2}""", """{"a": 0, "b": 2}""", "decimal point")]
    [InlineData("""{"a": [1, 2""", """{"a": [1, 2]}""", "'[' is not closed")]
    [InlineData("""{"a": 1} {"b": 2}""", """{"a": 1}""", "after the end")]
    [InlineData("""{"a": 1 /* x""", """{"a": 1}""", "comment is not closed")]
    [InlineData("{\"a\": \"x\n, \"b\": 2}", """{"a": "x", "b": 2}""", "string is not closed")]
    public void One_mistake_gives_one_error_and_costs_one_property(string text, string expected, string message)
    {
        var document = JsoncParser.Parse(text);
        Lab.AssertJson(expected, document.Root);
        Assert.Contains(message, Assert.Single(document.Errors).Message);
    }

    [Theory]
    [InlineData("1.50", "1.5")]
    [InlineData("-2e3", "-2000")]
    [InlineData("9007199254740993", "9007199254740992")]
    [InlineData("1e20", "100000000000000000000")]
    [InlineData("1e21", "1e+21")]
    [InlineData("0.000001", "0.000001")]
    [InlineData("1e-7", "1e-7")]
    [InlineData("1e999", "null")]
    public void Numbers_are_JavaScripts(string text, string printed) => Assert.Equal(printed, Lab.Parse(text).ToString());

    [Fact]
    public void Nesting_past_the_limit_costs_only_that_value()
    {
        static string Nested(int depth) => $"{{\"deep\": {new string('[', depth - 1)}{new string(']', depth - 1)}, \"b\": 2}}";

        Assert.Empty(JsoncParser.Parse(Nested(256)).Errors);
        Assert.All([257, 200_000], depth =>
        {
            var document = JsoncParser.Parse(Nested(depth));
            Assert.Contains("limit of 256", Assert.Single(document.Errors).Message);
            Lab.AssertJson("2", document.Root!["b"]);
        });
    }

    [Fact]
    public void The_parser_never_throws_and_its_errors_lie_in_the_text()
    {
        var soup = Seeded.Text(
            30,
            "{",
            "}",
            "[",
            "]",
            ":",
            ",",
            "\"",
            "\"a\"",
            "\\",
            "\\u12",
            "/",
            "*",
            "//",
            "\n",
            "-",
            "0",
            "1",
            ".",
            "e",
            "true",
            "x",
            "\uD83D",
            "\0",
            "\u00A0");
        var cut = Gen.Select(
            JsoncCases.Document, Gen.Int[0, 200], soup, (text, at, junk) => text.Insert(Math.Min(at, text.Length), junk[..Math.Min(2, junk.Length)]));
        Gen.OneOf(soup, cut, Gen.String).Holds(text =>
            Assert.All(JsoncParser.Parse(text).Errors, error =>
                Assert.True(error.Span.Start >= 0 && error.Span.Length >= 0 && error.Span.End <= text.Length)), count: 20_000);
    }

    [Fact]
    public void What_is_written_is_read_back() => JsoncCases.Value(3).Holds(value =>
    {
        Assert.True(JsonValue.AreEqual(value, JsoncParser.ParseExact(value.ToString())));
        Assert.True(JsonValue.AreEqual(value, JsoncParser.ParseExact(JsonFormat.Indented.Write(value))));
    });
}
