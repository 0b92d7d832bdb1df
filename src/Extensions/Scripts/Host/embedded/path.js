// Node's path module, for both kinds of system.
const { fact } = require("./native");

/** @param {"/" | "\\"} sep */
function flavour(sep) {
  const isWindows = sep === "\\";
  const separators = isWindows ? /[\\/]+/ : /\/+/;
  const trailing = isWindows ? /[\\/]+$/ : /\/+$/;
  const rootPattern = isWindows ? /^(?:[\\/]{2}[^\\/]+[\\/]+[^\\/]+[\\/]?|[a-z]:[\\/]?|[\\/])/i : /^\//;

  /** @param {string} path */
  function rootOf(path) {
    if (typeof path !== "string") throw new TypeError(`The path must be a string, not ${typeof path}.`);
    return rootPattern.exec(path)?.[0] ?? "";
  }

  /** @param {string} path */
  const isAbsolute = (path) => separators.test(rootOf(path));

  /** @param {string} path */
  function normalize(path) {
    const root = rootOf(path);
    const names = [];
    for (const name of path.slice(root.length).split(separators)) {
      if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
      else if (name !== "" && name !== "." && (name !== ".." || !isAbsolute(path))) names.push(name);
    }
    const rest = names.join(sep) || (isAbsolute(path) ? "" : ".");
    const start = isAbsolute(path) ? root.replaceAll("/", sep).replace(trailing, "") + sep : root;
    return start + rest + (rest && trailing.test(path) ? sep : "");
  }

  /** @param {string[]} paths */
  const join = (...paths) => normalize(paths.filter((path) => rootOf(path) || path).join(sep));

  /** @param {string[]} paths */
  function resolve(...paths) {
    const whole = paths.reduce((base, path) => (!isAbsolute(path) ? join(base, path) : isWindows && rootOf(path).length === 1 ? join(rootOf(base), path) : path), fact("cwd"));
    const root = rootOf(normalize(whole));
    return root + normalize(whole).slice(root.length).replace(trailing, "");
  }

  /** @param {string} from @param {string} to */
  function relative(from, to) {
    const [a, b] = [from, to].map((path) => resolve(path).split(separators).filter(Boolean));
    const fold = (/** @type {string} */ name) => (isWindows ? name.toLowerCase() : name);
    let shared = 0;
    while (shared < a.length && shared < b.length && fold(a[shared]) === fold(b[shared])) shared++;
    return isWindows && shared === 0 ? resolve(to) : [...a.slice(shared).map(() => ".."), ...b.slice(shared)].join(sep);
  }

  /** @param {string} path */
  function parse(path) {
    const root = rootOf(path);
    const rest = path.slice(root.length).replace(trailing, "");
    const cut = Math.max(rest.lastIndexOf("/"), rest.lastIndexOf(sep));
    const base = rest.slice(cut + 1);
    const ext = base.lastIndexOf(".") > 0 && base !== ".." ? base.slice(base.lastIndexOf(".")) : "";
    return { root, dir: root + rest.slice(0, Math.max(cut, 0)), base, ext, name: base.slice(0, base.length - ext.length) };
  }

  return {
    sep,
    delimiter: isWindows ? ";" : ":",
    isAbsolute,
    normalize,
    join,
    resolve,
    relative,
    parse,
    dirname: (/** @type {string} */ path) => parse(path).dir || ".",
    extname: (/** @type {string} */ path) => parse(path).ext,

    /** @param {string} path @param {string} [suffix] */
    basename(path, suffix = "") {
      const { base } = parse(path);
      return suffix && base.endsWith(suffix) && (base !== suffix || path === suffix) ? base.slice(0, -suffix.length) : base;
    },

    /** @param {Partial<ReturnType<typeof parse>>} parts */
    format({ root = "", dir = "", name = "", ext = "", base = "" }) {
      const last = base || name + (ext && !ext.startsWith(".") ? "." : "") + ext;
      return !dir || dir === root ? root + last : dir + sep + last;
    },
  };
}

const both = { posix: flavour("/"), win32: flavour("\\") };
Object.assign(both.posix, both);
Object.assign(both.win32, both);
module.exports = fact("platform") === "win32" ? both.win32 : both.posix;
