// An extension's context, with the state that outlives its process.
const link = require("../link");
const { once } = require("./events");
const { partial } = require("./unsupported");
const { Uri } = require("./uri");

/** @param {string} owner @param {boolean} isGlobal */
function createMemento(owner, isGlobal) {
  const values = once(() => new Map(Object.entries(link.callSync("script/state", { owner, isGlobal }))));
  return partial("Memento", {
    keys: () => [...values().keys()],

    // It says what VS Code should copy to other machines, which has no bearing here.
    setKeysForSync() {},

    /** @param {string} key @param {unknown} [fallback] */
    get: (key, fallback) => (values().has(key) ? values().get(key) : fallback),

    /** @param {string} key @param {unknown} value */
    async update(key, value) {
      if (value === undefined) values().delete(key);
      else values().set(key, JSON.parse(JSON.stringify(value)));
      await link.call("script/remember", { owner, isGlobal, key, value });
    },
  });
}

/** @param {string} owner An extension's id. @param {string} folder Where it is installed. @param {object} [more] */
exports.createContext = (owner, folder, more) => {
  const storage = link.callSync("script/storage", { owner });
  return partial("ExtensionContext", {
    /** @type {{dispose(): unknown}[]} */
    subscriptions: [],
    globalState: createMemento(owner, true),
    workspaceState: createMemento(owner, false),
    extensionMode: 1,
    extensionPath: folder,
    extensionUri: Uri.file(folder),
    asAbsolutePath: (/** @type {string} */ path) => require("path").join(folder, path),
    globalStoragePath: storage.global,
    globalStorageUri: Uri.file(storage.global),
    storagePath: storage.workspace,
    storageUri: Uri.file(storage.workspace),
    logPath: storage.log,
    logUri: Uri.file(storage.log),
    ...more,
  });
};
