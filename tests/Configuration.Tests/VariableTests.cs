using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Variables;
using Wsd.FileSystem;
using static Wsd.Configuration.Tests.Lab;

namespace Wsd.Configuration.Tests;

public class VariableTests
{
    [Theory]
    [InlineData("${workspaceFolder} ${workspaceFolderBasename} ${cwd}", "ROOT/ws/a a ROOT/ws/a")]
    [InlineData("${workspaceFolder:Lib} ${workspaceFolderBasename:Lib}", "ROOT/ws/b b")]
    [InlineData("${file}", "ROOT/ws/a/src/main.test.py")]
    [InlineData("${fileBasename} ${fileBasenameNoExtension} ${fileExtname}", "main.test.py main.test .py")]
    [InlineData("${fileDirname} ${fileDirnameBasename}", "ROOT/ws/a/src src")]
    [InlineData("${fileWorkspaceFolder} ${fileWorkspaceFolderBasename}", "ROOT/ws/a a")]
    [InlineData("${relativeFile} ${relativeFileDirname} ${relativeFile:Lib}", "src/main.test.py src ../a/src/main.test.py")]
    [InlineData("${lineNumber}:${columnNumber} ${selectedText}", "3:7 ${file}")]
    [InlineData("a${pathSeparator}b${/}c", "a/b/c")]
    [InlineData("${config:editor.tabSize} ${config:k.list} ${config:k.path}", "4 1,x ROOT/ws/a/bin")]
    [InlineData("[${env:WSD_TEST_NOT_SET}]", "[]")]
    [InlineData("${defaultBuildTask} ${extensionInstallFolder:Test.Lab}", "make ROOT/extension")]
    [InlineData("$${fileExtname} ${ ${fileExtname}", "$.py ${ .py")]
    public void Variables_are_expanded(string text, string expected)
    {
        using var lab = TwoFolders();
        var variables = new VariableResolver(lab.For("ws/a/src/main.test.py"), new(3, 7, "${file}"));
        Assert.Equal(expected.Replace("ROOT", lab.Tree.Root), variables.Resolve(text).AsString);
        Assert.Empty(variables.Unresolved);
    }

    [Theory]
    [InlineData("${workspaceFolder}", "several folders")]
    [InlineData("${workspaceFolder:nope}", "no folder named 'nope'")]
    [InlineData("${file}", "no file")]
    [InlineData("${workspaceFoldr}", "nearest is 'workspaceFolder'")]
    [InlineData("${config:no.such}", "no value")]
    [InlineData("${config:editor}", "an object")]
    [InlineData("${input:name}", "only the editor")]
    [InlineData("${a:${userHome}}", "no such variable")]
    public void What_cannot_be_expanded_stays_and_is_reported(string text, string reason)
    {
        using var lab = TwoFolders();
        var variables = new VariableResolver(lab.For());
        Assert.Equal(text, variables.Resolve(text).AsString);
        Assert.Contains(reason, Assert.Single(variables.Unresolved).Reason);
    }

    [Fact]
    public void A_cycle_is_an_error_that_shows_the_chain()
    {
        using var lab = new Lab((SettingsJson, "{\n\"k.a\": \"${config:k.b}\",\n\"k.b\": [\"x${config:k.a}\"]\n}"));
        var refusal = Assert.Throws<WsdException>(() => new VariableResolver(lab.For()).ResolveSetting("k.a"));
        Assert.Equal(ErrorCode.VariableCycle, refusal.Code);
        Assert.EndsWith("settings.json:3:1: Variables form a cycle: k.b -> k.a -> k.b.", refusal.Message);
    }

    [Theory]
    [InlineData(60, 2)]
    [InlineData(300, 1)]
    public void Runaway_expansion_meets_a_limit(int depth, int copies)
    {
        var settings = Enumerable.Range(0, depth).Select(i => ($"k.v{i}", (JsonValue?)string.Concat(Enumerable.Repeat($"${{config:k.v{i + 1}}}", copies))));
        using var lab = new Lab((SettingsJson, JsonObject.Of(settings).With($"k.v{depth}", "x").ToString()));
        Assert.Equal(ErrorCode.LimitExceeded, Assert.Throws<WsdException>(() => new VariableResolver(lab.For()).ResolveSetting("k.v0")).Code);
    }

    [Fact]
    public void An_untrusted_workspace_cannot_read_the_environment_even_through_the_users_settings()
    {
        using var lab = new Lab(
            (User, """{"k.mine": "${env:PATH}", "secret": "s${env:PATH}"}"""),
            (SettingsJson, """{"k.theirs": "x${env:PATH}", "k.borrowed": "${config:secret}", "k.${env:HOME}": 1, "[go]": {"k.go": ["g${env:PATH}"]}}"""))
        { Trust = false };
        var expected = JsonObject.Of(
            ("mine", new JsonString(Environment.GetEnvironmentVariable("PATH")!)),
            ("theirs", "x${env:PATH}"),
            ("borrowed", "s${env:PATH}"),
            ("${env:HOME}", 1),
            ("go", Parse("[\"g${env:PATH}\"]")));
        AssertJson(expected.ToString(), new VariableResolver(lab.For(language: "go")).ResolveSetting("k"));
    }

    private static Lab TwoFolders() => new((WorkspaceFile, """
        {
          "folders": [{"path": "a"}, {"path": "b", "name": "Lib"}],
          "settings": {"k.list": [1, "x"], "k.path": "${workspaceFolder}/bin"},
          "tasks": {"tasks": [{"label": "other", "group": "build"}, {"label": "make", "group": {"kind": "build", "isDefault": true}}]}
        }
        """));
}
