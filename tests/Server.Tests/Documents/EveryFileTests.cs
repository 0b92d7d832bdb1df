namespace Wsd.Server.Tests.Documents;

public class EveryFileTests
{
    private const string Rules = """{"[shellscript]": {"files.trimTrailingWhitespace": true, "files.insertFinalNewline": true, "files.eol": "\r\n"}}""";

    [Fact]
    public void Saving_applies_the_rules_of_the_documents_language()
    {
        using var desk = new Desk((Settings, Rules));
        using var editor = new Editor(desk).Open("ws/run", "a \nb", "sh");
        Assert.Equal("a\r\nb\r\n", editor.After(editor.Ask("willSaveWaitUntil")!.AsArray()));
        Assert.Equal("a\r\nb\r\n", editor.AfterAction(Assert.Single(editor.Ask("codeAction", new { only = new[] { "source.fixAll" } })!.AsArray())));
        Assert.Empty(editor.Open("ws/a.py", "a \nb", "python").Ask("willSaveWaitUntil")!.AsArray());
        Assert.Empty(editor.Ask("codeAction")!.AsArray());
    }

    [Fact]
    public void An_automatic_save_spares_what_is_being_typed_and_an_editor_can_keep_line_ends_to_itself()
    {
        using var desk = new Desk((Settings, Rules));
        using var editor = new Editor(desk, options: """{"convertLineEnds": false}""").Open("ws/a.sh", "a \nb \n", "");
        editor.Change(Editor.Range(1, 1, 1, 2), " ");
        Assert.Equal("a\nb \n", editor.After(editor.Ask("willSaveWaitUntil", reason: 2)!.AsArray()));
        editor.Change(range: null, "x\nb \n");
        editor.Change(range: null, "a \nb \n");
        Assert.Equal("a \nb\n", editor.After(editor.Ask("willSaveWaitUntil", reason: 2)!.AsArray()));
        Assert.Empty(editor.Open("ws/a.sh", "a\rb \n", "").Ask("willSaveWaitUntil")!.AsArray());
    }

    [Fact]
    public void Snippets_come_from_the_workspace_the_user_and_extensions_by_scope()
    {
        using var desk = new Desk(
            ("ws/.vscode/a.code-snippets", """
                {
                  "Header": {"prefix": ["#head", "hd"], "scope": "c, shellscript", "body": ["$LINE_COMMENT ${TM_FILENAME_BASE/(.*)/${1:/upcase}/} in $RELATIVE_FILEPATH", "${1:who} $1"]},
                  "Other": {"prefix": "other", "scope": "go", "body": "x"},
                  "Tests": {"prefix": "tests", "include": "*_test.*", "body": "x"}
                }
                """),
            ("home/.config/wsd/User/snippets/shellscript.json", """{"Mine": {"prefix": "mine", "body": "x"}}"""),
            ("home/.config/wsd/User/snippets/go.json", """{"Go": {"prefix": "go", "body": "x"}}"""),
            (
                "extensions/e/package.json",
                """{"name": "e", "contributes": {"snippets": [{"language": "shellscript", "path": "./s.json"}, {"path": "../../outside.json"}]}}"""),
            ("extensions/e/s.json", """{"Theirs": {"prefix": "theirs", "body": "x"}}"""),
            ("outside.json", """{"Outside": {"prefix": "outside", "body": "x"}}"""));
        using var modern = new Editor(desk).Open("ws/bin/a$b.sh", "x #he‸", "sh");
        Assert.Equal(["#head", "hd", "mine", "theirs"], modern.Completions().Keys);
        Assert.Equal("x # A\\$B in bin/a\\$b.sh\n${1:who} ${1}", modern.After(modern.Completions()["#head"]["textEdit"]));
        Assert.Empty(modern.Ask("completion", new { triggerKind = 2, triggerCharacter = "\"" })!["items"]!.AsArray());

        using var plain = new Editor(desk, "{}").Open("ws/a_test.c", "  h‸", "c");
        Assert.Equal("  // A_TEST in a_test.c\n  who who", plain.After(plain.Completions()["hd"]["textEdit"]));
        desk.Tree.Write("ws/.vscode/b.code-snippets", """{"New": {"prefix": "new", "body": "x"}}""");
        Assert.Equal(["#head", "hd", "tests", "new"], plain.Completions().Keys);
    }

    [Fact]
    public void A_snippet_from_a_damaged_file_says_so()
    {
        using var desk = new Desk();
        desk.Tree.Write("ws/.vscode/a.code-snippets", System.Text.Encoding.Latin1.GetBytes("""{"a": {"prefix": "a", "body": "Müller"}}"""));
        using var editor = new Editor(desk).Open("ws/a.c", "", "c");
        Assert.StartsWith(".vscode/a.code-snippets:1: These bytes are not valid UTF-8.", (string?)editor.Completions()["a"]["detail"]);
    }

    [Fact]
    public void One_call_gives_a_documents_options()
    {
        using var desk = new Desk((Settings, """
            {"[csharp]": {"editor.tabSize": 3, "editor.rulers": [120, {"column": 80}]}, "files.eol": "\n", "files.readonlyInclude": {"gen/**": true}, "files.readonlyExclude": {"**/*.md": true}}
            """));
        using var editor = new Editor(desk).Open("ws/gen/a", "", "cs");
        AssertJson("""
            {
              "languageId": "csharp", "tabSize": 3, "indentSize": 3, "insertSpaces": true, "detectIndentation": true, "rulers": [80, 120], "wordWrap": "off", "wordWrapColumn": 80,
              "encoding": "utf8", "eol": "\n", "readOnly": true, "trimTrailingWhitespace": false, "insertFinalNewline": false, "trimFinalNewlines": false, "configured": ["tabSize", "rulers", "eol"]
            }
            """, editor.Client.Request("wsd/editor/options", new { uri = desk.Tree.Uri("ws/gen/a") }));
        Assert.False((bool)editor.Client.Request("wsd/editor/options", new { uri = desk.Tree.Uri("ws/gen/a.md") })!["readOnly"]!);
    }

    [Fact]
    public void A_documents_language_is_the_teams_then_the_editors_then_its_names()
    {
        using var desk = new Desk((Settings, """{"files.associations": {"*.inc": "php"}}"""));
        using var client = desk.Serve();
        (string File, string Said, string Language)[] cases =
            [
                ("a.inc", "make", "php"), ("a", "make", "makefile"), ("a.txt", "tex", "latex"),
                ("a", "c++-ts", "cpp"), ("a.py", "text", "python"), ("a.py", "odd", "python"), ("a.zig", "zig", "zig"),
            ];
        Assert.All(cases, each => Assert.Equal(
            each.Language,
            (string?)client.Request("wsd/editor/options", new { uri = desk.Tree.Uri($"ws/{each.File}"), languageId = each.Said })!["languageId"]));
    }
}
