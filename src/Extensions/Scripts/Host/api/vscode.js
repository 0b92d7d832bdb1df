// The `vscode` module. Each part is loaded when it is first used, since most macros need few.
const { partial } = require("./unsupported");

/** @type {Record<string, string>} The names that each file gives. */
const PARTS = {
  events: "Disposable EventEmitter CancellationTokenSource CancellationError",
  enums: "CodeActionTriggerKind CompletionItemKind CompletionItemTag CompletionTriggerKind ConfigurationTarget DecorationRangeBehavior DiagnosticSeverity DiagnosticTag EndOfLine " +
    "ExtensionKind ExtensionMode FileChangeType FilePermission FileType InputBoxValidationSeverity LanguageStatusSeverity LogLevel OverviewRulerLane " +
    "ProgressLocation QuickPickItemKind StatusBarAlignment SymbolKind TextDocumentSaveReason TextEditorRevealType TreeItemCollapsibleState UIKind ViewColumn",
  uri: "Uri",
  ranges: "Position Range Selection Location",
  values: "MarkdownString SnippetString Diagnostic DiagnosticRelatedInformation Hover CompletionItem CompletionList CodeAction CodeLens ThemeColor ThemeIcon",
  views: "TreeItem SemanticTokensLegend",
  kinds: "CodeActionKind DocumentDropOrPasteEditKind",
  edits: "TextEdit WorkspaceEdit",
  files: "FileSystemError",
  finding: "RelativePattern",
  tabs: "TabInputText",
  commands: "commands",
  env: "env l10n version",
  extensions: "extensions",
  languages: "languages",
  window: "window",
  workspace: "workspace",
};

// The mark keeps compiled `import * as` from copying the members, which would load them all and lose the stand-ins.
const vscode = Object.defineProperty({}, "__esModule", { value: true });
for (const [file, names] of Object.entries(PARTS)) {
  for (const name of names.split(" ")) Object.defineProperty(vscode, name, { enumerable: true, get: () => require(`./${file}`)[name] });
}
for (const name of ["authentication", "chat", "comments", "debug", "lm", "notebooks", "scm", "tasks", "tests"]) {
  Object.defineProperty(vscode, name, { configurable: true, value: partial(`vscode.${name}`, {}) });
}

// A bundler's copy of the module has its prototype, so that is where the stand-ins are.
module.exports = Object.setPrototypeOf(vscode, partial("vscode", {}));
