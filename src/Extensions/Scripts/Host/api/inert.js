// What an extension sets up unasked, and can do without. These are never shown and never fire, and only keep what they are given.
const { EventEmitter } = require("./events");

const ignore = () => {};
const never = () => new EventEmitter().event;
let lastKey = 0;

/** @type {Record<string, (...args: any[]) => unknown>} */
module.exports = {
  "vscode.window.createStatusBarItem": (...args) => {
    const [id, alignment = 1, priority] = typeof args[0] === "string" ? args : [undefined, ...args];
    return { id, alignment, priority, text: "", show: ignore, hide: ignore, dispose: ignore };
  },

  "vscode.window.createTreeView": () => ({
    visible: false,
    selection: [],
    onDidChangeCheckboxState: never(),
    onDidChangeSelection: never(),
    onDidChangeVisibility: never(),
    onDidCollapseElement: never(),
    onDidExpandElement: never(),
    reveal: async () => {},
    dispose: ignore,
  }),

  "vscode.window.createTextEditorDecorationType": () => ({ key: `decoration${++lastKey}`, dispose: ignore }),
  "TextEditor.setDecorations": ignore,
  "vscode.languages.createLanguageStatusItem": (id, selector) => ({ id, selector, text: "", severity: 0, busy: false, dispose: ignore }),
  "vscode.languages.setLanguageConfiguration": () => ({ dispose: ignore }),
  "vscode.workspace.createFileSystemWatcher outside the workspace": () => ({ onDidCreate: never(), onDidChange: never(), onDidDelete: never(), dispose: ignore }),
};
