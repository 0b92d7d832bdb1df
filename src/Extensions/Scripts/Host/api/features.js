// How each kind of provider is asked, and what its answer is in LSP.
const { commands, hold } = require("./commands");
const diagnostics = require("./diagnostics");
const { applyEdit } = require("./edits");
const { CodeActionKind } = require("./kinds");
const { Position, Selection, rangeOf } = require("./ranges");
const { MarkdownString } = require("./values");

/** @typedef {(provider: any, document: any, params: any, token: unknown, options: any[]) => Promise<unknown[]>} Feature */

const SNIPPET = 2;
const BY_CHARACTER = 2;

/** @param {any} content */
const markdownOf = (content) => (typeof content === "string" ? content : content.language ? new MarkdownString().appendCodeblock(content.value, content.language).value : content.value);

/** @param {any} edit */
const editOf = ({ range, newText }) => ({ range: rangeOf(range), newText });

/** @param {any} command */
const commandOf = ({ title, command, arguments: args = [] }) => (command ? hold(title, () => commands.executeCommand(command, ...args)) : { title, command: "" });

/** @param {{line: number, character: number}} position */
const positionOf = ({ line, character }) => new Position(line, character);

/** @param {any} item @param {any} word The range that it replaces unless it names one. */
function completionOf({ label, kind, detail, documentation, sortText, filterText, preselect, insertText, range, additionalTextEdits, commitCharacters, tags, command }, word) {
  return {
    label: label.label ?? label,
    kind: kind === undefined ? undefined : Math.min(kind + 1, 25),
    detail: detail ?? label.description,
    documentation: documentation?.value === undefined ? documentation : { kind: "markdown", value: documentation.value },
    sortText,
    filterText,
    preselect,
    commitCharacters,
    tags,
    insertTextFormat: typeof insertText === "object" ? SNIPPET : undefined,
    textEdit: { range: rangeOf(range?.inserting ?? range ?? word), newText: insertText?.value ?? insertText ?? label.label ?? label },
    additionalTextEdits: additionalTextEdits?.map(editOf),
    command: command && commandOf(command),
  };
}

/** An edit of the document itself goes to the editor as it is. Anything more is done here, when it is chosen. @param {any} action @param {any} document @param {any} provider @param {unknown} token */
function actionOf(action, document, provider, token) {
  const { title, kind, edit, command, isPreferred, disabled } = typeof action.command === "string" ? /** @type {any} */ ({ title: action.title, command: action }) : action;
  const isPlain = edit && !command && edit.steps.every((/** @type {any} */ step) => step.edit && `${step.uri}` === `${document.uri}`);
  const run = async () => {
    const whole = (!edit && (await provider.resolveCodeAction?.(action, token))) || { edit: edit ?? action.edit, command };
    if (whole.edit && !(await applyEdit(whole.edit))) return;
    if (whole.command) await commands.executeCommand(whole.command.command, ...(whole.command.arguments ?? []));
  };
  return { title, kind: kind?.value, isPreferred, disabled, diagnostics: action.diagnostics?.map(diagnostics.toLsp), edits: isPlain ? edit.get(document.uri) : undefined, command: hold(title, run) };
}

/** @type {Record<string, Feature>} */
module.exports = {
  async hover(provider, document, { position }, token) {
    const hover = await provider.provideHover(document, positionOf(position), token);
    return hover ? [{ text: [hover.contents].flat().map(markdownOf).join("\n\n"), range: hover.range && rangeOf(hover.range) }] : [];
  },

  async completion(provider, document, { position, context }, token, triggers) {
    if (context?.triggerKind === BY_CHARACTER && !triggers.includes(context.triggerCharacter)) return [];
    const at = positionOf(position);
    const found = await provider.provideCompletionItems(document, at, token, { triggerKind: (context?.triggerKind ?? 1) - 1, triggerCharacter: context?.triggerCharacter });
    const word = document.getWordRangeAtPosition(at)?.with(undefined, at) ?? at;
    return [{ isIncomplete: Boolean(found?.isIncomplete), items: (found?.items ?? found ?? []).map((/** @type {unknown} */ item) => completionOf(item, word)) }];
  },

  async codeAction(provider, document, { range, context }, token) {
    const selection = new Selection(range.start, range.end);
    const here = diagnostics.diagnosticsOf(document.uri).filter((diagnostic) => selection.intersection(rangeOf(diagnostic.range)));
    const only = context?.only?.length === 1 ? new CodeActionKind(context.only[0]) : undefined;
    const found = await provider.provideCodeActions(document, selection, { diagnostics: here, only, triggerKind: context?.triggerKind ?? 1 }, token);
    return (found ?? []).filter(Boolean).map((/** @type {unknown} */ action) => actionOf(action, document, provider, token));
  },

  async codeLens(provider, document, _, token) {
    const found = (await provider.provideCodeLenses(document, token)) ?? [];
    const resolved = await Promise.all(found.map(async (/** @type {any} */ lens) => (lens.command ? lens : ((await provider.resolveCodeLens?.(lens, token)) ?? lens))));
    return resolved.filter((lens) => lens.command).map((lens) => ({ range: rangeOf(lens.range), command: commandOf(lens.command) }));
  },

  async formatting(provider, document, { options }, token) {
    const whole = document.validateRange(rangeOf({ start: new Position(0, 0), end: new Position(document.lineCount, 0) }));
    const edits = await (provider.provideDocumentFormattingEdits?.(document, options, token) ?? provider.provideDocumentRangeFormattingEdits?.(document, whole, options, token));
    return [(edits ?? []).map(editOf)];
  },
};
