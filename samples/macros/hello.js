// A macro has VS Code's API. The value of its last statement is its result.
const files = await vscode.workspace.findFiles("**");
vscode.window.showInformationMessage(`Hello! ${vscode.workspace.name} has ${files.length} files.`);
