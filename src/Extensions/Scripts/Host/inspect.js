// Values as text for people, alike on both engines.

const DEPTH = 4;
const ITEMS = 100;
const WIDTH = 80;

/** @param {any} value @param {unknown[]} [above] The objects that hold it. @returns {string} */
function inspect(value, above = []) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function: ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (above.includes(value)) return "[Circular]";

  const name = value.constructor?.name ?? "Object";
  if (name === "Uri" || name === "URL") return `${name}(${value})`;
  if (above.length > DEPTH) return `[${name}]`;

  const inner = (/** @type {unknown} */ item) => inspect(item, [...above, value]);
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Uint8Array;
  const all = isList || value instanceof Map ? [...value] : Object.entries(value);
  const items = all.slice(0, ITEMS).map((item) =>
    isList ? inner(item) : value instanceof Map ? `${inner(item[0])} => ${inner(item[1])}` : `${/^[\w$]+$/.test(item[0]) ? item[0] : inner(item[0])}: ${inner(item[1])}`);
  if (all.length > ITEMS) items.push(`... ${all.length - ITEMS} more`);

  const [open, close] = isList ? "[]" : "{}";
  const label = name === "Object" || name === "Array" ? "" : `${name} `;
  const line = items.join(", ");
  const body = line === "" ? "" : line.length <= WIDTH && !line.includes("\n") ? ` ${line} ` : `\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n`;
  return label + open + body + close;
}

/** @param {unknown} value */
const show = (value) => (typeof value === "string" ? value : inspect(value));

/** As `console.log` does, with `%s` and its kin. @param {any[]} values */
function format(...values) {
  if (typeof values[0] === "string" && values.length > 1) {
    const rest = values.slice(1);
    const fill = (/** @type {string} */ found, /** @type {string} */ kind) =>
      kind === "%" ? "%" : rest.length === 0 ? found : kind === "i" ? String(parseInt(rest.shift())) : "df".includes(kind) ? String(Number(rest.shift())) : kind === "j" ? JSON.stringify(rest.shift()) : show(rest.shift());
    return [values[0].replace(/%([%sdifjoO])/g, fill), ...rest.map(show)].join(" ");
  }
  return values.map(show).join(" ");
}

module.exports = { inspect, format };
