// vscode.workspace.fs.
const link = require("../link");
const { partial } = require("./unsupported");
const { toBase64, fromBase64 } = require("./wire");

/** @typedef {import("./uri").Uri} Uri */

/** @type {Record<string, string | undefined>} VS Code's code for each of wsd's. */
const CODES = { FileNotFound: "FileNotFound", AlreadyExists: "FileExists", NotAFolder: "FileNotADirectory", NotAFile: "FileIsADirectory", NoPermission: "NoPermissions", ReadOnly: "NoPermissions", Unavailable: "Unavailable" };

class FileSystemError extends Error {
  /** @param {string | Uri} [about] */
  constructor(about = "", code = "Unknown") {
    super(String(about));
    this.name = "FileSystemError";
    this.code = code;
  }
}

for (const code of new Set(Object.values(CODES))) Object.assign(FileSystemError, { [String(code)]: (/** @type {string | Uri} */ about) => new FileSystemError(about, code) });

/** @param {string} method @param {object} params */
const call = (method, params) =>
  link.call(`wsd/files/${method}`, params).catch((error) => {
    throw Object.assign(new FileSystemError(error.message, CODES[error.code]), { stack: error.stack });
  });

/** @param {{type: string, linkTarget?: string}} entry */
const typeOf = ({ type, linkTarget }) => (type === "file" ? 1 : type === "folder" ? 2 : 0) + (linkTarget === undefined ? 0 : 64);

/** @param {"copy" | "move"} method */
const transfer = (method) => async (/** @type {Uri} */ source, /** @type {Uri} */ target, { overwrite = false } = {}) => void (await call(method, { source: `${source}`, target: `${target}`, overwrite }));

const fs = partial("vscode.workspace.fs", {
  /** @param {Uri} uri */
  async stat(uri) {
    const found = await call("stat", { uri: `${uri}` });
    return { type: typeOf(found), size: found.size, mtime: found.mtime ?? 0, ctime: found.mtime ?? 0, permissions: found.readOnly ? 1 : undefined };
  },

  /** @param {Uri} uri */
  async readDirectory(uri) {
    const entries = [];
    for (let offset = 0; offset !== undefined; ) {
      const page = await call("list", { uri: `${uri}`, offset, useFilesExclude: false, foldersFirst: false, sets: [] });
      for (const entry of page.entries) entries.push([entry.name, typeOf(entry)]);
      offset = page.nextOffset;
    }
    return entries;
  },

  readFile: async (/** @type {Uri} */ uri) => fromBase64((await call("read", { uri: `${uri}`, as: "base64" })).base64),
  writeFile: async (/** @type {Uri} */ uri, /** @type {Uint8Array} */ content) => void (await call("write", { uri: `${uri}`, base64: toBase64(content) })),
  createDirectory: async (/** @type {Uri} */ uri) => void (await call("mkdir", { uri: `${uri}` })),
  delete: async (/** @type {Uri} */ uri, { recursive = false, useTrash = false } = {}) => void (await call("delete", { uri: `${uri}`, recursive, useTrash })),
  rename: transfer("move"),
  copy: transfer("copy"),

  /** @param {string} scheme @returns {boolean | undefined} */
  isWritableFileSystem: (scheme) => link.callSync("wsd/files/providers").providers.find((/** @type {{scheme: string}} */ provider) => provider.scheme === scheme)?.capabilities.includes("write"),
});

module.exports = { CODES, FileSystemError, fs };
