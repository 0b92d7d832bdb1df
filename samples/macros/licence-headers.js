// Puts a licence header on each source file that has none, in one edit: all of them get it, or none.
const header = "SPDX-License-Identifier: MIT";

/** @type {Record<string, string>} */
const comments = { javascript: "//", typescript: "//", csharp: "//", go: "//", rust: "//", python: "#", shellscript: "#" };

const edit = new vscode.WorkspaceEdit();
for (const uri of await vscode.workspace.findFiles("**/*.{js,ts,cs,go,rs,py,sh}", "**/{node_modules,.vscode,bin,obj,target,*.d.ts}")) {
  const document = await vscode.workspace.openTextDocument(uri);
  const line = document.getText().startsWith("#!") && document.lineCount > 1 ? 1 : 0;
  if (document.languageId in comments && !document.getText(new vscode.Range(0, 0, 10, 0)).includes("SPDX-License-Identifier")) {
    edit.insert(uri, new vscode.Position(line, 0), `${comments[document.languageId]} ${header}\n`);
  }
}

if (!(await vscode.workspace.applyEdit(edit))) throw new Error("No file was changed.");
await vscode.workspace.saveAll();
vscode.window.showInformationMessage(`Added the header to ${edit.size} file(s).`);
