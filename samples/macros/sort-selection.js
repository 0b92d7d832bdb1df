// Sorts the selected lines, or with no selection all of them.
const editor = vscode.window.activeTextEditor;
if (!editor) throw new Error("Open a document first, or name one with --file.");

const { document } = editor;
const selected = editor.selections.filter((selection) => !selection.isEmpty);
const whole = new vscode.Range(new vscode.Position(0, 0), document.lineAt(document.lineCount - 1).range.end);

await editor.edit((edit) => {
  for (const { start, end } of selected.length > 0 ? selected : [whole]) {
    // A selection that ends at the start of a line does not take that line.
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    const range = document.lineAt(start.line).range.union(document.lineAt(last).range);
    edit.replace(range, document.getText(range).split(/\r?\n/).sort().join("\n"));
  }
});
