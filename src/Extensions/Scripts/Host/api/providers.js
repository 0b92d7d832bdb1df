// A script's file systems, which wsd serves to every client of the workspace.
const link = require("../link");
const { Disposable } = require("./events");
const { CODES } = require("./files");
const { Uri } = require("./uri");
const { toBase64, fromBase64 } = require("./wire");

const FOLDER = 2;
const READ_ONLY = 1;

/** @type {Map<string, any>} */
const providers = new Map();

/** @param {{type: number, size?: number, mtime?: number, permissions?: number}} stat */
const statOf = ({ type, size, mtime, permissions = 0 }) => ({ type: type & FOLDER ? "folder" : "file", size, mtime, readOnly: Boolean(permissions & READ_ONLY) });

/** @type {Record<string, (provider: any, uri: Uri, params: any) => Promise<object | void>>} */
const requests = {
  stat: async (provider, uri) => statOf(await provider.stat(uri)),
  list: async (provider, uri) => ({ entries: (await provider.readDirectory(uri)).map((/** @type {[string, number]} */ [name, type]) => ({ name, ...statOf({ type }) })) }),
  read: async (provider, uri) => ({ base64: toBase64(await provider.readFile(uri)) }),
  write: async (provider, uri, { base64 }) => void (await provider.writeFile(uri, fromBase64(base64), { create: true, overwrite: true })),
  mkdir: async (provider, uri) => void (await provider.createDirectory(uri)),
  rename: async (provider, uri, { target }) => void (await provider.rename(uri, Uri.parse(target), { overwrite: false })),
  delete: async (provider, uri) => void (await provider.delete(uri, { recursive: true })),
};

for (const [name, answer] of Object.entries(requests)) {
  link.on(`wsd/provider/${name}`, async (params) => {
    const uri = Uri.parse(params.uri ?? params.source);
    try {
      return (await answer(providers.get(uri.scheme), uri, params)) ?? {};
    } catch (/** @type {any} */ error) {
      throw Object.assign(new Error(error?.message), { code: Object.keys(CODES).find((ours) => CODES[ours] === error?.code) });
    }
  });
}

/** @param {string} scheme @param {unknown} provider @param {{isReadonly?: unknown}} [options] */
exports.registerFileSystemProvider = (scheme, provider, options) => {
  link.callSync("wsd/files/registerProvider", { scheme, capabilities: options?.isReadonly ? [] : ["write"] });
  providers.set(scheme, provider);
  return new Disposable(() => link.notify("wsd/files/unregisterProvider", { scheme }));
};
