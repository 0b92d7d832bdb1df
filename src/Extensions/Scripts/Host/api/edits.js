// Edits, and applying them.
const link = require("../link");
const { rangeOf } = require("./ranges");
const { unsupported } = require("./unsupported");

/** @typedef {import("./uri").Uri} Uri */
/** @typedef {import("./ranges").Range | import("./ranges").Position} Place */

class TextEdit {
  /** @param {Place} range @param {string} newText */
  constructor(range, newText) {
    if (typeof (newText ?? "") !== "string") throw new TypeError("The new text must be a string.");
    this.range = rangeOf(range);
    this.newText = newText ?? "";
  }

  static replace = (/** @type {Place} */ range, /** @type {string} */ text) => new TextEdit(range, text);
  static insert = TextEdit.replace;
  static delete = (/** @type {Place} */ range) => new TextEdit(range, "");
  static setEndOfLine = () => unsupported("vscode.TextEdit.setEndOfLine");
}

class WorkspaceEdit {
  /** @type {({uri: Uri, edit: TextEdit} | {uri: Uri, operation: object, oldUri?: Uri})[]} In the order in which they were given. */
  steps = [];

  /** @param {Uri} uri @param {Place} range @param {string} text */
  replace(uri, range, text) {
    this.steps.push({ uri, edit: new TextEdit(range, text) });
  }

  /** @param {Uri} uri @param {Place} position @param {string} text */
  insert(uri, position, text) {
    this.replace(uri, position, text);
  }

  /** @param {Uri} uri @param {Place} range */
  delete(uri, range) {
    this.replace(uri, range, "");
  }

  /** @param {Uri} uri @param {(TextEdit | [TextEdit, unknown])[] | null} [edits] Without any, those so far are dropped. */
  set(uri, edits) {
    if (!edits?.length) this.steps = this.steps.filter((step) => !("edit" in step) || `${step.uri}` !== `${uri}`);
    for (const edit of edits?.map((each) => (Array.isArray(each) ? each[0] : each)) ?? []) this.replace(uri, edit.range, edit.newText);
  }

  /** @param {Uri} uri */
  get(uri) {
    return this.steps.flatMap((step) => ("edit" in step && `${step.uri}` === `${uri}` ? [step.edit] : []));
  }

  /** @param {Uri} uri */
  has(uri) {
    return this.get(uri).length > 0;
  }

  /** @returns {[Uri, TextEdit[]][]} */
  entries() {
    return [...new Map(this.steps.filter((step) => "edit" in step).map((step) => [`${step.uri}`, step.uri])).values()].map((uri) => [uri, this.get(uri)]);
  }

  get size() {
    return this.entries().length;
  }

  /** @param {Uri} uri @param {{overwrite?: boolean, ignoreIfExists?: boolean, contents?: Uint8Array}} [options] */
  createFile(uri, { contents, ...options } = {}) {
    this.steps.push({ uri, operation: { kind: "create", uri: `${uri}`, options: { ...options, base64: contents && require("./wire").toBase64(contents) } } });
  }

  /** @param {Uri} oldUri @param {Uri} uri @param {object} [options] */
  renameFile(oldUri, uri, options) {
    this.steps.push({ uri, oldUri, operation: { kind: "rename", oldUri: `${oldUri}`, newUri: `${uri}`, options } });
  }

  /** @param {Uri} uri @param {object} [options] */
  deleteFile(uri, options) {
    this.steps.push({ uri, operation: { kind: "delete", uri: `${uri}`, options } });
  }
}

/** LSP's `documentChanges`. Between two operations on files, all edits of a document refer to one version of it. @param {WorkspaceEdit} edit */
function changesOf({ steps }) {
  /** @type {any[]} */
  const changes = [];
  const open = new Map();
  for (const step of steps) {
    if ("operation" in step) {
      changes.push(step.operation);
      open.clear();
      continue;
    }

    const uri = `${step.uri}`;
    if (!open.has(uri)) changes.push({ textDocument: { uri, version: null }, edits: open.set(uri, []).get(uri) });
    open.get(uri).push(step.edit);
  }
  return changes;
}

/** All of it or none of it. Why it was refused goes to the log. @param {WorkspaceEdit} edit @returns {Promise<boolean>} */
async function applyEdit(edit) {
  const documents = require("./documents");
  const changes = changesOf(edit);
  const local = changes.filter((change) => documents.known.get(change.textDocument?.uri)?.isLocal);
  const uris = [...new Set(edit.steps.flatMap((step) => ("oldUri" in step ? [`${step.uri}`, `${step.oldUri}`] : [`${step.uri}`])))];

  // The script worked its edits out on the versions that it knows.
  const basis = uris.flatMap((uri) => documents.known.get(uri)?.state ?? []).map(({ uri, etag, version }) => ({ uri, etag, version }));
  const isApplied = local.length === changes.length || (await link.call("script/applyEdit", { edit: { documentChanges: changes.filter((change) => !local.includes(change)) }, basis }));
  for (const change of isApplied ? local : []) {
    const document = documents.known.get(change.textDocument.uri);
    if (document) documents.take({ ...document.state, text: document.content.edited(change.edits) });
  }
  await Promise.all(uris.map(documents.refresh));
  return isApplied;
}

module.exports = { TextEdit, WorkspaceEdit, applyEdit };
