// The web platform's globals that macros can count on.
const { encodeUtf8, decodeUtf8, randomUUID, now } = require("./native");
const { toBase64, fromBase64 } = require("../api/wire");

/** @param {string} name @param {string} message */
const failure = (name, message) => Object.assign(new Error(message), { name });

/** @param {string} text */
function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** @param {Uint8Array} bytes */
function textOf(bytes) {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

/** @param {unknown} text */
exports.btoa = (text) => {
  if (/[\u0100-\uffff]/.test(String(text))) throw failure("InvalidCharacterError", "btoa takes only Latin-1 text.");
  return toBase64(bytesOf(String(text)));
};

/** @param {unknown} text */
exports.atob = (text) => {
  try {
    return textOf(fromBase64(String(text)));
  } catch {
    throw failure("InvalidCharacterError", "This is not base64.");
  }
};

exports.crypto = { randomUUID };

exports.performance = { now };

exports.TextEncoder = class TextEncoder {
  encoding = "utf-8";

  encode(text = "") {
    return bytesOf(encodeUtf8(String(text)));
  }
};

exports.TextDecoder = class TextDecoder {
  encoding = "utf-8";

  constructor(label = "utf-8", { fatal = false, ignoreBOM = false } = {}) {
    if (!/^utf-?8$/i.test(label)) throw new RangeError(`The embedded engine decodes only UTF-8, not ${label}.`);
    this.fatal = fatal;
    this.ignoreBOM = ignoreBOM;
  }

  /** @param {ArrayBuffer | ArrayBufferView} [input] */
  decode(input = new Uint8Array(), { stream = false } = {}) {
    if (stream) throw new RangeError("The embedded engine does not decode streams.");
    const bytes = textOf(ArrayBuffer.isView(input) ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input));
    const text = decodeUtf8(bytes);
    if (this.fatal && encodeUtf8(text) !== bytes) throw new TypeError("The bytes are not valid UTF-8.");
    return this.ignoreBOM ? text : text.replace(/^\uFEFF/, "");
  }
};

/** @param {any} value @param {Map<unknown, unknown>} seen @returns {any} */
function clone(value, seen) {
  if (typeof value === "function" || typeof value === "symbol" || value instanceof Promise) throw failure("DataCloneError", `A ${typeof value} like this cannot be cloned.`);
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);

  const Same = value.constructor;
  const isWhole = value instanceof Date || value instanceof RegExp || ArrayBuffer.isView(value);
  const copy = isWhole ? new Same(value)
    : value instanceof ArrayBuffer ? value.slice(0)
    : value instanceof Error ? Object.assign(new Error(value.message), { name: value.name, stack: value.stack })
    : value instanceof Map ? new Map()
    : value instanceof Set ? new Set()
    : Array.isArray(value) ? new Array(value.length)
    : {};
  seen.set(value, copy);
  if (value instanceof Map) value.forEach((item, key) => copy.set(clone(key, seen), clone(item, seen)));
  else if (value instanceof Set) value.forEach((item) => copy.add(clone(item, seen)));
  else if (!isWhole) for (const key of Object.keys(value)) Object.defineProperty(copy, key, { value: clone(value[key], seen), enumerable: true, writable: true, configurable: true });
  return copy;
}

/** @param {unknown} value */
exports.structuredClone = (value) => clone(value, new Map());
