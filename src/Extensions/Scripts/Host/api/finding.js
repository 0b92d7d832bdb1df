// Finding and watching files by glob. As in VS Code, working sets hide nothing from a script.
const link = require("../link");
const { Disposable, EventEmitter } = require("./events");
const folders = require("./folders");
const { standIn, unsupported } = require("./unsupported");
const { Uri } = require("./uri");

class RelativePattern {
  /** @param {string | Uri | {uri: Uri}} base @param {string} pattern */
  constructor(base, pattern) {
    this.baseUri = typeof base === "string" ? Uri.file(base) : base instanceof Uri ? base : base.uri;
    this.base = this.baseUri.fsPath;
    this.pattern = pattern;
  }
}

/** @typedef {string | RelativePattern} Pattern */

/** The glob from the workspace folder that holds the pattern's base. @param {Pattern} pattern */
function globOf(pattern) {
  if (typeof pattern === "string") return pattern;
  const folder = folders.getWorkspaceFolder(pattern.baseUri) ?? unsupported("A RelativePattern outside the workspace");
  return [folders.below(folder.uri, pattern.baseUri)?.replace(/[*?[\]{}]/g, "[$&]"), pattern.pattern].filter(Boolean).join("/");
}

/** @param {Pattern} include @param {Pattern | null} [exclude] @param {number} [maxResults] @returns {Promise<Uri[]>} */
async function findFiles(include, exclude, maxResults) {
  const within = typeof include === "string" ? undefined : [`${include.baseUri}`];
  const limit = Number.isFinite(maxResults) ? maxResults : undefined;
  const found = await link.call("wsd/files/find", { include: globOf(include), exclude: exclude ? globOf(exclude) : undefined, useFilesExclude: exclude !== null, maxResults: limit, within, sets: [] });
  return found.uris.map((/** @type {string} */ uri) => Uri.parse(uri));
}

/** @param {Pattern} pattern @param {Uri} uri @returns {boolean} */
function matches(pattern, uri) {
  const [glob, path] = typeof pattern === "string" ? [pattern, uri.fsPath] : [pattern.pattern, folders.below(pattern.baseUri, uri)];
  return path !== undefined && link.callSync("wsd/glob/match", { pattern: glob, paths: [path] }).matches[0];
}

/** @type {Map<number, (type: "created" | "changed" | "deleted", uri: Uri) => void>} */
const watchers = new Map();

link.on("wsd/files/didChange", ({ id, changes }) => {
  for (const { type, uri } of changes) watchers.get(id)?.(type, Uri.parse(uri));
});

/** @param {Pattern} pattern */
function createFileSystemWatcher(pattern, ignoreCreateEvents = false, ignoreChangeEvents = false, ignoreDeleteEvents = false) {
  const inert = typeof pattern !== "string" && !folders.getWorkspaceFolder(pattern.baseUri) && standIn("vscode.workspace", "createFileSystemWatcher outside the workspace");
  if (inert) return inert();

  const emitters = { created: new EventEmitter(), changed: new EventEmitter(), deleted: new EventEmitter() };
  const ignored = { created: ignoreCreateEvents, changed: ignoreChangeEvents, deleted: ignoreDeleteEvents };
  const { id } = link.callSync("wsd/files/watch", { include: globOf(pattern), sets: [] });
  watchers.set(id, (type, uri) => {
    if (!ignored[type] && (typeof pattern === "string" || folders.below(pattern.baseUri, uri) !== undefined)) emitters[type].fire(uri);
  });
  const watcher = new Disposable(() => watchers.delete(id) && link.notify("wsd/files/unwatch", { id }));
  return Object.assign(watcher, { ignoreCreateEvents, ignoreChangeEvents, ignoreDeleteEvents, onDidCreate: emitters.created.event, onDidChange: emitters.changed.event, onDidDelete: emitters.deleted.event });
}

module.exports = { RelativePattern, findFiles, matches, createFileSystemWatcher };
