using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Configuration.Tests;

public class WhenClauseTests
{
    private static readonly Jsonc.JsonValue Context = Lab.Parse("""
        {"on": true, "off": false, "n": 3, "digits": "3", "size": "12px", "lang": "python", "blank": "", "path": "src/a.ts\n", "list": ["python", 3], "table": {"python": 0}}
        """);

    [Theory]
    [InlineData("on && !off || unset", true)]
    [InlineData("off && off || on", true)]
    [InlineData("!(on && off)", true)]
    [InlineData("n == 3.0 && digits == 3 && on == 1", true)]
    [InlineData("digits == 3.0", false)]
    [InlineData("n == true", true)]
    [InlineData("on == 'true'", false)]
    [InlineData("unset == false && unset != ''", true)]
    [InlineData("blank == ", true)]
    [InlineData("size > 11.5 && n <= 3", true)]
    [InlineData("lang < 1", false)]
    [InlineData("!(lang < 1)", false)]
    [InlineData("lang < 1 || off || lang >= 1", true)]
    [InlineData("lang < 1 && on || lang >= 1", false)]
    [InlineData("lang in list && n in list && lang in table", true)]
    [InlineData("digits in list", false)]
    [InlineData("lang not in unset", true)]
    [InlineData("lang =~ /^PY/i && unset =~ /^undefined$/", true)]
    [InlineData("path =~ /src/a/ && path =~ '/\\w\\.ts/'", true)]
    [InlineData("path =~ /ts$/", false)]
    public void Evaluates_as_VS_Code_does(string text, bool expected) => Assert.Equal(expected, new WhenClause(text).Holds(key => Context[key]));

    [Theory]
    [InlineData("", "column 1")]
    [InlineData("on &&", "column 6")]
    [InlineData("on off", "'&&' or '||'")]
    [InlineData("a = b", "column 3")]
    [InlineData("(on", "')'")]
    [InlineData("!!on", "a context key")]
    [InlineData("a == 'open", "not closed")]
    [InlineData("a not b", "'in' after 'not'")]
    [InlineData("a =~ /(/", "valid regular expression")]
    public void A_clause_that_does_not_parse_says_where(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<WsdException>(() => new WhenClause(text)).Message);

    // This would not finish if the long key were read again for each part.
    [Theory]
    [InlineData(" || a")]
    [InlineData(" && a")]
    public void A_long_key_costs_its_length_once(string part) =>
        Assert.True(new WhenClause(new string('k', 4_000_000) + string.Concat(Enumerable.Repeat(part, 20_000))).Implies(WhenClause.Always));

    [Fact]
    public void Nesting_has_a_limit_and_length_has_none()
    {
        static string Nested(int depth) => $"{new string('(', depth)}on{new string(')', depth)}";

        Assert.True(new WhenClause(Nested(256)).Holds(key => Context[key]));
        Assert.Contains("limit of 256", Assert.Throws<WsdException>(() => new WhenClause(Nested(257))).Message);
        Assert.True(new WhenClause(string.Join(" && ", Enumerable.Range(0, 20_000).Select(i => $"(a{i} || on)"))).Holds(key => Context[key]));
    }

    [Fact]
    public void A_slow_regular_expression_runs_in_linear_time_or_is_stopped()
    {
        var text = new string('a', 60) + "!";
        Assert.False(new WhenClause("x =~ /^(a|aa)+$/").Holds(_ => text));
        Assert.Equal(ErrorCode.LimitExceeded, Assert.Throws<WsdException>(() => new WhenClause(@"x =~ /^(a|aa)+\1$/").Holds(_ => text)).Code);
    }

    [Fact]
    public void Any_text_either_parses_or_is_refused() =>
        Seeded.Text(10, "a", " ", "(", ")", "!", "&&", "||", "=", "==", "=~", "/", "'", "<", " in ", " not ", "[", "\\", "1", "𝒳", "\uD800").Holds(text =>
            Assert.True(Record.Exception(() =>
                new WhenClause(text).Holds(key => Context[key])) is null or WsdException { Code: ErrorCode.InvalidParams }), count: 10_000);
}
