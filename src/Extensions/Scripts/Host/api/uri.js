const { once } = require("./events");

/** @typedef {{scheme: string, authority?: string, path?: string, query?: string, fragment?: string}} UriParts */

const isWindows = once(() => require("os").platform() === "win32");

/** @param {string} text */
const decode = (text) => text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
});

/** @param {string} text */
const encode = (text) => encodeURIComponent(text).replace(/[!'()*]/g, (found) => `%${found.charCodeAt(0).toString(16).toUpperCase()}`);

/** @param {string} path */
const withSmallDrive = (path) => path.replace(/^\/?[A-Z]:/, (drive) => drive.toLowerCase());

class Uri {
  /** @param {UriParts} parts */
  constructor({ scheme, authority = "", path = "", query = "", fragment = "" }) {
    if (!/^\w[\w+.-]*$/.test(scheme)) throw new Error(`'${scheme}' is not the scheme of a URI.`);
    this.scheme = scheme;
    this.authority = authority;
    this.path = ["file", "http", "https"].includes(scheme) && !path.startsWith("/") ? `/${path}` : path;
    this.query = query;
    this.fragment = fragment;
  }

  /** @param {string} text @param {boolean} [isStrict] */
  static parse(text, isStrict = false) {
    const [, scheme = isStrict ? "" : "file", ...rest] = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/s.exec(text) ?? [];
    const [authority, path, query, fragment] = rest.map((part) => decode(part ?? ""));
    return new Uri({ scheme, authority, path, query, fragment });
  }

  /** @param {string} path */
  static file(path) {
    const [, authority, rest] = /^(?:\/\/([^/]*))?(.*)/s.exec(isWindows() ? path.replaceAll("\\", "/") : path) ?? [];
    return new Uri({ scheme: "file", authority, path: rest });
  }

  /** @param {UriParts} parts */
  static from(parts) {
    return new Uri(parts);
  }

  /** @param {Uri} base @param {string[]} names */
  static joinPath(base, ...names) {
    return base.with({ path: require("path").posix.join(base.path, ...names.map((name) => (isWindows() ? name.replaceAll("\\", "/") : name))) });
  }

  get fsPath() {
    const path = this.scheme === "file" && this.authority ? `//${this.authority}${this.path}` : /^\/[a-z]:/i.test(this.path) ? withSmallDrive(this.path).slice(1) : this.path;
    return isWindows() ? path.replaceAll("/", "\\") : path;
  }

  /** @param {Partial<UriParts>} change */
  with(change) {
    return new Uri({ ...this, ...Object.fromEntries(Object.entries(change).filter(([, part]) => part !== undefined).map(([name, part]) => [name, part ?? ""])) });
  }

  toString(skipsEncoding = false) {
    const escape = skipsEncoding ? (/** @type {string} */ text) => text.replace(/[?#]/g, encode) : encode;
    const authority = escape(this.authority.replace(/[^@]*$/, (host) => host.toLowerCase())).replace(/%3A|%40|%5B|%5D/g, decodeURIComponent);
    const start = this.authority || this.scheme === "file" ? `//${authority}` : "";
    const end = (this.query && `?${escape(this.query)}`) + (this.fragment && `#${skipsEncoding ? this.fragment : encode(this.fragment)}`);
    return `${this.scheme}:${start}${withSmallDrive(this.path).split("/").map(escape).join("/")}${end}`;
  }

  toJSON() {
    return { ...this };
  }
}

module.exports = { Uri };
