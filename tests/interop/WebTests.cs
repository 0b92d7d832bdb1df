namespace Wsd.Interop;

/// <summary>The web frontend in a real browser. The cases are in <c>web</c>, and <c>UPDATE_DOCS=1</c> has them take <c>docs/web.png</c> again.</summary>
public class WebTests
{
    [Theory]
    [InlineData("draft.test.js")]
    [InlineData("page.test.js")]
    public Task The_cases_pass(string file) => NodeCases.AssertPassAsync(".", $"web/{file}");
}
