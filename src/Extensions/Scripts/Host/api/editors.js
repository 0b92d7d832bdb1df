// The active document, with its selections.
const link = require("../link");
const documents = require("./documents");
const { WorkspaceEdit, applyEdit } = require("./edits");
const { EventEmitter, lazily, once } = require("./events");
const { Selection } = require("./ranges");
const { partial, standIn, unsupported } = require("./unsupported");

/** @typedef {InstanceType<typeof documents.TextDocument>} TextDocument */
/** @typedef {import("./ranges").Range} Range */
/** @typedef {{replace(place: any, text: string): void, insert(place: any, text: string): void, delete(place: any): void}} EditBuilder */

/** @type {EventEmitter<TextEditor | undefined>} */
const activated = new EventEmitter();

/** @type {TextEditor | undefined} */
let current;

class TextEditor {
  viewColumn = 1;

  /** @type {Selection[]} */
  selections = [new Selection(0, 0, 0, 0)];

  /** @param {TextDocument} document */
  constructor(document) {
    this.document = document;
  }

  get selection() {
    return this.selections[0];
  }

  set selection(selection) {
    this.selections = [selection];
    this.revealRange(selection);
  }

  get options() {
    const { tabSize, indentSize, insertSpaces } = link.callSync("wsd/editor/options", { uri: `${this.document.uri}`, languageId: this.document.languageId });
    return Object.freeze({ tabSize, indentSize, insertSpaces });
  }

  /** @param {(builder: EditBuilder) => unknown} build */
  async edit(build) {
    const [edit, { uri, content }] = [new WorkspaceEdit(), this.document];
    const replace = (/** @type {Range} */ place, /** @type {string} */ text) => edit.replace(uri, place, text);
    build(partial("TextEditorEdit", { replace, insert: replace, delete: (/** @type {Range} */ place) => replace(place, "") }));

    const eol = this.document.eol === 2 ? "\r\n" : "\n";
    const spans = content.spansOf(edit.get(uri)).map((span) => ({ ...span, length: span.newText.replace(/\r?\n/g, eol).length }));
    if (!(await applyEdit(edit))) return false;

    // A selection moves with what is put before it, and goes on covering what replaces it.
    const moved = (/** @type {import("./ranges").Position} */ position, offset = content.offsetAt(position)) =>
      this.document.positionAt(spans.reduce((at, { start, end, length }) => (end <= offset ? at + length - (end - start) : start < offset ? at + Math.min(0, start + length - offset) : at), offset));
    this.selections = this.selections.map(({ anchor, active }) => new Selection(moved(anchor), moved(active)));
    return true;
  }

  /** @param {Range} range */
  revealRange({ start, end }) {
    if (this.document.state.isInEditor) link.notify("script/show", { uri: `${this.document.uri}`, selection: { start, end } });
  }

  insertSnippet() {
    unsupported("TextEditor.insertSnippet");
  }

  setDecorations() {
    (standIn("TextEditor", "setDecorations") ?? unsupported("TextEditor.setDecorations"))();
  }
}

/** @param {TextDocument | undefined} document @param {Range[]} [selections] */
function show(document, selections) {
  const isOther = current?.document !== document;
  current = !isOther ? current : document && new TextEditor(document);
  if (current && document && selections?.length) current.selections = selections.map(({ start, end }) => new Selection(document.validatePosition(start), document.validatePosition(end)));
  if (isOther) activated.fire(current);
  return current;
}

/** @param {{uri?: string, selections?: Range[]}} editor */
const activate = ({ uri, selections }) => show(uri === undefined ? undefined : documents.get(uri), selections);

link.on("script/didChangeEditor", activate);

const follow = once(() => {
  const latest = link.callSync("script/listen", { to: "editor" });
  if (!current) activate(latest);
});

function active() {
  follow();
  return current;
}

/** A document that exists only here is shown by printing it. @param {TextDocument | import("./uri").Uri} target @param {number | {selection?: Range}} [options] */
async function showTextDocument(target, options) {
  const document = "getText" in target ? target : await documents.openTextDocument(target);
  const selection = typeof options === "object" ? options.selection : undefined;
  if (!document.isLocal) await link.call("script/show", { uri: `${document.uri}`, selection: selection && { start: selection.start, end: selection.end } });
  else if (document.getText()) link.notify("script/output", { level: "log", text: document.getText() });
  return show(document, selection && [selection]);
}

module.exports = { activate, active, showTextDocument, onDidChangeActiveTextEditor: lazily(activated, follow) };
