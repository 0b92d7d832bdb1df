// The script host on the embedded engine, which has nothing but the language. This file is its first script, and its value is what C# calls.
// What every run loads has no regular expression, because the first one costs a sixth of a short run.

(/** @type {typeof import("./native")} */ native, /** @type {string} */ home) => {
  const builtIn = ["path", "os", "url", "timers", "timers/promises"];

  /** @type {Map<string, {exports: any}>} */
  const loaded = new Map([[native.resolve(home, "embedded/native.js"), { exports: native }]]);

  /** @param {string} filename @returns {(id: string) => any} */
  const requireFor = (filename) => (id) => {
    const name = id.startsWith("node:") ? id.slice("node:".length) : id;
    const own = name === "vscode" ? "api/vscode" : builtIn.includes(name) ? `embedded/${name.replace("/", "-")}` : undefined;
    const base = own ? native.resolve(home, own) : id[0] === "." || id[0] === "/" || id[1] === ":" ? native.resolve(native.resolve(filename, ".."), id) : undefined;
    for (const path of base ? [`${base}.js`, base, `${base}.cjs`, `${base}.json`, native.resolve(base, "index.js")] : []) {
      const module = loaded.get(path) ?? load(path);
      if (module) return module.exports;
    }
    const advice = base ? "" : ' on the embedded engine. With Node.js installed, name it in plain quotes, or set wsd.scripts.runtime to "node"';
    throw Object.assign(new Error(`Cannot find module '${id}'${advice}.`), { code: "MODULE_NOT_FOUND" });
  };

  /** @param {string} path */
  function load(path) {
    const text = native.readFile(path);
    if (text === null) return undefined;
    const module = { exports: path.endsWith(".json") ? JSON.parse(text) : {} };
    loaded.set(path, module);
    try {
      if (!path.endsWith(".json")) {
        const body = native.evaluate(`(function (exports, require, module, __filename, __dirname) {${text.startsWith("#!") ? `//${text}` : text}\n})`, path);
        body.call(module.exports, module.exports, requireFor(path), module, path, native.resolve(path, ".."));
      }
    } catch (error) {
      loaded.delete(path);
      throw error;
    }
    return module;
  }

  // Jint's own iterator goes by what looks like one character, so that "\r\n" is a single step. The language says code points.
  String.prototype[Symbol.iterator] = function* () {
    const text = String(this);
    for (let at = 0; at < text.length; ) yield text.slice(at, (at += Number(text.codePointAt(at)) > 0xffff ? 2 : 1));
    return undefined;
  };

  const require = requireFor(native.resolve(home, "main.js"));
  String.prototype.localeCompare = function (/** @type {any[]} */ ...[other, , options]) {
    return require("./embedded/collation").localeCompare(String(this), String(other), options);
  };
  String.prototype.normalize = function () {
    if (native.encodeUtf8(String(this)) !== String(this)) throw new RangeError('The embedded engine normalizes only ASCII. Set wsd.scripts.runtime to "node".');
    return String(this);
  };

  const [main, timers] = [require("./main"), require("timers")];
  const { setTimeout, setInterval, setImmediate, clearTimeout, clearInterval, clearImmediate } = timers;
  const queueMicrotask = (/** @type {() => void} */ work) => void Promise.resolve().then(work);
  Object.assign(globalThis, { global: globalThis, setTimeout, setInterval, setImmediate, clearTimeout, clearInterval, clearImmediate, queueMicrotask });
  for (const name of ["URL", "URLSearchParams"]) main.lazyGlobal(name, () => require("url")[name]);
  for (const name of ["atob", "btoa", "structuredClone", "crypto", "TextEncoder", "TextDecoder", "performance"]) main.lazyGlobal(name, () => require("./embedded/web")[name]);
  main.start({ write: native.write, read: native.read, evaluate: native.evaluate, requireFor });
  return { receive: require("./link").receive, uncaught: main.uncaught, untilDue: timers.untilDue, runDue: () => timers.runDue(main.uncaught) };
};
