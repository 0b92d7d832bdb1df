// The workspace's folders.
const link = require("../link");
const { EventEmitter, lazily, once } = require("./events");
const { Uri } = require("./uri");

/** @typedef {{uri: Uri, name: string, index: number}} Folder */

/** @type {EventEmitter<{added: Folder[], removed: Folder[]}>} */
const changed = new EventEmitter();

/** @type {{name: string, workspaceFile?: string, trusted: boolean, folders: Folder[]}} */
let info;

/** A folder that stays is the same object as before. @param {any} latest */
function take(latest) {
  const before = info?.folders ?? [];
  const folders = latest.folders.map((/** @type {{uri: string, name: string}} */ { uri, name }, /** @type {number} */ index) =>
    Object.assign(before.find((folder) => `${folder.uri}` === uri) ?? { uri: Uri.parse(uri) }, { name, index }));
  info = { ...latest, folders };
  return { added: info.folders.filter((folder) => !before.includes(folder)), removed: before.filter((folder) => !folders.includes(folder)) };
}

link.on("script/didChangeWorkspace", (latest) => {
  const change = take(latest);
  if (change.added.length + change.removed.length > 0) changed.fire(change);
});

const follow = once(() => take(link.callSync("script/listen", { to: "workspace" })));

/** The way from a folder down to a resource, if there is one. @param {Uri} folder @param {Uri} uri */
function below(folder, uri) {
  const [top, path] = [folder, uri].map((each) => `${Uri.parse(`${each}`).path.replace(/\/$/, "")}/`);
  return folder.scheme === uri.scheme && folder.authority === uri.authority && path.startsWith(top) ? path.slice(top.length, -1) : undefined;
}

function current() {
  follow();
  return info;
}

const all = () => current().folders;

/** @param {Uri} uri @returns {Folder | undefined} */
const getWorkspaceFolder = (uri) => all().filter((folder) => below(folder.uri, uri) !== undefined).sort((a, b) => b.uri.path.length - a.uri.path.length)[0];

/** @param {Uri | string} resource */
function asRelativePath(resource, withFolder = all().length > 1) {
  const uri = typeof resource === "string" ? Uri.file(resource) : resource;
  const folder = getWorkspaceFolder(uri.with({ path: uri.path.replace(/\/[^/]*\/?$/, "") }));
  return !folder ? (typeof resource === "string" ? resource : uri.fsPath) : `${withFolder ? `${folder.name}/` : ""}${below(folder.uri, uri)}`;
}

module.exports = { current, all, below, getWorkspaceFolder, asRelativePath, onDidChangeWorkspaceFolders: lazily(changed, follow) };
