// The `macros` global.
const { once } = require("./events");

const log = once(() => require("./output").createOutputChannel("Macros", { log: true }, require("./enums").LogLevel.Trace));
const context = once(() => require("./context").createContext("wsd.macros", __dirname));

/** @param {(string | [string, ...unknown[]])[]} commands */
async function executeCommands(...commands) {
  const results = [];
  for (const command of commands) {
    const [id, ...args] = typeof command === "string" ? [command] : command;
    results.push(await require("./commands").commands.executeCommand(id, ...args));
  }
  return results;
}

/** @param {string | undefined} uri */
exports.create = (uri) => ({
  macro: {
    get uri() {
      return uri === undefined ? undefined : require("./uri").Uri.parse(uri);
    },
  },
  commands: { executeCommands },

  get log() {
    return log();
  },

  get extensionContext() {
    return context();
  },

  get window() {
    return require("./unsupported").partial("macros.window", {});
  },
});
