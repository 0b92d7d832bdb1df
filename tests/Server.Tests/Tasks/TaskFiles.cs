namespace Wsd.Server.Tests.Tasks;

internal static class TaskFiles
{
    public const string TasksPath = "ws/.vscode/tasks.json";

    /// <summary>A workspace whose tasks are shell tasks unless they say otherwise.</summary>
    /// <param name="more">Further properties of the file.</param>
    public static Desk With(string tasks, string more = "", params (string Path, string Text)[] files)
    {
        var desk = new Desk([(TasksPath, $$"""{"version": "2.0.0", "type": "shell", "tasks": [{{'\n'}}{{tasks}}], {{more}}}"""), .. files]);
        (desk.Environment["SHELL"], desk.Environment["GITHUB_ACTIONS"], desk.Environment["GITHUB_WORKSPACE"]) = ("/bin/bash", "", "");
        return desk;
    }

    public static Outcome RunTask(this Desk desk, params string[] arguments) => desk.Run(["task", "run", "--trust", .. arguments]);

    public static void AssertEnded(this Desk desk, string processIds) =>
        Assert.Equal(0, desk.Shell($"for id in {processIds.ReplaceLineEndings(" ")}; do while grep -qs ') [^Z]' /proc/$id/stat; do :; done; done").Code);
}
