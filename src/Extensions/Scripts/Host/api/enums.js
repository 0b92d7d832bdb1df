/** Names and numbers both ways, as TypeScript makes an enum. @param {number} first @param {string} names @returns {any} */
const numbered = (first, names) => Object.fromEntries(names.split(" ").flatMap((name, i) => [[name, first + i], [first + i, name]]));

module.exports = {
  CodeActionTriggerKind: numbered(1, "Invoke Automatic"),
  CompletionItemKind: numbered(0, "Text Method Function Constructor Field Variable Class Interface Module Property Unit Value Enum Keyword Snippet Color File Reference Folder EnumMember Constant Struct Event Operator TypeParameter User Issue"),
  CompletionItemTag: numbered(1, "Deprecated"),
  CompletionTriggerKind: numbered(0, "Invoke TriggerCharacter TriggerForIncompleteCompletions"),
  ConfigurationTarget: numbered(1, "Global Workspace WorkspaceFolder"),
  DiagnosticSeverity: numbered(0, "Error Warning Information Hint"),
  DiagnosticTag: numbered(1, "Unnecessary Deprecated"),
  EndOfLine: numbered(1, "LF CRLF"),
  ExtensionKind: numbered(1, "UI Workspace"),
  ExtensionMode: numbered(1, "Production Development Test"),
  FileChangeType: numbered(1, "Changed Created Deleted"),
  FilePermission: numbered(1, "Readonly"),
  FileType: { ...numbered(0, "Unknown File Directory"), ...numbered(64, "SymbolicLink") },
  InputBoxValidationSeverity: numbered(1, "Info Warning Error"),
  LogLevel: numbered(0, "Off Trace Debug Info Warning Error"),
  ProgressLocation: { ...numbered(1, "SourceControl"), ...numbered(10, "Window"), ...numbered(15, "Notification") },
  QuickPickItemKind: numbered(-1, "Separator Default"),
  StatusBarAlignment: numbered(1, "Left Right"),
  SymbolKind: numbered(0, "File Module Namespace Package Class Method Property Field Constructor Enum Interface Function Variable Constant String Number Boolean Array Object Key Null EnumMember Struct Event Operator TypeParameter"),
  TextDocumentSaveReason: numbered(1, "Manual AfterDelay FocusOut"),
  TextEditorRevealType: numbered(0, "Default InCenter InCenterIfOutsideViewport AtTop"),
  UIKind: numbered(1, "Desktop Web"),
  ViewColumn: { ...numbered(-2, "Beside Active"), ...numbered(1, "One Two Three Four Five Six Seven Eight Nine") },
};
