// @macro: retained, singleton
// Marks each TODO and FIXME in the open documents as you type. Name it in macros.startupMacros to have it always.
const problems = vscode.languages.createDiagnosticCollection("todo");

/** @param {import("vscode").TextDocument} document */
function lint(document) {
  problems.set(document.uri, Array.from(document.getText().matchAll(/\b(TODO|FIXME)\b.*/g), (found) => {
    const range = new vscode.Range(document.positionAt(found.index), document.positionAt(found.index + found[0].length));
    const severity = found[1] === "FIXME" ? vscode.DiagnosticSeverity.Warning : vscode.DiagnosticSeverity.Information;
    return Object.assign(new vscode.Diagnostic(range, found[0], severity), { source: "todo" });
  }));
}

vscode.workspace.textDocuments.forEach(lint);
__disposables.push(
  problems,
  vscode.workspace.onDidOpenTextDocument(lint),
  vscode.workspace.onDidChangeTextDocument((change) => lint(change.document)),
  vscode.workspace.onDidCloseTextDocument((document) => problems.delete(document.uri)),
);
