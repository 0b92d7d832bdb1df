using System.Text;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Commands;

public class ConfigCommandTests
{
    [Fact]
    public void Get_prints_text_bare_and_json_as_json()
    {
        using var desk = new Desk((Settings, """{"k": {"text": "a\tb", "none": null}, "[go]": {"k.text": "go"}}"""));
        Assert.Equal(new(0, "a\tb\n", ""), desk.Run("config", "get", "k.text"));
        Assert.Equal("\"a\\tb\"", desk.Ok("config", "get", "k.text", "--json"));
        Assert.Equal("null", desk.Ok("config", "get", "k.none"));
        Assert.Equal("go", desk.Ok("config", "get", "k.text", "--file", "new/main.go"));
        Assert.Equal("k = {\"text\": \"go\", \"none\": null}\nk.text = \"go\"", desk.Ok("config", "list", "--language", "go"));
        Assert.Equal(new(1, "", "'editor.tabsize' is not set. Did you mean 'editor.tabSize'?\n"), desk.Run("config", "get", "editor.tabsize"));
    }

    [Theory]
    [InlineData("2", "2")]
    [InlineData("-1", "-1")]
    [InlineData("true", "true")]
    [InlineData("[1, /* two */ 2]", "[1, 2]")]
    [InlineData("\"2\"", "\"2\"")]
    [InlineData("@types/node", "\"@types/node\"")]
    [InlineData("80 // wide", "\"80 // wide\"")]
    [InlineData("", "\"\"")]
    public void Set_takes_json_or_else_text(string typed, string expected)
    {
        using var desk = new Desk();
        Assert.Contains("not a registered setting", desk.Run("config", "set", "k", "--trust", typed).Error);
        AssertJson(expected, JsonNode.Parse(desk.Tree.Read(Settings))!["k"]);
    }

    [Fact]
    public void Set_and_unset_say_what_they_did_and_when_it_has_no_effect()
    {
        using var desk = new Desk((Settings, "{\n\t// mine\n\t\"editor.tabSize\": 8\n}\n"));
        Assert.Contains("overridden by", desk.Run("config", "set", "editor.tabSize", "2", "--target", "user").Error);
        Assert.Equal(new(0, "", "Removed editor.tabSize from .vscode/settings.json.\n"), desk.Run("config", "unset", "editor.tabSize"));
        Assert.Equal("{\n\t// mine\n}\n", desk.Tree.Read(Settings));
        desk.Expect("2", "editor.tabSize");
        Assert.Equal(
            new(2, "", "error: 'editor.tabSize' must be a number from 1 to 100, not \"wide\".\n"), desk.Run("config", "set", "editor.tabSize", "wide"));
    }

    [Fact]
    public void Processes_that_write_at_once_lose_nothing()
    {
        using var desk = new Desk();
        Assert.Equal(0, desk.Shell("for i in $(seq 10); do wsd config set k.v$i $i --state-dir state$i & done; wait").Code);
        Assert.Equal(55, JsonNode.Parse(desk.Ok("config", "get", "k"))!.AsObject().Sum(pair => (int)pair.Value!));
        Assert.Single(Directory.GetFileSystemEntries(desk.Tree["ws/.vscode"]));
    }

    [Fact]
    public void Explain_shows_each_layer_and_why_it_lost()
    {
        using var desk = new Desk(
            (User, """{"github-enterprise.uri": "mine"}"""),
            ("ws/t.code-workspace", "{\"folders\": [{\"path\": \"a\"}],\n\"settings\": {\"github-enterprise.uri\": \"team\"}}"),
            ("ws/a/.vscode/settings.json", "{\n\n\"github-enterprise.uri\": \"folder\"}"));
        var outcome = desk.Run("config", "explain", "github-enterprise.uri", "--file", "a/x.go", "--workspace", "t.code-workspace");
        Assert.Equal("""
            github-enterprise.uri = "mine"
            for a/x.go, language go, scope window, needs trust

              ✗  folder     a/.vscode/settings.json:3           "folder"  wrong scope: its scope is window, so it is set for a whole workspace and not for one folder
              ✗  workspace  t.code-workspace:2                  "team"    untrusted: only a trusted workspace may set it
              ✓  user       ~/.config/wsd/User/settings.json:1  "mine"    wins
                 default                                        ""        overridden by ~/.config/wsd/User/settings.json:1

            """, outcome.Output);
        Assert.Contains("wsd trust", outcome.Error);
    }

    [Fact]
    public void A_file_as_people_save_it_gives_the_clean_result()
    {
        const string Text = "{\r\n\u00A0\u00A0\"k\":\u00A0\"é\" // note\r\n}";
        using var desk = new Desk();
        foreach (var encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            desk.Tree.Write(Settings, [.. encoding.Preamble, .. encoding.GetBytes(Text)]);
            Assert.Equal(new(0, "é\n", ""), desk.Run("config", "get", "k"));
        }

        desk.Tree.Write(Settings, "");
        Assert.Equal(new(0, "4\n", ""), desk.Run("config", "get", "editor.tabSize"));
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_named_and_the_rest_resolves()
    {
        using var desk = new Desk(
            (User, """{"k.user": 1}"""), ("ws/.vscode/tasks.json", "{}".PadRight((16 * 1024 * 1024) + 1)), ("ws/.vscode/launch.json/x", ""));
        desk.Tree.Write(Settings, Encoding.Latin1.GetBytes("{\n// café\n\"k.a\": 1,\n\"k.b\": oops,\n\"k.c\": 3}"));
        var outcome = desk.Run("config", "get", "k");
        AssertJson("""{"user": 1, "a": 1, "c": 3}""", JsonNode.Parse(outcome.Output));
        Assert.Equal("""
            warning: .vscode/settings.json:2:7: These bytes are not valid UTF-8. Save the file as UTF-8.
            warning: .vscode/settings.json:4:8: Unexpected text. Names and strings need double quotes.
            warning: .vscode/tasks.json:1:1: The file cannot be read: the file is larger than the limit of 16 MiB.
            warning: .vscode/launch.json:1:1: The file cannot be read: this is not a regular file.

            """, outcome.Error);
    }

    [Fact]
    public void Colour_is_for_terminals_and_a_repository_cannot_send_its_own()
    {
        using var desk = new Desk((Settings, """{"k\u001b[2J": "\u001b[2J"}"""));
        desk.Environment["TERM"] = "xterm";
        var onTerminal = desk.Shell("""SHELL=bash script -qec "wsd config list; wsd config get $'k\e[2J'" /dev/null""").Output;
        Assert.Contains("\e[36m", onTerminal);
        Assert.DoesNotContain("\e[2J", onTerminal, StringComparison.Ordinal);
        Assert.DoesNotContain("\e", desk.Shell("NO_COLOR=1 script -qec 'wsd config list' /dev/null").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("\e", desk.Ok("config", "list"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_is_in_the_workspace_by_either_spelling_of_a_linked_folder()
    {
        using var desk = new Desk((Settings, """{"wsd.overrides": [{"files": "src/**", "settings": {"k": 9}}]}"""));
        desk.Tree.Link("link", "ws");
        desk.Expect("9", "k", "--file", desk.Tree["link/src/a.c"]);
        desk.Expect("9", "k", "--file", "src/a.c", "--workspace", desk.Tree["link"]);
    }

    [Theory]
    [InlineData(2, "too large", "config", "set", "k", "[1e999]")]
    [InlineData(0, "rounded", "config", "set", "n", "12345678901234567890")]
    [InlineData(0, "Did you mean 'python'?", "config", "set", "editor.tabSize", "2", "--language", "pyhton")]
    [InlineData(0, "nope.json", "config", "set", "wsd.extends", "nope.json")]
    [InlineData(2, "Did you mean 'value'?", "call", "wsd/config/update", """{"key": "k", "vlaue": 2, "target": "workspace"}""")]
    public void A_write_that_would_surprise_is_refused_or_explained(int code, string message, params string[] arguments)
    {
        using var desk = new Desk((Settings, """{"k": 1}"""));
        var outcome = desk.Run(arguments);
        Assert.Equal(code, outcome.Code);
        Assert.Contains(message, outcome.Error);
        desk.Expect("1", "k");
    }
}
