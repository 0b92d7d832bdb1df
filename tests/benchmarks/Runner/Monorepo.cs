using Wsd.Fixtures;

namespace Wsd.Runner;

internal static class Monorepo
{
    /// <summary>
    /// A git repository whose workspace file lists every folder. Each has settings that
    /// extend a shared base, tasks and a launch configuration.
    /// </summary>
    /// <returns>Its path.</returns>
    public static string Write(Tree tree, int folders)
    {
        var root = $"monorepo-{folders}";
        var names = Enumerable.Range(0, folders).Select(i => $"package-{i}").ToList();
        tree.Write($"{root}/.gitignore", "out/\n*.log\n");
        tree.Write($"{root}/base.json", """{"editor.formatOnSave": true, "files.trimTrailingWhitespace": true}""");
        tree.Write($"{root}/all.code-workspace", $$"""{"folders": [{{string.Join(", ", names.Select(name => $$"""{"path": "packages/{{name}}"}"""))}}]}""");
        foreach (var name in names)
        {
            var folder = $"{root}/packages/{name}";
            tree.Write($"{folder}/src/index.ts", "");
            tree.Write($"{folder}/.vscode/settings.json", """
                {
                  "wsd.extends": "../../../base.json",
                  "editor.tabSize": 2,
                  "editor.rulers": [100],
                  "files.exclude": {"out/**": true},
                  "eslint.workingDirectories": ["."],
                  "[typescript]": {"editor.wordWrap": "on"}
                }
                """);
            tree.Write($"{folder}/.vscode/tasks.json", $$"""
                {"version": "2.0.0", "tasks": [
                  {"label": "build {{name}}", "type": "shell", "command": "tsc -p ${workspaceFolder}"},
                  {"label": "test {{name}}", "type": "shell", "command": "jest", "dependsOn": ["build {{name}}", "build package-0"]}
                ]}
                """);
            tree.Write($"{folder}/.vscode/launch.json", $$"""
                {"configurations": [{"name": "{{name}}", "type": "node", "request": "launch", "program": "${workspaceFolder}/out/index.js", "preLaunchTask": "build {{name}}"}]}
                """);
        }

        tree.Commit(root, "Add the packages");
        return tree[root];
    }
}
