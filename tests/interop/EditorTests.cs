using System.Text.Json.Nodes;

namespace Wsd.Interop;

/// <summary>Real editors with the sample configurations.</summary>
public class EditorTests
{
    private static readonly string Samples = Path.Join(Tree.Repository, "samples", "clients");
    private static readonly string Scripts = Path.Join(Tree.Repository, "tests", "interop");

    [Theory]
    [InlineData("""nvim --headless -n -i NONE -u "$SAMPLES/neovim/wsd.lua" -c 'lua dofile(vim.env.SCRIPTS .. "/neovim.lua")'""")]
    [InlineData("""emacs --batch -f package-initialize -L "$SAMPLES/emacs" -l "$SCRIPTS/emacs.el" """)]
    public void An_editor_gets_diagnostics_a_hover_options_a_snippet_and_the_edits_on_save(string command)
    {
        using var desk = new Desk(
            (Settings, """
                {
                  "editor.tabSize": 3,
                  "[shellscript]": {"editor.rulers": [72], "files.trimTrailingWhitespace": true, "files.trimFinalNewlines": true, "files.eol": "\r\n"},
                  "[plaintext]": {"files.trimTrailingWhitespace": true, "files.insertFinalNewline": true, "files.encoding": "windows1252"}
                }
                """),
            (
                "ws/.vscode/team.code-snippets",
                """{"Header": {"prefix": "head", "scope": "shellscript", "body": ["$LINE_COMMENT ${TM_FILENAME/(.*)/${1:/upcase}/}", "set -${1:eu}"]}}"""),
            ("ws/nested/.vscode/settings.json", "{}"),
            ("ws/nested/plain.txt", "a   \nb"),
            ("ws/run.sh", "echo é  \necho b\t\n\n\n"));
        desk.Tree.Commit("ws", "Start");
        (desk.Environment["SAMPLES"], desk.Environment["SCRIPTS"], desk.Environment["LC_ALL"]) = (Samples, Scripts, "C.UTF-8");

        var outcome = desk.Shell(command);
        Assert.True(outcome.Code == 0, outcome.Error);
        var seen = JsonNode.Parse(desk.Tree.Read("ws/seen.json"))!;
        Assert.Equal(("\"editor.fontsize\"", "72"), ((string?)seen["marked"], (string?)seen["ruler"]));
        Assert.Matches(@"(?s)The width of a tab.*Effective value: `?3`?, from `?\.vscode/settings\.json:3", (string?)seen["hover"]);
        Assert.Equal("# RUN.SH\r\nset -eu\r\necho é\r\necho b\r\n", desk.Tree.Read("ws/run.sh"));
        Assert.Equal("é a\nb\n", File.ReadAllText(desk.Tree["ws/nested/plain.txt"], System.Text.Encoding.Latin1));
    }

    [Fact]
    public void Neovim_runs_a_macro_on_an_unsaved_buffer_and_shows_a_linters_diagnostics()
    {
        var macros = Path.Join(Tree.Repository, "samples", "macros");
        using var desk = new Desk(
            (User, $$"""{"macros.sourceDirectories": ["{{macros}}"], "macros.startupMacros": ["{{macros}}/todo-linter.js"]}"""),
            (Settings, "{}"),
            ("ws/list.txt", "last\n"));
        (desk.Environment["SAMPLES"], desk.Environment["SCRIPTS"], desk.Environment["LC_ALL"]) = (Samples, Scripts, "C.UTF-8");
        var outcome = desk.Shell("""nvim --headless -n -i NONE -u "$SAMPLES/neovim/wsd.lua" -c 'lua dofile(vim.env.SCRIPTS .. "/neovim-macros.lua")'""");
        Assert.True(outcome.Code == 0, outcome.Error);
        AssertJson(
            """{"lines": ["apple é TODO: peel", "pear", "last"], "marked": "TODO: peel", "isModified": true}""",
            JsonNode.Parse(desk.Tree.Read("ws/seen.json")));
        Assert.Equal("last\n", desk.Tree.Read("ws/list.txt"));
    }

    [Fact]
    public async Task The_Node_client_follows_a_setting()
    {
        using var desk = new Desk((Settings, """{"[python]": {"editor.tabSize": 3}}"""));
        using var node = desk.Start(".", "node", Path.Join(Samples, "node", "client.js"), "ws", "a.py", "editor.tabSize");
        try
        {
            Assert.Equal("3", await node.StandardOutput.ReadLineAsync().WaitAsync(Tree.Patience));
            desk.Tree.Replace(Settings, """{"editor.tabSize": 5}""");
            Assert.Equal("5", await node.StandardOutput.ReadLineAsync().WaitAsync(Tree.Patience));
        }
        finally
        {
            node.Kill(entireProcessTree: true);
        }
    }
}
