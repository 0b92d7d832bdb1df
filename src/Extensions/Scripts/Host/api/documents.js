// The documents that a script knows. One that the editor has open follows the editor. Any other is its file, to which edits go at once.
const link = require("../link");
const { EventEmitter, lazily, once } = require("./events");
const { Position, Range } = require("./ranges");
const { Text } = require("./text");
const { Uri } = require("./uri");

/**
 * A document as wsd tells of it.
 * @typedef {{uri: string, text: string, languageId: string, isInEditor?: boolean, generation?: number, version?: number, etag?: string, encoding?: string}} State
 */

/** @type {Map<string, TextDocument>} */
const known = new Map();

/** @type {Record<"open" | "change" | "close" | "save", EventEmitter<any>>} */
const events = { open: new EventEmitter(), change: new EventEmitter(), close: new EventEmitter(), save: new EventEmitter() };
let lastUntitled = 0;

class TextDocument {
  version = 1;
  isClosed = false;

  /** @param {State} state */
  constructor(state) {
    this.uri = Uri.parse(state.uri);
    Object.defineProperties(this, { state: { writable: true, enumerable: false }, content: { writable: true, enumerable: false } });
    this.state = state;
    this.content = new Text(state.text);
  }

  get fileName() {
    return this.uri.fsPath;
  }

  get languageId() {
    return this.state.languageId;
  }

  get encoding() {
    return this.state.encoding ?? "utf8";
  }

  get isUntitled() {
    return this.uri.scheme === "untitled";
  }

  /** Whether it exists nowhere but in this script. */
  get isLocal() {
    return this.isUntitled && !this.state.isInEditor;
  }

  /** @returns {boolean} */
  get isDirty() {
    return this.isUntitled ? this.state.text !== "" : Boolean(this.state.isInEditor) && link.callSync("script/isDirty", { uri: this.state.uri });
  }

  get eol() {
    return /^[^\n]*\r\n/.test(this.state.text) ? 2 : 1;
  }

  get lineCount() {
    return this.content.starts.length;
  }

  /** @param {Range} [range] */
  getText(range) {
    return range ? this.state.text.slice(this.offsetAt(range.start), this.offsetAt(range.end)) : this.state.text;
  }

  /** @param {number | Position} place */
  lineAt(place) {
    const lineNumber = typeof place === "number" ? place : place.line;
    if (!Number.isInteger(lineNumber) || lineNumber < 0 || lineNumber >= this.lineCount) throw new Error(`There is no line ${lineNumber}.`);
    const text = this.content.line(lineNumber);
    const range = new Range(lineNumber, 0, lineNumber, text.length);
    const firstNonWhitespaceCharacterIndex = text.length - text.trimStart().length;
    const rangeIncludingLineBreak = lineNumber + 1 < this.lineCount ? range.with(undefined, new Position(lineNumber + 1, 0)) : range;
    return { lineNumber, text, range, rangeIncludingLineBreak, firstNonWhitespaceCharacterIndex, isEmptyOrWhitespace: firstNonWhitespaceCharacterIndex === text.length };
  }

  /** @param {Position} position */
  offsetAt(position) {
    return this.content.offsetAt(position);
  }

  /** @param {number} offset */
  positionAt(offset) {
    return this.content.positionAt(offset);
  }

  /** @param {Position} position */
  validatePosition(position) {
    return this.content.clamp(position);
  }

  /** @param {Range} range */
  validateRange(range) {
    return new Range(this.content.clamp(range.start), this.content.clamp(range.end));
  }

  /** @param {Position} position @param {RegExp} [word] */
  getWordRangeAtPosition(position, word) {
    return this.content.wordAt(position, word);
  }

  async save() {
    if (this.isUntitled) return false;
    if (this.state.isInEditor) await link.call("script/save", { uri: this.state.uri });
    events.save.fire(this);
    return true;
  }
}

/** Takes in what wsd says of a document, unless something newer is known. @param {State} state */
function take(state, isQuiet = false) {
  let document = known.get(state.uri);
  if (!document) {
    known.set(state.uri, (document = new TextDocument(state)));
    if (!isQuiet) events.open.fire(document);
  } else if ((state.generation ?? Infinity) >= (document.state.generation ?? 0)) {
    const before = document.content;
    document.state = state;
    if (state.text !== before.value) {
      document.content = new Text(state.text);
      document.version++;
      if (events.change.listeners.size > 0) events.change.fire({ document, contentChanges: [before.changeTo(state.text)], reason: undefined });
    }
  }
  return document;
}

link.on("script/didChangeDocument", ({ event, document: state }) => {
  const document = take(state);
  if (event === "save") events.save.fire(document);
  if (event === "close" && document.state === state) {
    document.isClosed = known.delete(state.uri);
    events.close.fire(document);
  }
});

const follow = once(() => link.callSync("script/listen", { to: "documents" }).forEach((/** @type {State} */ state) => take(state, true)));

/** The document of a URI as it is now, without waiting. @param {string} uri */
function get(uri) {
  follow();
  const document = known.get(uri);
  return document?.state.isInEditor ? document : take(link.callSync("script/document", { uri }));
}

/** @param {Uri | string | {language?: string, content?: string}} [target] */
async function openTextDocument(target = {}) {
  follow();
  const uri = typeof target === "string" ? Uri.file(target) : target instanceof Uri ? target : Uri.parse(`untitled:Untitled-${++lastUntitled}`);
  const { language = "plaintext", content = "" } = typeof target === "string" || target instanceof Uri ? {} : target;
  return uri.scheme === "untitled" ? known.get(`${uri}`) ?? take({ uri: `${uri}`, text: content, languageId: language }) : take(await link.call("script/document", { uri: `${uri}` }));
}

/** Reads a known document again after a change. One whose file is gone is closed. @param {string} uri */
async function refresh(uri) {
  const document = known.get(uri);
  if (!document || document.isLocal) return;
  try {
    take(await link.call("script/document", { uri }));
  } catch {
    document.isClosed = known.delete(uri);
    events.close.fire(document);
  }
}

function all() {
  follow();
  return [...known.values()];
}

/** @param {keyof typeof events} name */
const on = (name) => lazily(events[name], follow);

module.exports = { TextDocument, known, take, get, all, on, openTextDocument, refresh };
