using static Wsd.Extensions.Tests.Checks.Marked;

namespace Wsd.Extensions.Tests.Checks;

public class TaskCheckTests
{
    [Fact]
    public void A_reference_names_a_task_or_one_that_an_extension_could_provide() => Expect(
        (TasksJson, """
            {"tasks": [
              {"label": "build", "dependsOn": ["lint", «unknown-task "biuld"», "npm: build", «unknown-task:warning "acme: pack"», {"type": "gulp", "task": "x"}]},
              {"label": "lint", "windows": {"dependsOn": «unknown-task "gone"»}},
              {"taskName": "old"}, «syntax "text"»
            ]}
            """),
        (LaunchJson, """
            {"configurations": [
              {"name": "a", "preLaunchTask": "old", "postDebugTask": «unknown-task "clean"»},
              {"name": "b", "preLaunchTask": "${defaultBuildTask}", "postDebugTask": "tsc: build - tsconfig.json"}
            ],
            "compounds": [{"name": "both", "configurations": ["a", {"name": "b", "folder": "any"}, «unknown-configuration "c"»]}]}
            """));

    [Fact]
    public void A_circle_of_tasks_shows_its_chain_and_a_diamond_is_none()
    {
        var messages = Expect((TasksJson, """
            {"tasks": [
              {"label": "top", "dependsOn": ["left", "right"]}, {"label": "left", "dependsOn": "a"}, {"label": "right", "dependsOn": "a"},
              {"label": "a", "dependsOn": "b"}, {"label": "b", "dependsOn": [«task-cycle "a"»]}
            ]}
            """));
        Assert.EndsWith(": a -> b -> a.", Assert.Single(messages));
    }

    [Fact]
    public void Names_resolve_across_the_folders_of_a_workspace_file() => Expect(
        ("all.code-workspace", """
            {
              "folders": [{"path": "api"}, {"path": "web", "name": "Web"}, {"path": "own"}],
              "tasks": {"tasks": [{"label": "all", "dependsOn": "serve", "command": "ls ${workspaceFolder:Web} «unknown-variable ${workspaceFolder:web}»"}]},
              "launch": {"compounds": [{"name": "x", "configurations": [
                "Api", {"name": "Api", "folder": "api"}, {"name": «unknown-configuration "Page"», "folder": "api"}, {"name": "Personal", "folder": "own"}
              ]}]}
            }
            """),
        ("api/" + TasksJson, """{"tasks": [{"label": "serve"}]}"""),
        ("api/" + LaunchJson, """{"configurations": [{"name": "Api", "preLaunchTask": "all"}]}"""),
        ("web/" + LaunchJson, """{"configurations": [{"name": "Page"}]}"""),
        ("own/readme.md", ""));

    [Fact]
    public void No_name_is_called_unknown_while_a_file_that_could_hold_it_is_broken() => Expect(
        (TasksJson, """{"tasks": [{"label": «syntax }»]}"""),
        (LaunchJson, """{"configurations": [{"name": "a", "preLaunchTask": "build"}]}"""));

    [Theory]
    [InlineData("""{"command": "run «unknown-variable ${workspaceFoldr}»/a «unknown-variable ${env.HOME}»", "options": {"cwd": "«unknown-variable ${projectRoot}»"}}""")]
    [InlineData("""{"command": "echo \"${input:name}\" «unknown-input ${input:nmae}»"}""")]
    [InlineData("""{"command": "a", "runOptions": {"runOn": «auto-run-task "folderOpen"»}}""")]
    [InlineData("""{"command": "for f in *; do echo ${f} ${HOME} ${f%.*} ${1:-x} ${my_var} ${#list[@]}; done"}""")]
    [InlineData("""{"command": "${workspaceRoot}${/}${config:a.b}${command:c}${env:D}${fileBasenameNoExtension}${cwd}"}""")]
    [InlineData("""{"type": "cmake", "targets": ["${buildTarget}"], "command": "${buildType}"}""")]
    [InlineData("""{"command": "read -p 'Who? ' userName; echo ${userName} ${pwd} ${Env:HOME} ${LastExitCode}; foreach ($File in ls) { rm ${File} }"}""")]
    [InlineData("""{"command": "echo ${level} «unknown-variable ${nothing}» «unknown-variable ${WorkspaceFolder}»", "linux": {"options": {"env": {"level": "1"}, "cwd": "${cmake.testDir}"}}}""")]
    public void A_task_is_judged_by_its_own_text(string task) => Expect((TasksJson, $$"""{"tasks": [{{task}}], "inputs": [{"id": "name"}]}"""));

    [Fact]
    public void A_variable_is_fixed_except_in_a_command() => Assert.Equal(
        """{"tasks": [{"command": "rm ${workspaceFoldr}/x", "options": {"cwd": "${workspaceFolder}"}}]}""",
        Fixed(TasksJson, """{"tasks": [{"command": "rm ${workspaceFoldr}/x", "options": {"cwd": "${workspaceFoldr}"}}]}"""));

    [Fact]
    public void Launch_configurations_have_their_own_inputs_and_their_debuggers_variables() => Expect(
        (TasksJson, """{"inputs": [{"id": "port"}]}"""),
        (LaunchJson, """{"configurations": [{"args": ["«unknown-input ${input:port}»"], "sourceMapPathOverrides": {"a": "${webRoot}/*"}, "remoteRoot": "/home/kim/app"}]}"""));

    [Fact]
    public void Recommendations_are_ids_whose_case_does_not_count() => Expect((".vscode/extensions.json", """
        {"recommendations": ["a.b", "Ms-Python.python", «extension-conflict "prettier"», «extension-conflict "a.b@1.0"»], "unwantedRecommendations": [«extension-conflict "ms-python.Python"»]}
        """));

    [Theory]
    [InlineData("""{"body": ["fine ${1:a ${2|x,y|}}", «invalid-snippet "${3:open"»]}""")]
    [InlineData("""{"body": «invalid-snippet "${1|a,b}"»}""")]
    [InlineData("""{"body": «invalid-snippet "${TM_FILENAME/(/x/}"»}""")]
    [InlineData("""{"body": "a", "prefix": «invalid-snippet 1»}""")]
    [InlineData("""{"body": "${TM_FILENAME/(.*)\\..+$/${1:/upcase}/g} `${a + b}` \\${1:escaped ${0} $ {"}""")]
    public void A_snippet_is_wrong_only_where_a_placeholder_was_meant(string snippet) => Expect((".vscode/a.code-snippets", $$"""{"s": {{snippet}}}"""));

    [Fact]
    public void A_snippet_needs_a_body() =>
        Expect(("a.code-snippets", """{«invalid-snippet "s"»: {"prefix": "s"}, "_comment": "x", "old group": {"t": {"body": "t"}}}"""));
}
