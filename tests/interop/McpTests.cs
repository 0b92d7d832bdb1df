namespace Wsd.Interop;

/// <summary><c>wsd mcp</c> with the official TypeScript client. The cases are in <c>mcp</c>.</summary>
public class McpTests
{
    [Fact]
    public Task The_cases_pass() => NodeCases.AssertPassAsync("ws", "mcp/client.test.js");
}
