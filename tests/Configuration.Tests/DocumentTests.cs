using System.Text.RegularExpressions;
using CsCheck;
using Wsd.Configuration.Authoring;
using Wsd.Configuration.Documents;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Tests;

public class DocumentTests
{
    /// <summary>Against the rules made one after the other on the whole text, in VS Code's order.</summary>
    [Fact]
    public void Saving_makes_the_rules_hold_with_edits_that_each_change_something() =>
        Gen.Select(Seeded.Text(8, "a", " ", "\t", "\u00A0", "\n", "\r\n"), Gen.Bool, Gen.Bool, Gen.Bool, Gen.OneOfConst(null, "\n", "\r\n")).Holds(c =>
        {
            var (text, trim, insert, trimFinal, eol) = c;
            var expected = trim ? Regex.Replace(text, @"[ \t]+(?=\r?\n|\z)", "") : text;
            expected += insert && Regex.IsMatch(expected, @"[^ \t\n][ \t]*\z") ? JsoncLayout.NewLineOf(text) : "";
            expected = trimFinal ? Regex.Replace(expected, @"(?<=\A|\n)(\r?\n)+\z", "") : expected;

            var edits = new SaveRules(trim, insert, trimFinal, eol).EditsFor(text);
            Assert.Equal(eol is null ? expected : expected.ReplaceLineEndings(eol), TextEdit.Apply(text, edits));
            Assert.DoesNotContain(edits, edit => TextEdit.Apply(text, edit) == text);
        });

    [Fact]
    public void Formatting_keeps_every_token_and_is_done_after_one_pass() => Gen.Select(JsoncCases.Document, Gen.Bool).Holds(c =>
    {
        var (text, keepLines) = c;
        var formatted = TextEdit.Apply(text, JsoncFormatter.Format(text, "\t", keepLines));
        Assert.Equal(Tokens(text), Tokens(formatted));
        Assert.Empty(JsoncFormatter.Format(formatted, "\t", keepLines));
    });

    [Theory]
    [InlineData("// a\n{\"a\" :1,/* b */\"c\":[ ],\n\n// d\n\"e\":{/* f */},}", "// a\n{\n\t\"a\": 1, /* b */\n\t\"c\": [],\n\t// d\n\t\"e\": { /* f */\n\t},\n}")]
    [InlineData("{\"a\":1 \"b\":2}", "{\"a\":1 \"b\":2}")]
    public void Formatting_leaves_comments_beside_their_line_and_a_broken_text_alone(string before, string after) =>
        Assert.Equal(after, TextEdit.Apply(before, JsoncFormatter.Format(before, "\t")));

    [Fact]
    public void A_place_in_any_text_holds_the_cursor() =>
        Gen.Select(Seeded.Text(12, "{", "}", "[", "]", ":", ",", "\"", "a", "1", " ", "\n", "//", "/*", "*/", "\\"), Gen.Int[0, 24]).Holds(c =>
        {
            var offset = Math.Min(c.Item2, c.Item1.Length);
            var span = JsoncPlace.At(c.Item1, offset)?.Span ?? new(offset, offset);
            Assert.InRange(offset, span.Start, span.End);
            Assert.DoesNotContain('\n', c.Item1[span.Start..span.End].Replace("\\\n", ""));
        });

    private static List<string> Tokens(string text)
    {
        var tokens = new List<string>();
        for (var scanner = new JsoncScanner(text); scanner.Next() != Token.End;)
        {
            tokens.Add(text[scanner.Span.Start..scanner.Span.End]);
        }

        return tokens;
    }
}
