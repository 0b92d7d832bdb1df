// vscode.extensions.
const link = require("../link");
const { once } = require("./events");
const { partial } = require("./unsupported");
const { Uri } = require("./uri");

/** @type {Map<string, unknown>} The API of each extension that is active in this process. */
const exportsHere = new Map();

/** @param {{id: string, folder: string, kind: number}} extension */
function describe({ id, folder, kind }) {
  const now = () => link.callSync("script/extension", { id });
  const manifest = once(() => now().manifest);
  return {
    id,
    extensionPath: folder,
    extensionUri: Uri.file(folder),
    extensionKind: kind,

    get packageJSON() {
      return manifest();
    },

    /** @returns {boolean} */
    get isActive() {
      return exportsHere.has(id) || now().isActive;
    },

    get exports() {
      if (!exportsHere.has(id) && now().isActive) throw new Error(`The exports of ${id} are in another process. An extension shares that one by naming it in extensionDependencies.`);
      return exportsHere.get(id);
    },

    async activate() {
      await link.call("script/activateOther", { id });
      return exportsHere.get(id);
    },
  };
}

/** @returns {ReturnType<typeof describe>[]} */
const all = () => link.callSync("script/extensions").map(describe);

const extensions = partial("vscode.extensions", {
  get all() {
    return all();
  },

  get allAcrossExtensionHosts() {
    return all();
  },

  /** @param {string} id */
  getExtension: (id) => all().find((extension) => extension.id.toLowerCase() === id.toLowerCase()),
});

module.exports = { extensions, exportsHere };
