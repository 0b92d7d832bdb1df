// Values as JSON can carry them.

/** A URI becomes its text. What JSON cannot hold at all becomes what `console.log` would print. @param {unknown} value @returns {unknown} */
exports.plain = (value) => {
  if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value;
  const { Uri } = require("./uri");
  try {
    return JSON.parse(JSON.stringify(value ?? null, function (key, item) {
      const original = this[key];
      return original instanceof Uri || typeof item === "bigint" ? String(original) : item instanceof Map ? Object.fromEntries(item) : item instanceof Set ? [...item] : item;
    }));
  } catch {
    return require("../inspect").inspect(value);
  }
};

// Node 20 has Buffer, and the embedded engine has the language's own methods.

/** @param {Uint8Array} bytes @returns {string} */
exports.toBase64 = (bytes) => {
  if (!(bytes instanceof Uint8Array)) throw new TypeError("The content must be a Uint8Array, as from new TextEncoder().encode(text).");
  return typeof Buffer === "function" ? Buffer.from(bytes).toString("base64") : /** @type {any} */ (bytes).toBase64();
};

/** @param {string} text @returns {Uint8Array} */
exports.fromBase64 = (text) => (typeof Buffer === "function" ? Buffer.from(text, "base64") : /** @type {any} */ (Uint8Array).fromBase64(text));
