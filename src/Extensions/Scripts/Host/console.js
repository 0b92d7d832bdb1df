const link = require("./link");
const { format, inspect } = require("./inspect");

/** @type {Map<string, number>} */
const counts = new Map();

/** @type {Map<string, number>} */
const starts = new Map();
let indent = "";

/** @param {"log" | "warning" | "error"} level */
const writer = (level) => (/** @type {unknown[]} */ ...values) => link.notify("script/output", { level, text: indent + format(...values).replaceAll("\n", `\n${indent}`) });
const [log, warn, error] = [writer("log"), writer("warning"), writer("error")];

/** @param {unknown[]} label */
function group(...label) {
  if (label.length > 0) log(...label);
  indent += "  ";
}

const timeLog = (label = "default") => log(`${label}: ${Date.now() - (starts.get(label) ?? NaN)}ms`);

module.exports = {
  log,
  info: log,
  debug: log,
  warn,
  error,
  trace: error,
  dir: (/** @type {unknown} */ value) => log(inspect(value)),
  table: (/** @type {unknown} */ value) => log(inspect(value)),
  assert: (/** @type {unknown} */ holds, /** @type {unknown[]} */ ...values) => void (holds || error("Assertion failed:", ...values)),
  count: (label = "default") => log(`${label}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`),
  countReset: (label = "default") => void counts.delete(label),
  group,
  groupCollapsed: group,
  groupEnd: () => void (indent = indent.slice(2)),
  time: (label = "default") => void starts.set(label, Date.now()),
  timeLog,
  timeEnd: timeLog,
};
