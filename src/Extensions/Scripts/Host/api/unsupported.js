// What wsd lacks of VS Code's API fails by name when it is used.
const link = require("../link");

/** @type {Set<string | symbol>} Engines, loaders and promises ask every object for these. And nothing is an instance of a class that is missing. */
const PROBES = new Set(["then", "toJSON", "default", "constructor", "prototype", "inspect", Symbol.hasInstance]);

let acceptsOffers = false;

/** @param {string} name */
const note = (name) => link.notify("script/unsupported", { name, stack: new Error().stack });

/** @param {string} name @returns {never} */
function unsupported(name) {
  note(name);
  throw new Error(`${name} is not available in wsd, which has no editor of its own.`);
}

/** Whether a member only takes a provider or a listener. @param {string | symbol} key */
const isOffer = (key) => acceptsOffers && typeof key === "string" && ["register", "onDid", "onWill"].some((start) => key.startsWith(start));

/** Takes a provider that will never be asked, or a listener that will never be called. @param {string} name */
const accepting = (name) => () => {
  note(name);
  return new (require("./events").Disposable)(undefined);
};

/** Stands for a function, a class or an object. A class can be extended, as long as none is made. @param {string} name */
function missing(name) {
  // It is no proxy itself, since on the embedded engine a stack trace has no line for the call of one.
  function fail() {
    return unsupported(name);
  }
  Object.defineProperty(fail, "name", { value: name });
  const get = (/** @type {object} */ _, /** @type {string | symbol} */ key) => (PROBES.has(key) ? undefined : isOffer(key) ? accepting(`${name}.${String(key)}`) : fail());
  return Object.setPrototypeOf(fail, new Proxy({}, { set: fail, get }));
}

/** An object that has a stand-in for every member that it lacks. @template {object} T @param {string} name @param {T} members @returns {T} */
const partial = (name, members) =>
  new Proxy(members, { get: (target, key) => (key in target || typeof key === "symbol" || PROBES.has(key) ? Reflect.get(target, key) : (isOffer(key) ? accepting : missing)(`${name}.${key}`)) });

/** An extension offers all that it has as it starts, and what wsd has no use for must not cost the rest. */
function acceptOffers() {
  acceptsOffers = true;
}

module.exports = { unsupported, partial, acceptOffers };
