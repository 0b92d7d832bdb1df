// Output channels. They are the terminal or the editor's log, which are always shown and cannot be cleared.
const link = require("../link");
const { format } = require("../inspect");
const { LogLevel } = require("./enums");
const { EventEmitter } = require("./events");

/** @param {string} name @param {string | {log: true}} [options] @param {number} [logLevel] What is below it is dropped, as in VS Code. */
exports.createOutputChannel = (name, options, logLevel = LogLevel.Info) => {
  let rest = "";

  /** @param {string} level @param {string} text */
  const send = (level, text) => link.notify("script/output", { level, text, channel: name });

  function flush() {
    if (rest) send("info", rest);
    rest = "";
  }

  /** A line is sent whole, unless the script stops to wait in the middle of it. @param {unknown} text */
  function append(text) {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.pop() ?? "";
    for (const line of lines) send("info", line);
    if (rest) Promise.resolve().then(flush);
  }

  /** @param {string} level */
  const logger = (level) => (/** @type {unknown[]} */ ...values) => send(level, format(...values));
  const detail = logLevel < LogLevel.Info ? logger("info") : () => {};
  const channel = { name, append, appendLine: (/** @type {unknown} */ text) => append(`${text}\n`), replace: append, clear: flush, show: flush, hide: flush, dispose: flush };
  const log = { logLevel, onDidChangeLogLevel: new EventEmitter().event, trace: detail, debug: detail, info: logger("info"), warn: logger("warning"), error: logger("error") };
  return typeof options === "object" && options.log ? { ...channel, ...log } : channel;
};
