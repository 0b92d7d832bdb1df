const link = require("../link");
const { Disposable } = require("./events");
const { partial } = require("./unsupported");
const { plain } = require("./wire");

const MOST_HELD = 5000;

/** @type {Map<string, (...args: any[]) => unknown>} */
const handlers = new Map();

/** @type {Map<string, () => unknown>} What the editor was offered and may yet ask for, oldest first. */
const held = new Map();
let lastHeld = 0;

/** Makes a command of something that cannot travel as JSON. @param {string} title @param {() => unknown} work */
exports.hold = (title, work) => {
  held.set(String(++lastHeld), work);
  held.delete(String(lastHeld - MOST_HELD));
  return { title, held: String(lastHeld) };
};

link.on("script/resume", async ({ key }) => {
  const work = held.get(key);
  if (!work) throw new Error("This action is too old to be run. Ask for it again.");
  return resultOf(await work());
});

link.on("script/command", async ({ id, args, editor }) => {
  if (editor) require("./editors").activate(editor);
  return resultOf(await handlers.get(id)?.(...args));
});

/** @param {unknown} value */
const resultOf = (value) => (value === undefined ? {} : { value: plain(value) });

/** @param {string} id @param {(...args: any[]) => unknown} handler @param {unknown} [self] */
function registerCommand(id, handler, self) {
  const bound = handler.bind(self);
  link.callSync("script/registerCommand", { id });
  handlers.set(id, bound);
  return new Disposable(() => {
    handlers.delete(id);
    link.notify("script/unregisterCommand", { id });
  });
}

exports.commands = partial("vscode.commands", {
  registerCommand,

  /** @param {string} id @param {(editor: any, edit: any, ...args: any[]) => unknown} handler @param {unknown} [self] */
  registerTextEditorCommand: (id, handler, self) =>
    registerCommand(id, async (...args) => {
      const editor = require("./editors").active();
      if (!editor) throw new Error(`'${id}' needs an active document.`);
      await editor.edit((edit) => handler.call(self, editor, edit, ...args));
    }),

  /** A command of this same script gets its arguments as they are. @param {string} id @param {unknown[]} args @returns {Promise<any>} */
  executeCommand: async (id, ...args) => (handlers.has(id) ? handlers.get(id)?.(...args) : (await link.call("script/executeCommand", { id, args: args.map(plain) })).value),

  /** @returns {Promise<string[]>} */
  getCommands: async (withoutInternal = false) =>
    (await link.call("wsd/commands/list", { all: true })).commands.map((/** @type {{id: string}} */ command) => command.id).filter((/** @type {string} */ id) => !withoutInternal || !id.startsWith("_")),
});
