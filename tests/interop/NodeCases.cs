namespace Wsd.Interop;

/// <summary>Runs a file of Node's test cases, on a desk of its own.</summary>
internal static class NodeCases
{
    // A whole file of cases, each of which gives up by itself long before this.
    private static readonly TimeSpan Patience = 5 * Tree.Patience;

    /// <param name="folder">The desk's folder to run in.</param>
    /// <param name="file">Below <c>tests/interop</c>.</param>
    public static async Task AssertPassAsync(string folder, string file)
    {
        using var desk = new Desk();
        using var node = desk.Start(folder, "node", "--test-reporter=tap", Path.Join(Tree.Repository, "tests", "interop", file));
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
