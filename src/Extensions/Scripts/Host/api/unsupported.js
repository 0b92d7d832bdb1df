// What wsd lacks of VS Code's API fails by name when it is used.
const link = require("../link");

/** @type {Set<string | symbol>} Engines, loaders and promises ask every object for these. And nothing is an instance of a class that is missing. */
const PROBES = new Set(["then", "toJSON", "default", "constructor", "prototype", "inspect", Symbol.hasInstance]);

let isLenient = false;

/** @param {string} name */
const note = (name) => link.notify("script/unsupported", { name, stack: new Error().stack });

/** @param {string} name @returns {never} */
function unsupported(name) {
  note(name);
  throw new Error(`${name} is not available in wsd, which has no editor of its own.`);
}

/** Takes a provider that will never be asked, or a listener that will never be called. */
const accept = () => new (require("./events").Disposable)(undefined);

/** What an extension gets in place of a function that wsd lacks, if it can do without. @param {string} owner @param {string | symbol} key */
function standIn(owner, key) {
  if (!isLenient || typeof key !== "string") return undefined;
  const name = `${owner}.${key}`;
  const make = ["register", "onDid", "onWill"].some((start) => key.startsWith(start)) ? accept : require("./inert")[name];
  return make && ((/** @type {unknown[]} */ ...args) => (note(name), make(...args)));
}

/** Stands for a function, a class or an object. A class can be extended, as long as none is made. @param {string} name */
function missing(name) {
  // It is no proxy itself, since on the embedded engine a stack trace has no line for the call of one.
  function fail() {
    return unsupported(name);
  }
  Object.defineProperty(fail, "name", { value: name });
  const get = (/** @type {object} */ _, /** @type {string | symbol} */ key) => (PROBES.has(key) ? undefined : (standIn(name, key) ?? fail()));
  return Object.setPrototypeOf(fail, new Proxy({}, { set: fail, get }));
}

/** An object that has a stand-in for every member that it lacks. @template {object} T @param {string} name @param {T} members @returns {T} */
const partial = (name, members) =>
  new Proxy(members, { get: (target, key) => (key in target || typeof key === "symbol" || PROBES.has(key) ? Reflect.get(target, key) : (standIn(name, key) ?? missing(`${name}.${key}`))) });

/** An extension sets up all that it has as it starts, and what wsd has no use for must not cost the rest. That is listed instead. */
function beLenient() {
  isLenient = true;
}

module.exports = { unsupported, standIn, partial, beLenient };
