namespace Wsd.Server.Tests.Commands;

/// <summary><c>config get KEY …</c> is read without the parser's library, and <c>config get … KEY</c> with it.</summary>
public class PlainGetTests
{
    [Theory]
    [InlineData(0, "a.text")]
    [InlineData(0, "a.text", "--json", "--resolve", "--trust")]
    [InlineData(0, "editor.tabSize", "--file", "a=b.py", "--user-data-dir", "u", "--state-dir", "s", "--extensions-dir", "e")]
    [InlineData(0, "editor.tabSize", "--language", "python", "--workspace", ".", "--os", "windows")]
    [InlineData(1, "editor.tabSiz", "--file", "a.py")]
    [InlineData(2, "editor.tabSize", "--os", "plan9")]
    [InlineData(2, "editor.tabSize", "--profile", "none")]
    [InlineData(2, "editor.tabSize", "--stdio")]
    [InlineData(2, "editor.tabSize", "--file", "a", "--file", "b")]
    public void Both_ways_give_the_same(int code, string key, params string[] flags)
    {
        using var desk = new Desk((Settings, """{"a.text": "${env:HOME}", "[python]": {"editor.tabSize": 3}}"""));
        var plain = desk.Run(["config", "get", key, .. flags]);
        Assert.Equal(code, plain.Code);
        Assert.Equal(desk.Run(["config", "get", .. flags is [] ? ["--"] : flags, key]), plain);
    }
}
