namespace Wsd.Interop;

public class TaskTests
{
    [Fact]
    public void A_compiler_error_travels_from_a_task_to_Neovim_and_leaves_when_it_is_mended()
    {
        using var desk = new Desk(
            ("ws/.vscode/tasks.json", """
                {"version": "2.0.0", "tasks": [
                  {"label": "compile", "type": "shell", "command": "gcc -fsyntax-only src/*.c", "problemMatcher": "$gcc"}
                ]}
                """),
            ("ws/src/main file.c", "int main(void) {\n  return missing;\n}\n"));
        (desk.Environment["REPOSITORY"], desk.Environment["LC_ALL"]) = (Tree.Repository, "C");
        desk.Ok("trust");

        var outcome = desk.Shell(
            """nvim --headless -n -i NONE -u "$REPOSITORY/samples/clients/neovim/wsd.lua" -c 'lua dofile(vim.env.REPOSITORY .. "/tests/interop/neovim-task.lua")'""");
        Assert.True(outcome.Code == 0, outcome.Error);
        Assert.StartsWith("gcc 1 at 'missing;': 'missing' undeclared", desk.Tree.Read("ws/seen.txt"));
    }
}
