// What wsd lacks of VS Code's API fails by name when it is used.
const link = require("../link");

// Engines, loaders and promises ask every object for these.
const PROBES = new Set(["then", "toJSON", "default", "constructor", "prototype", "inspect"]);

/** @param {string} name @returns {never} */
function unsupported(name) {
  link.notify("script/unsupported", { name });
  throw new Error(`${name} is not available in wsd, which has no editor of its own.`);
}

/** Stands for a function, a class or an object. A class can be extended, as long as none is made. @param {string} name */
function missing(name) {
  // It is no proxy itself, since on the embedded engine a stack trace has no line for the call of one.
  function fail() {
    return unsupported(name);
  }
  return Object.setPrototypeOf(fail, new Proxy({}, { set: fail, get: (_, key) => (typeof key === "string" && PROBES.has(key) ? undefined : fail()) }));
}

/** An object that has a stand-in for every member that it lacks. @template {object} T @param {string} name @param {T} members @returns {T} */
const partial = (name, members) =>
  new Proxy(members, { get: (target, key) => (key in target || typeof key === "symbol" || PROBES.has(key) ? Reflect.get(target, key) : missing(`${name}.${key}`)) });

module.exports = { unsupported, partial };
