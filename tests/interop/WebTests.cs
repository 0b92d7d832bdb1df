namespace Wsd.Interop;

/// <summary>The web frontend in a real browser. The cases are in <c>web</c>, and <c>UPDATE_DOCS=1</c> has them take <c>docs/web.png</c> again.</summary>
public class WebTests
{
    // A whole file of cases, each of which gives up by itself long before this.
    private static readonly TimeSpan Patience = 5 * Tree.Patience;

    [Theory]
    [InlineData("draft.test.js")]
    [InlineData("page.test.js")]
    public async Task The_cases_pass(string file)
    {
        using var desk = new Desk();
        using var node = desk.Start(".", "node", "--test-reporter=tap", Path.Join(Tree.Repository, "tests", "interop", "web", file));
        try
        {
            var report = string.Concat(await Task.WhenAll(node.StandardOutput.ReadToEndAsync(), node.StandardError.ReadToEndAsync()).WaitAsync(Patience));
            await node.WaitForExitAsync();
            Assert.True(node.ExitCode == 0, report);
            Assert.Matches("# pass [1-9]", report);
        }
        finally
        {
            node.Kill(entireProcessTree: true);
        }
    }
}
